"""The key to a table that was made from a graph: which node each column stands for."""

from collections.abc import Mapping
from typing import NamedTuple

from reductions.problems.parts import listed
from reductions.problems.simple_graphs import Graph, ordered_nodes
from workbench import Database
from workbench.model.database import default_names
from workbench.model.frozen import FrozenMap, set_fields

_ADDED = {"J": "an added node", "P": "an added leaf"}


class Key(NamedTuple):
    meanings: Mapping[str, str] = FrozenMap()
    is_a_guess: bool = False

    def marked(self) -> dict[str, str]:
        """For a reader, with a question mark on each guess."""
        mark = "?" if self.is_a_guess else ""
        return {name: meaning + mark for name, meaning in self.meanings.items()}

    def as_a_guess(self) -> str:
        """In words, with what the guess rests on. Empty if it is none."""
        if not self.is_a_guess:
            return ""
        return f"{key_text(self.meanings)}, if the columns are in the nodes' order"


def key_text(meanings: Mapping[str, str]) -> str:
    return listed((f"{name} is {what}" for name, what in meanings.items()), len(meanings), "; ")


def guessed_key(database: Database, graph: Graph) -> Key:
    """For columns that were given no names: one for each node, and perhaps one more."""
    names = default_names(len(database.names))
    if list(database.names) != names or len(names) - len(graph) not in (0, 1):
        return Key()
    meanings = {name: f"node {node!r}" for name, node in zip(names, graph, strict=False)}
    return Key(meanings, is_a_guess=bool(meanings))


def remember_nodes(database: Database, graph: Graph) -> None:
    """They go on the table, and so outlast any function that the problem passes through."""
    set_fields(database, _nodes=ordered_nodes(graph))


def key_of(database: Database) -> dict[str, str]:
    """What each attribute stands for, if the table remembers its nodes."""
    if (nodes := getattr(database, "_nodes", None)) is None:
        return {}
    key = {f"I{j}": f"node {node!r}" for j, node in enumerate(nodes, 1)}
    return {name: key.get(name, _ADDED.get(name[:1], "no node")) for name in database.names}
