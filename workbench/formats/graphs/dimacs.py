"""The DIMACS formats for graphs, in text and binary."""

import re
from itertools import compress, repeat
from typing import TYPE_CHECKING, Any

import numpy as np

from workbench.formats.graphs.listed import Listed
from workbench.formats.options import Options
from workbench.formats.output import write_text
from workbench.formats.source import PathLike, Source, shown
from workbench.model import limits
from workbench.model.text import printable

if TYPE_CHECKING:
    import networkx as nx

_NUMBER = r"(\d{1,30})"
_PROBLEM = re.compile(rf"(?i)p\s+(?:[a-z]+\s+)?{_NUMBER}(?:\s+{_NUMBER})?", re.ASCII)
_EDGE = re.compile(rf"(?i)(?:[ea]\s+)?{_NUMBER}\s+{_NUMBER}(?:\s+\S+)?", re.ASCII)


def read_dimacs(source: Source, options: Options) -> list[Listed]:
    """Nodes 1, …, n. Node weights are passed over."""
    n, claimed, edges = None, None, []
    for number, line in source.lines():
        if edge := _EDGE.fullmatch(line):
            if n is None:
                raise source.error('an edge comes before the line "p edge NODES EDGES"', number)
            u, v = int(edge[1]), int(edge[2])
            edges.append((u, v))
            if not (1 <= u <= n and 1 <= v <= n):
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
    nodes = range(1, len(read_dimacs(preamble, options)[0].nodes) + 1)
    size = at + sum(i // 8 + 1 for i in range(len(nodes)))
    if len(source.data) < size or source.data[size:].strip():
        raise source.error(f"{len(nodes)} nodes take {size:,} bytes, not {len(source.data):,}")
    edges: list[tuple[int, int]] = []
    for i in range(len(nodes)):
        row = np.unpackbits(np.frombuffer(source.data, np.uint8, i // 8 + 1, at))
        edges += zip(compress(nodes, row[: i + 1].tolist()), repeat(nodes[i]))
        limits.EDGES.check(len(edges), "the file has at least")
        at += i // 8 + 1
    return [Listed(nodes, edges)]


def write_dimacs(graph: "nx.Graph[Any]", path: PathLike) -> None:
    """Nodes are numbered in order, and comments give their labels."""
    number = {node: i for i, node in enumerate(graph, 1)}
    lines = [f"c node {i}: {printable(str(v))}\n" for v, i in number.items() if v != i]
    lines.append(f"p edge {len(graph)} {graph.number_of_edges()}\n")
    write_text(path, lines + [f"e {number[u]} {number[v]}\n" for u, v in graph.edges()])
