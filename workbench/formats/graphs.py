"""Reading a graph from a file, whatever its format, or from networkx by name."""

import logging
import os
import re
from collections.abc import Callable
from pkgutil import resolve_name
from typing import TYPE_CHECKING, Any

from workbench.formats.edges import Listed
from workbench.formats.options import Options
from workbench.formats.output import write_text
from workbench.formats.simple import dropped
from workbench.formats.source import FileError, PathLike, Source
from workbench.model import InputError, limits
from workbench.model.text import printable
from workbench.model.values import natural

if TYPE_CHECKING:
    import networkx as nx

# Named, not imported, so that `import workbench` does without networkx.
READERS = {
    "dimacs": "edges:read_dimacs",
    "dimacs-binary": "edges:read_dimacs_binary",
    "edges": "edges:read_edge_list",
    "graph6": "graph_libraries:read_graph6",
    "gml": "graph_libraries:read_gml",
    "graphml": "graph_libraries:read_graphml",
    "mtx": "graph_libraries:read_matrix_market",
}
_BY_SUFFIX = {
    ".clq": "dimacs",
    ".col": "dimacs",
    ".dimacs": "dimacs",
    ".g6": "graph6",
    ".s6": "graph6",
}
_BY_SUFFIX |= {".gml": "gml", ".graphml": "graphml", ".mtx": "mtx"}
_BY_CONTENT = {
    "mtx": r"(?i)\A\s*%%MatrixMarket",
    "graphml": r"\A\s*<(\?xml|graphml|!--)",
    "dimacs": r"(?mi)^[ \t]*p[ \t]+(edges?|col|clq|sp|tw|td)[ \t]+\d+[ \t]+\d+[ \t]*$",
    "gml": r"(?m)^[ \t]*graph\s*\[",
    "graph6": r"\A\s*+(>>(graph|sparse)6<<|(:?[?-~]++\s*?(\n\s*+|\Z))++\Z)",
}
_SHORT_NAMES = {
    "karate": "karate_club",
    "lesmis": "les_miserables",
    "florentine": "florentine_families",
    "davis": "davis_southern_women",
}


def read_graph(
    path: PathLike,
    *,
    format: str | None = None,
    index: int | None = None,
    header: bool | None = None,
    separator: str | None = None,
    encoding: str | None = None,
) -> "nx.Graph[Any]":
    """The simple graph in a file, in standard input for "-", or built into networkx ("karate").

    `index`, from 1, picks a graph from a file that holds many. Self-loops, repeated edges and
    directions are dropped; this and doubtful guesses are logged as warnings.
    """
    options = Options(format=format, header=header, separator=separator, encoding=encoding)
    if isinstance(path, str) and path != "-" and not os.path.isfile(path):
        if (named := _built_in(path)) is not None:
            return named
        if re.fullmatch(r"[\w-]+", path) and not os.path.exists(path):
            raise FileError(f"{path}: no such file, and no such graph in networkx (try karate)")
    source = Source.open(path, encoding)
    graph = parse_graph(source, options, index)
    for note in dict.fromkeys(source.notes):
        logging.getLogger("workbench").warning("%s", printable(f"{source.name}: {note}"))
    return graph


def parse_graph(source: Source, options: Options, index: int | None = None) -> "nx.Graph[Any]":
    import networkx as nx

    kind = options.format or _evident_format(source)
    if kind not in READERS:
        raise InputError(f"there is no graph format {kind!r}; choose from {', '.join(READERS)}")
    reader: Callable[..., list[Listed]] = resolve_name(f"workbench.formats.{READERS[kind]}")
    with source.named_in_errors():
        graphs = reader(source, options)
        if natural(1 if index is None else index, "the graph's index", 1) > len(graphs):
            raise source.error(f"there is no graph {index or 1}: the file holds {len(graphs)}")
        if index is None and len(graphs) > 1:
            source.notes.append(f"reading the first of {len(graphs):,} graphs; see --graph")
        nodes, edges = graphs[(index or 1) - 1]
        limits.EDGES.check(len(edges), "the file has")
    graph = nx.empty_graph(0)
    graph.add_nodes_from(nodes)
    proper = [(u, v) for u, v in edges if u != v]
    graph.add_edges_from(proper)
    source.notes += dropped(len(edges) - len(proper), len(proper) - graph.number_of_edges())
    return graph


def write_dimacs(graph: "nx.Graph[Any]", path: PathLike) -> None:
    """Nodes are numbered in order, and comments give their labels."""
    number = {node: i for i, node in enumerate(graph, 1)}
    lines = [f"c node {i}: {printable(str(v))}\n" for v, i in number.items() if v != i]
    lines.append(f"p edge {len(graph)} {graph.number_of_edges()}\n")
    write_text(path, lines + [f"e {number[u]} {number[v]}\n" for u, v in graph.edges()])


def _evident_format(source: Source) -> str:
    if source.suffix == ".b" or re.match(rb"\d{1,9}\n(c[ \n]|p (edge|col) )", source.data):
        return "dimacs-binary"
    if source.suffix == ".json":
        raise source.error("this is no graph file; for an instance, see `workbench recover`")
    if source.suffix in _BY_SUFFIX:
        return _BY_SUFFIX[source.suffix]
    text = source.data[:100_000].decode("latin-1") if b"<?xml" in source.data[:9] else source.text
    found = (kind for kind, pattern in _BY_CONTENT.items() if re.search(pattern, text[:100_000]))
    return next(found, "edges")


def _built_in(name: str) -> "nx.Graph[Any] | None":
    """networkx's graphs that take no argument: karate, petersen, house_x, …"""
    import networkx as nx

    key = name.lower().replace("-", "_").removesuffix("_graph")
    make = getattr(nx.generators, f"{_SHORT_NAMES.get(key, key)}_graph", None)
    try:
        return nx.Graph(make()) if callable(make) else None
    except TypeError:
        return None
