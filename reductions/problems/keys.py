"""The key to a table that was made from a graph: which node each column stands for."""

from reductions.problems.simple_graphs import Graph, ordered_nodes
from workbench import Database
from workbench.model.frozen import set_fields

_ADDED = {"J": "an added node", "P": "an added leaf"}


def remember_nodes(database: Database, graph: Graph) -> None:
    """They go on the table, and so outlast any function that the problem passes through."""
    set_fields(database, _nodes=ordered_nodes(graph))


def key_of(database: Database) -> dict[str, str]:
    """What each attribute stands for, if the table remembers its nodes."""
    if (nodes := getattr(database, "_nodes", None)) is None:
        return {}
    key = {f"I{j}": f"node {node!r}" for j, node in enumerate(nodes, 1)}
    return {name: key.get(name, _ADDED.get(name[:1], "no node")) for name in database.names}
