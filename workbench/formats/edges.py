"""Graphs that are lists of edges: DIMACS, in text and binary, and edge lists."""

import re
from collections.abc import Hashable, Iterable
from itertools import chain
from typing import Any, NamedTuple

import numpy as np

from workbench.formats.delimited import Grid, split_text
from workbench.formats.doubts import note_lookalikes
from workbench.formats.header import count_titles
from workbench.formats.numerals import marks_that_fit
from workbench.formats.options import Options
from workbench.formats.source import Source, shown
from workbench.model import limits

_NUMBER = r"(\d{1,30})"
_PROBLEM = re.compile(rf"(?i)p\s+(?:[a-z]+\s+)?{_NUMBER}(?:\s+{_NUMBER})?", re.ASCII)
_EDGE = re.compile(rf"(?i)(?:[ea]\s+)?{_NUMBER}\s+{_NUMBER}(?:\s+\S+)?", re.ASCII)
_INTEGER = re.compile(r"0|-?[1-9]\d{0,29}", re.ASCII)
_ENDS = [
    re.compile(r"(source|src|from)(node)?(id)?"),
    re.compile(r"(target|dst|dest|destination|to)(node)?(id)?"),
]
# These pairs are headers too, unless they occur again as nodes.
_MAYBE_HEADER = re.compile(r"u v|start end|([a-z]+)(1 \1[2]|a \1b)")


class Listed(NamedTuple):
    """A graph as a file lists it, with any loops and repeats."""

    nodes: Iterable[Hashable]
    edges: list[tuple[Any, Any]]


def read_dimacs(source: Source, options: Options) -> list[Listed]:
    """Nodes 1, …, n. Node weights are passed over."""
    n, claimed, edges = None, None, []
    for number, line in source.lines():
        if edge := _EDGE.fullmatch(line):
            if n is None:
                raise source.error('an edge comes before the line "p edge NODES EDGES"', number)
            edges.append((int(edge[1]), int(edge[2])))
            if not all(1 <= end <= n for end in edges[-1]):
                raise source.error(f"the nodes are 1 to {n}, so {shown(line)} is no edge", number)
        elif n is None and (problem := _PROBLEM.fullmatch(line)):
            n, claimed = int(problem[1]), problem[2]
            limits.NODES.check(n, f"line {number} claims")
        elif line[0] not in "cC%#" and not re.match(r"[nvdx]\s", line):
            raise source.error(f"expected a comment or an edge, not {shown(line)}", number)
    if n is None:
        raise source.error('there is no line "p edge NODES EDGES"')
    if claimed is not None and int(claimed) not in (len(edges), 2 * len(edges), len(edges) / 2):
        source.notes.append(f"the header says {int(claimed):,} edges, but {len(edges):,} follow")
    return [Listed(range(1, n + 1), edges)]


def read_dimacs_binary(source: Source, options: Options) -> list[Listed]:
    """A line with the preamble's length, the preamble, then row i of the lower triangle in
    i // 8 + 1 bytes, high bit first."""
    length = re.match(rb"\s*(\d{1,9})\s*?\n", source.data)
    if length is None:
        raise source.error("expected the length of the preamble", 1)
    at = length.end() + int(length[1])
    preamble = Source(source.name, source.data[length.end() : at], "latin-1")
    nodes = list(read_dimacs(preamble, options)[0].nodes)
    size = at + sum(i // 8 + 1 for i in range(len(nodes)))
    if len(source.data) < size or source.data[size:].strip():
        raise source.error(f"{len(nodes)} nodes take {size:,} bytes, not {len(source.data):,}")
    edges = []
    for i in range(len(nodes)):
        row = np.unpackbits(np.frombuffer(source.data, np.uint8, i // 8 + 1, at))
        edges += [(j + 1, i + 1) for j in np.flatnonzero(row[: i + 1]).tolist()]
        limits.EDGES.check(len(edges), "the file has at least")
        at += i // 8 + 1
    return [Listed(nodes, edges)]


def read_edge_list(source: Source, options: Options) -> list[Listed]:
    """Two nodes on a line, and perhaps a weight or other data. A node alone is isolated."""
    # networkx writes an edge's data after it as a dict.
    lines = [
        "" if line.lstrip()[:1] in ("#", "%") else re.split(r"\s(?:\{['}]|#\s)", line)[0]
        for line in source.text.split("\n")
    ]
    grid = split_text(source, lines, options.separator or _any_white_space(lines))
    grid = grid.keep(i for i, row in enumerate(grid.rows) if any(row))
    if not grid.rows:
        raise source.error("there are no edges")
    grid = _without_title(source, grid)
    ends = _named_ends(grid.rows[0])
    header = options.header
    if header is None:
        header = ends is not None or _is_header(source, grid.rows)
    source.guesses["header"] = header
    first, second = ends if header and ends else (0, 1)
    grid = grid.after(header)
    _refuse_other_layouts(source, grid, header)

    pairs = [[row[j] for j in (first, second) if j < len(row) and row[j]] for row in grid.rows]
    label = _labels(source, pairs, grid.lines)
    return [Listed(label.values(), [(label[p[0]], label[p[1]]) for p in pairs if len(p) == 2])]


def _any_white_space(lines: list[str]) -> str | None:
    """Files mix tabs and spaces. That is safe to allow unless a tabbed field holds a space."""
    tabbed = [line for line in lines if "\t" in line.strip()]
    fields = (field.strip() for line in tabbed for field in line.split("\t"))
    usual = 2 * len(tabbed) > sum(map(bool, lines))
    return " " if usual and not any(re.search(r"[ ;]|,$|^,|^$", f) for f in fields) else None


def _labels(source: Source, pairs: list[list[str]], lines: list[int]) -> dict[str, int | str]:
    """Integers if all are, and otherwise text."""
    texts = dict.fromkeys(chain.from_iterable(pairs))
    limits.NODES.check(len(texts), "the file has")
    words = [text for text in texts if not _INTEGER.fullmatch(text)]
    if words and all(len(pair) < 2 for pair in pairs):
        raise source.error("no line has two nodes; see --separator and --format", lines[0])
    note_lookalikes(source, words, "nodes")
    if 0 < 2 * len(words) < len(texts):
        for pair, line in zip(pairs, lines, strict=True):
            if len(pair) == 1 and not _INTEGER.fullmatch(pair[0]):
                raise source.error(f"{shown(pair[0])} is no edge; has it another separator?", line)
        source.notes.append(f"{shown(words[0])} is a node too, so all labels are read as text")
    return {text: text if words else int(text) for text in texts}


def _without_title(source: Source, grid: Grid) -> Grid:
    titles = count_titles(grid.rows[:100])
    # A lone word may be an isolated node, unless a header follows or all nodes are numbers.
    if titles and (_named_ends(grid.rows[titles]) or _INTEGER.fullmatch(grid.rows[-1][0])):
        source.notes.append(f"{shown(' '.join(grid.rows[0]))} is passed over as a title")
        return grid.after(titles)
    return grid


def _named_ends(row: list[str]) -> tuple[int, int] | None:
    """The columns that a header such as "source,target" names."""
    words = list(map(_word, row))
    first, second = (
        next((j for j, w in enumerate(words) if end.fullmatch(w)), None) for end in _ENDS
    )
    return None if first is None or second is None else (first, second)


def _word(cell: str) -> str:
    return re.sub(r"[\s_.-]", "", cell.lower())


def _is_header(source: Source, rows: list[list[str]]) -> bool:
    top, rest = rows[0], rows[1:]
    for j, cell in enumerate(top):
        below = [row[j] for row in rest if j < len(row) and row[j]]
        if cell and below and not marks_that_fit(cell) and all(map(marks_that_fit, below)):
            return True
    recurs = not set(top[:2]).isdisjoint(cell for row in rest for cell in row[:2])
    pair = " ".join(map(_word, top[:2]))
    stem = pair.partition("1")[0]
    like_the_nodes = any(_word(row[0]).startswith(stem) for row in rest)
    if rest and not recurs and not like_the_nodes and _MAYBE_HEADER.fullmatch(pair):
        source.notes.append(f"{shown(' '.join(top))} is read as a header; see --no-header")
        return True
    counts = len(top) == 2 and top[1] == str(len(rest)) and top[0].isdigit() and len(rest) > 3
    if counts or (not recurs and len(rest) > 3 and not any(map(marks_that_fit, top[:2]))):
        source.notes.append(
            f"{shown(' '.join(top))} is read as an edge; if it is not, pass --header"
        )
    return False


def _refuse_other_layouts(source: Source, grid: Grid, header: bool) -> None:
    """Adjacency matrices and lists also have rows of numbers, and would be misread in silence."""
    widths = {len(row) for row in grid.rows} - {1}
    if not widths or max(widths) == 2:
        return
    square = len(grid.rows) in (max(widths), max(widths) - 1) and len(widths) == 1
    if square and all(re.fullmatch(r"[01](\.0*)?", c) for row in grid.rows for c in row[1:]):
        raise source.error("this is an adjacency matrix; list its edges, or use Matrix Market")
    if len(widths) > 1 and not header:
        width = next(len(row) for row in grid.rows if len(row) > 1)
        odd = next(i for i, row in enumerate(grid.rows) if len(row) not in (1, width))
        raise source.error(
            f"this line has {len(grid.rows[odd])} fields and earlier ones {width}; an edge list "
            "has one edge on each line (see --separator)",
            grid.lines[odd],
        )
    source.notes.append("only the two ends of each edge are read; further columns are ignored")
