"""An instance as it is drawn: the graph with its padding, and the table in the graph's terms."""

from collections.abc import Hashable
from dataclasses import dataclass

import networkx as nx

from reductions.problems.simple_graphs import Graph, ordered_nodes
from reductions.reduction import Instance
from reductions.theorems.construction import Construction
from workbench import Database
from workbench.display.labelled import Block, Labelled, column_name


@dataclass(frozen=True)
class Padding:
    """An added node. It equals no node of the user's, whatever that is called."""

    name: str

    def __str__(self) -> str:
        return self.name


def drawn(instance: Instance) -> tuple[Graph, Labelled]:
    graph, database = instance.graph, instance.problem.database
    reduction = instance.reduction
    if not (isinstance(reduction, Construction) and reduction.builds_from_rows):
        return graph, by_names(graph, database)
    q = reduction.question(graph, instance.k)
    nodes = [*ordered_nodes(graph), *map(Padding, q.names[len(graph) :])]
    padded = nx.empty_graph(nodes)
    padded.add_edges_from((nodes[u], nodes[v]) for u, v in q.edges.tolist())
    blocks = [Block(b.title, len(b.as_matrix()), b.copies) for b in reduction.rows(q) if b.copies]
    return padded, Labelled(database, dict(zip(q.names, nodes, strict=True)), q.extra, blocks)


def by_names(graph: Graph, database: Database) -> Labelled:
    """For a table of the user's own, whose columns may be named after the nodes."""
    nodes_of: dict[str, Hashable] = {}
    for spell in (repr, str, column_name):
        nodes_of |= {name: v for v in graph if (name := spell(v)) in database.names}
    return Labelled(database, nodes_of)
