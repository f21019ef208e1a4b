"""Reading a graph from a file, whatever its format, or from networkx by name."""

import os
import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from pkgutil import resolve_name
from typing import TYPE_CHECKING, Any

from workbench.formats.choice import Rank, choose
from workbench.formats.graphs import adjacency, by_columns, edges, matrix, metis
from workbench.formats.graphs.lines import split_graph_text
from workbench.formats.graphs.listed import Listed
from workbench.formats.graphs.titles import below_the_title
from workbench.formats.grids import GRIDS
from workbench.formats.grids.excel import read_excel
from workbench.formats.grids.records import as_grid, graph_shape, load
from workbench.formats.grids.sheet import Sheet
from workbench.formats.instance import FORMAT
from workbench.formats.options import Options
from workbench.formats.reading import log, reading
from workbench.formats.signatures import TITLES, identify
from workbench.formats.simple import dropped, graph_of
from workbench.formats.source import FileError, PathLike, Source
from workbench.formats.tables.arff import read_arff
from workbench.model import InputError, limits
from workbench.model.frozen import FrozenMap
from workbench.model.text import counted
from workbench.model.values import natural

if TYPE_CHECKING:
    import networkx as nx

LAYOUTS = [
    edges.LAYOUT,
    by_columns.LAYOUT,
    matrix.LAYOUT,
    adjacency.LAYOUT,
    adjacency.MULTILINE,
    metis.LAYOUT,
]
"""For a grid of cells. On a tie the earlier wins."""
# Named, not imported, so that `import workbench` does without networkx.
READERS = {
    "dimacs": "dimacs:read_dimacs",
    "dimacs-binary": "dimacs:read_dimacs_binary",
    "graph6": "libraries:read_graph6",
    "gml": "libraries:read_gml",
    "graphml": "libraries:read_xml",
    "gexf": "libraries:read_xml",
    "node-link": "libraries:read_node_link",
    "pajek": "pajek:read_pajek",
    "mtx": "libraries:read_matrix_market",
}
FORMATS = [*(each.name for each in LAYOUTS), *READERS]
# Any list of words matches too, so this is no signature.
_BARE_GRAPH6 = re.compile(r"\s*+(:?[?-~]++\s*?(\n\s*+|\Z))++")
_SHORT_NAMES = {
    "karate": "karate_club",
    "lesmis": "les_miserables",
    "florentine": "florentine_families",
    "davis": "davis_southern_women",
}


@dataclass(frozen=True)
class GraphReading:
    """A graph, and how its file was understood. `rank` is how well it fitted."""

    graph: "nx.Graph[Any]"
    what: str
    guesses: Mapping[str, Any]
    notes: tuple[str, ...] = ()
    rank: Rank = Rank.CERTAIN

    def __str__(self) -> str:
        n, m = len(self.graph), self.graph.number_of_edges()
        return f"{self.what} ({counted(n, 'node')}, {counted(m, 'edge')})"


def read_graph(
    path: PathLike,
    *,
    format: str | None = None,
    index: int | None = None,
    header: bool | None = None,
    separator: str | None = None,
    encoding: str | None = None,
    ends: str | Collection[str | int] = (),
    **options: Any,
) -> "nx.Graph[Any]":
    """The simple graph in a file, in standard input for "-", or built into networkx ("karate").

    `index`, from 1, picks a graph from a file that holds many, and `ends` the two columns of an
    edge list. Self-loops, repeated edges and directions are dropped. This and doubtful guesses are
    logged as warnings, which end in the keywords for the other reading. Further keywords are
    `member`, `sheet`, `orient`, `skip`, `skip_columns`, `comments`, `null` and `bipartite`;
    docs/formats.md describes each.
    """
    options |= {"format": format, "header": header, "separator": separator, "ends": ends}
    given = Options(encoding=encoding, **options)
    if named := built_in(path):
        return named.graph
    source = Source.open(path, encoding, given.member)
    found = parse_graph(source, given, index)
    log(source.name, found.notes)
    return found.graph


def built_in(path: PathLike) -> GraphReading | None:
    """The graph that networkx has by this name, unless a file has it."""
    if not isinstance(path, str) or path == "-" or os.path.isfile(path):
        return None
    if (graph := _built_in(path)) is not None:
        return GraphReading(graph, "a graph built into networkx", FrozenMap())
    if re.fullmatch(r"[\w-]+", path) and not os.path.exists(path):
        raise FileError(f"{path}: no such file, and no such graph in networkx (try karate)")
    return None


def parse_graph(source: Source, options: Options, index: int | None = None) -> GraphReading:
    if options.format not in (None, *FORMATS):
        known = ", ".join(FORMATS)
        raise InputError(f"there is no graph format {options.format!r}; choose from {known}")
    with reading(source):
        kind, rank = _kind(source, options.format), Rank.CERTAIN
        source.guesses["format"] = kind
        if kind in READERS:
            graphs = resolve_name(f"{__name__}.{READERS[kind]}")(source, options)
            what = f"a graph in {TITLES.get(kind, 'node-link JSON')}"
        else:
            sheet = _sheet(source, options, kind)
            choice = choose(sheet, LAYOUTS)
            source.guesses.update(choice.fit.options, format=choice.layout.name)
            graphs, what = [choice.read(sheet)], choice.fit.what
            rank = choice.fit.rank
        nodes, listed = _picked(source, graphs, index)
        proper = [edge for edge in listed if edge[0] != edge[1]]
        graph = graph_of(nodes, proper)
    source.notes += dropped(len(listed) - len(proper), len(proper) - graph.number_of_edges())
    notes = tuple(dict.fromkeys(source.notes))
    return GraphReading(graph, what, FrozenMap(source.guesses), notes, rank)


def _kind(source: Source, named: str | None) -> str:
    signature = identify(source, "json" if named == "node-link" else named)
    kind = signature.format
    if kind == "json" and FORMAT in source.text[:200]:
        raise source.error("this is no graph file; for an instance, see `workbench recover`")
    if kind == "json" and (named == "node-link" or graph_shape(load(source))):
        return "node-link"
    if kind == "text" and named is None and _BARE_GRAPH6.fullmatch(source.text[:100_000]):
        return "graph6"
    if kind not in (*READERS, *GRIDS, "arff"):
        raise source.error(f"this is {signature.title}, which holds no graph")
    return kind


def _sheet(source: Source, options: Options, kind: str) -> Sheet:
    if kind == "excel" and options.sheet is None:
        grid = read_excel(source, options, preferred=r"(?i).*(edge|link)")
    elif kind == "text":
        grid = split_graph_text(source, options)
    elif kind == "arff":
        table = read_arff(source, options)
        grid = as_grid([table.names, *table.rows()], header=True)
    else:
        grid = GRIDS[kind](source, options)
    return Sheet(source, options, below_the_title(source, grid, options))


def _picked(source: Source, graphs: list[Listed], index: int | None) -> Listed:
    if natural(1 if index is None else index, "the graph's index", 1) > len(graphs):
        raise source.error(f"there is no graph {index or 1}: the file holds {len(graphs)}")
    if index is None and len(graphs) > 1:
        source.doubt(f"reading the first of {len(graphs):,} graphs; for the next", index=2)
    picked = graphs[(index or 1) - 1]
    limits.EDGES.check(len(picked.edges), "the file has")
    return picked


def _built_in(name: str) -> "nx.Graph[Any] | None":
    """networkx's graphs that take no argument: karate, petersen, house_x, …"""
    import networkx as nx

    key = name.lower().replace("-", "_").removesuffix("_graph")
    make = getattr(nx.generators, f"{_SHORT_NAMES.get(key, key)}_graph", None)
    try:
        return nx.Graph(make()) if callable(make) else None
    except TypeError:
        return None
