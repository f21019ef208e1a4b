"""Making a counterexample as small as it will go."""

from collections.abc import Iterator

import networkx as nx

from reductions.checker.obligations import Trial
from reductions.checker.report import Counterexample
from reductions.graphs import Graph
from reductions.reduction import Reduction
from workbench.solvers.common.run import Run


def shrink(found: Counterexample, reduction: Reduction, method: str, run: Run) -> Counterexample:
    """Remove nodes and edges, and lower k, for as long as the same obligation breaks."""
    while True:
        for graph, k in _smaller(found.graph, found.k):
            failure = Trial(reduction, graph, k, method, run).check().failure
            if failure is not None and failure.obligation == found.obligation:
                found = failure
                break
        else:
            return found


def _smaller(graph: Graph, k: int) -> Iterator[tuple[Graph, int]]:
    sizes = [k, k - 1] if k > 1 else [k]
    for node in graph:
        without = nx.Graph(nx.restricted_view(graph, [node], []))
        # Keep the labels 0, 1, … where they were so, since a fault may depend on them.
        numbered = list(graph) == list(range(len(graph)))
        for each in [nx.convert_node_labels_to_integers(without)] * numbered + [without]:
            yield from ((each, size) for size in sizes)
    for edge in graph.edges():
        without = nx.Graph(nx.restricted_view(graph, [], [edge]))
        yield from ((without, size) for size in sizes)
    yield from ((graph, size) for size in sizes[1:])
