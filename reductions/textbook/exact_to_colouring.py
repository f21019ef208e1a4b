"""Exact 3-SAT → 3-COLOURING (Stockmeyer, 1973)."""

from collections.abc import Collection, Hashable, Mapping
from itertools import combinations

import networkx as nx

from reductions.karp import KarpReduction
from reductions.problems.formulas import Assignment, Clauses, literal_text, values_of, variables_of
from reductions.problems.simple_graphs import Graph

PALETTE = TRUE, FALSE, BASE = "T", "F", "B"


class ExactToColouring(KarpReduction):
    """A triangle names the colours T, F and B. Each x and ¬x form a triangle with B, so one is T
    and the other F.

    An *or-gate* is a triangle: two of its corners are joined to an input each, and the third is its
    output. If both inputs are F, the output must be F; if one is T, it can be T. A clause is two
    gates in a row, whose last output is joined to F and B, and so must be T.
    """

    name, source, target = "exact-3-sat-to-3-colouring", "exact-3-sat", "3-colouring"

    def construct(self, clauses: Clauses) -> Graph:
        graph = nx.complete_graph(PALETTE)
        for v in variables_of(clauses):
            graph.add_edges_from(combinations([literal_text(v), literal_text(-v), BASE], 2))
        for i, clause in enumerate(clauses, 1):
            a, b, c = map(literal_text, clause)
            first = self.add_gate(graph, f"{i}a", a, b)
            last = self.add_gate(graph, f"{i}b", first, c)
            graph.add_edges_from([(last, FALSE), (last, BASE)])
        return graph

    def add_gate(self, graph: Graph, name: str, a: str, b: str) -> str:
        """Returns its output."""
        left, right, output = _corners(name)
        graph.add_edges_from([(a, left), (b, right), *combinations([left, right, output], 2)])
        return output

    def forward(self, clauses: Clauses, assignment: Collection[int]) -> dict[str, str]:
        colour = {name: name for name in PALETTE}
        for v, is_true in values_of(clauses, assignment).items():
            true = v if is_true else -v
            colour[literal_text(true)], colour[literal_text(-true)] = TRUE, FALSE
        for i, clause in enumerate(clauses, 1):
            a, b, c = (colour[literal_text(x)] for x in clause)
            first = _gate_colours(a, b)
            colour |= zip(_corners(f"{i}a"), first, strict=True)
            colour |= zip(_corners(f"{i}b"), _gate_colours(first[2], c), strict=True)
        return colour

    def backward(self, clauses: Clauses, colour: Mapping[Hashable, Hashable]) -> Assignment:
        """A variable is true if it has the colour of the node T, whichever that is."""
        return {v: colour[literal_text(v)] == colour[TRUE] for v in variables_of(clauses)}


def _corners(gate: str) -> tuple[str, str, str]:
    return f"{gate}.l", f"{gate}.r", gate


def _gate_colours(a: str, b: str) -> tuple[str, str, str]:
    """Of its corners, for inputs that are T or F. The output is their "or"."""
    if a == TRUE:
        return FALSE, BASE, TRUE
    if b == TRUE:
        return BASE, FALSE, TRUE
    return TRUE, BASE, FALSE
