"""A reduction's table in the graph's terms: columns by their nodes, and rows by their edges."""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby
from numbers import Integral
from typing import NamedTuple

import numpy as np

from workbench.model import Database, Rule
from workbench.model.column import Ints
from workbench.model.database import window
from workbench.model.text import name_text
from workbench.model.values import Value

_MOST_GROUPED = 100_000


class Block(NamedTuple):
    """Some `rows` of one kind, each of which the table holds `copies` times in a row."""

    title: str
    rows: int
    copies: int


@dataclass(frozen=True)
class Labelled:
    """`nodes_of` maps attributes to the nodes that they stand for. `extra` stands for none."""

    database: Database
    nodes_of: Mapping[str, Hashable]
    extra: str | None = None
    stated: Sequence[Block] = ()

    @cached_property
    def blocks(self) -> Sequence[Block]:
        database = self.database
        if self.stated or len(database) * len(database.names) > _MOST_GROUPED:
            return self.stated or [Block("", len(database), 1)]
        return [Block("", 1, len(list(same))) for _, same in groupby(database.rows())]

    @cached_property
    def lines(self) -> tuple[Ints, Ints]:
        """For each row but the copies: its position in the table, and its block."""
        _, counts, copies = zip(*self.blocks, strict=True)
        each = np.repeat(copies, counts)
        return np.cumsum(each) - each, np.repeat(np.arange(len(counts)), counts)

    def column(self, name: str) -> str:
        if name not in self.nodes_of:
            return "extra" if name == self.extra else name
        return column_name(self.nodes_of[name])

    def rows(self, lines: Sequence[int]) -> Iterator[str]:
        """A row is known by its holes, the cells that do not hold 1."""
        firsts, blocks = (each[list(lines)] for each in self.lines)
        cells = window(self.database, firsts.tolist(), self.database.names)
        for row, first, block in zip(cells, firsts, blocks, strict=True):
            copies = self.blocks[block].copies
            name = self._row(row) if self.nodes_of else f"row {first + 1}"
            yield f"{name} ×{copies}" if copies > 1 else name

    def edges(self, lines: Sequence[int]) -> set[frozenset[Hashable]]:
        """The pairs of nodes at which these rows have their holes."""
        names = list(self.nodes_of)
        cells = window(self.database, self.lines[0][list(lines)].tolist(), names)
        holes = ([n for n, value in zip(names, row, strict=True) if value != 1] for row in cells)
        return {frozenset(map(self.nodes_of.get, pair)) for pair in holes if len(pair) == 2}

    def rule(self, rule: Rule, most: int = 5) -> str:
        def side(texts: list[str]) -> str:
            return " ∧ ".join(texts if len(texts) <= most else [*texts[: most - 2], "…", texts[-1]])

        sides = (
            [self.column(c.attribute) + str(c).removeprefix(name_text(c.attribute)) for c in each]
            for each in (rule.body, rule.head)
        )
        return " ⇒ ".join(map(side, sides))

    def _row(self, row: Sequence[Value | None]) -> str:
        holes = [name for name, value in zip(self.database.names, row, strict=True) if value != 1]
        nodes = [str(self.nodes_of[name]) for name in holes if name in self.nodes_of]
        if len(nodes) == len(self.nodes_of) > 2 or (len(holes) == len(row) > 2):
            return "holes at all nodes"
        if len(nodes) == 2:
            return "edge " + "–".join(nodes)
        if len(holes) == 1:
            return f"hole at {self.column(holes[0])}"
        return f"{len(holes)} holes" if holes else "no hole"


def column_name(node: Hashable) -> str:
    """A number alone would read badly in a condition, so node 3 is v3, as in the paper."""
    return f"v{node}" if isinstance(node, Integral) else str(node)
