"""A graph as a file lists it, and the labels of its nodes."""

import re
from collections.abc import Collection, Hashable, Iterable, Mapping
from itertools import chain
from typing import Any, NamedTuple

from workbench.formats.doubts import note_lookalikes
from workbench.formats.grids.grid import Rows
from workbench.formats.grids.numerals import whole_number
from workbench.formats.source import Source, shown
from workbench.model import limits

_COUNTER = re.compile(r"n?\d+(::n\d+)*")


class Listed(NamedTuple):
    """With any loops and repeats."""

    nodes: Collection[Hashable]
    edges: list[tuple[Any, Any]]


def labels(source: Source, texts: Iterable[str]) -> dict[str, int | str]:
    """Integers if all are, so that 2 and 2.0 are one node, and otherwise text."""
    numbers = {text: whole_number(text) for text in dict.fromkeys(texts)}
    limits.NODES.check(len(numbers), "the file has")
    words = [text for text, number in numbers.items() if number is None]
    note_lookalikes(source, words, "nodes")
    if 0 < 2 * len(words) < len(numbers):
        source.doubt(f"{shown(words[0])} is a node too, so all labels are read as text")
    return {text: str(text) if words or n is None else n for text, n in numbers.items()}


def by_name(graph: Listed, *namings: Mapping[Any, Any]) -> Listed:
    """Where the ids only count the nodes, the first of `namings` that tells them all apart."""
    if all(_COUNTER.fullmatch(str(node)) for node in graph.nodes):
        for name in namings:
            usable = {n for n in name.values() if isinstance(n, str | int) and n != ""}
            if len(usable) == len(graph.nodes):
                edges = [(name[u], name[v]) for u, v in graph.edges]
                return Listed([name[node] for node in graph.nodes], edges)
    return graph


def from_pairs(source: Source, pairs: Rows) -> Listed:
    """Each row is an edge's two ends, or a node alone."""
    label = labels(source, chain.from_iterable(pairs))
    edges = [(label[pair[0]], label[pair[1]]) for pair in pairs if len(pair) == 2]
    return Listed(list(dict.fromkeys(label.values())), edges)


def from_neighbours(source: Source, rows: Rows) -> Listed:
    """Each row is a node and its neighbours. An edge may be listed from either end, or both."""
    label = labels(source, chain((row[0] for row in rows), *rows))
    arcs = [(label[row[0]], label[other]) for row in rows for other in row[1:]]
    listed = set(arcs)
    once = [(u, v) for u, v in arcs if (v, u) not in listed or not str(v) < str(u)]
    if 0 < sum((v, u) in listed and u != v for u, v in once) < sum(u != v for u, v in once):
        source.doubt("edge directions dropped")
    return Listed(list(dict.fromkeys(label.values())), once)
