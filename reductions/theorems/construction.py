"""What the paper's reductions share: nodes are attributes, and a rule leaves out the clique."""

import re
from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Collection
from dataclasses import dataclass, fields, replace
from fractions import Fraction
from typing import ClassVar

from reductions.problems.simple_graphs import Graph, Node, numbered
from reductions.reduction import Instance, Reduction
from reductions.theorems.padding import Question, node_names
from reductions.theorems.tables import Row, Rows, holes_of, table_of
from workbench import Equals, Index, InputError, NotApplicable, Problem, Rule
from workbench.formats.simple import graph_of


@dataclass(frozen=True, kw_only=True)
class Construction(Reduction, ABC):
    """A reduction from the paper. A theorem's module gives its rows, threshold and padding.

    With `as_printed` there is no padding and no repair.
    """

    as_printed: bool = False

    theorem: ClassVar[str]
    has_extra: ClassVar[bool] = True
    """Is there an attribute I_{n+1} beside those of the nodes?"""
    extra_is_head: ClassVar[bool] = True
    """Is it the head of a clique's rule? Then rules have n − k + 1 conditions, otherwise n − k."""

    @abstractmethod
    def pad(self, q: Question) -> None:
        """Pad `q` until it meets the conditions that the proof needs."""

    @abstractmethod
    def rows(self, q: Question) -> list[Row | Rows]:
        """T^clq. Attribute number n is I_{n+1}."""

    @abstractmethod
    def row_count(self, q: Question) -> int:
        """|T^clq|, by formula."""

    @abstractmethod
    def threshold(self, q: Question) -> tuple[Index, Fraction]:
        """ρ and s."""

    def stated_assumptions(self, graph: Graph, k: int) -> bool:
        """What the proof assumes "without loss of generality"."""
        return True

    @property
    def name(self) -> str:
        return self.theorem

    @property
    def parameters(self) -> dict[str, str | int | bool]:
        """The keywords with which `reductions.get` returns this reduction."""
        values = {field.name: getattr(self, field.name) for field in fields(self)}
        return {key: str(v) if isinstance(v, Fraction) else v for key, v in values.items()}

    def question(self, graph: Graph, k: int) -> Question:
        """The CLIQUE question that is encoded: the one asked, padded."""
        q = Question.of(graph, k)
        if not self.as_printed:
            q.k = max(0, min(k, q.surely_too_large))
            # Only an earlier link of a chain asks for no nodes at all.
            q.join_while(lambda: q.k < 1)
            self.pad(q)
        return q

    def construct(self, graph: Graph, k: int) -> Problem:
        q = self.question(graph, k)
        if reason := self._ill_formed(q):
            raise NotApplicable(f"as printed, Theorem {self.theorem} gives {reason} here")
        names = [*q.names, q.extra] if self.has_extra else q.names
        database = table_of(names, self.rows(q), bool(self.nulls), graph)
        index, s = self.threshold(q)
        return Problem(database, index, q.n - q.k + self.extra_is_head, s)

    def reduce(self, graph: Graph, k: int) -> Instance:
        instance = super().reduce(graph, k)
        q = self.question(instance.graph, instance.k)
        return replace(instance, notes=instance.notes + _padding_notes(q, instance.k))

    @property
    def builds_from_rows(self) -> bool:
        """False if a subclass has replaced `construct`."""
        return type(self).construct is Construction.construct

    def _lent(self, graph: Graph) -> Graph:
        # Our own `construct` leaves its graph as it is.
        return graph if self.builds_from_rows else graph.copy()

    def rule_for(self, graph: Graph, k: int, clique: list[Node]) -> Rule:
        """I_j = 1 for every node outside the clique."""
        q, members = self.question(graph, k), set(clique)
        inside = {j for j, node in enumerate(numbered(graph).nodes) if node in members}
        names = [name for j, name in enumerate(q.names) if j not in inside and j not in q.joined]
        if self.extra_is_head:
            names.append(q.extra)
        *body, head = (Equals(name, 1) for name in names)
        return Rule(body, head)

    def clique_from(self, graph: Graph, k: int, rule: Rule) -> list[Node]:
        """The nodes whose attributes the rule leaves out."""
        nodes = numbered(graph).nodes
        used = set(self.used_by(rule, extra=f"I{len(nodes) + 1}"))
        names = zip(nodes, node_names(len(nodes)), strict=True)
        return [node for node, name in names if name not in used][: max(k, 0)]

    def used_by(self, rule: Rule, extra: str) -> Collection[str]:
        """The attributes whose nodes are outside the clique."""
        return rule.attributes

    def find_extra(self, rows: Collection[frozenset[int]], attributes: int) -> int:
        """Which attribute is I_{n+1}: one in no edge. An isolated node's would do as well."""
        in_an_edge = {j for holes in rows if len(holes) == 2 for j in holes}
        return max(set(range(attributes)) - in_an_edge, default=0)

    def recover(self, problem: Problem) -> tuple[Graph, int]:
        """The graph on the nodes 1, …, n, and k. Rows and columns may be in any order.

        Padding is known by its attributes' names, and removed. If they have been renamed it
        stays, and the question that comes back is a padded one with the same answer.
        """
        found, names = holes_of(problem.database), problem.database.names
        extra = [self.find_extra(found, len(names))] if self.has_extra else []
        nodes = [j for j in range(len(names)) if j not in extra]
        place = {j: i for i, j in enumerate(nodes + extra)}
        rows = Counter({frozenset(map(place.__getitem__, holes)): c for holes, c in found.items()})
        pairs = (sorted(holes - {len(nodes)}) for holes in rows)
        q = Question(
            names=[names[j] for j in nodes],
            edges=[(pair[0], pair[1]) for pair in pairs if len(pair) == 2],
            k=len(nodes) + self.extra_is_head - problem.k,
        )
        if q.k < 1 or self._ill_formed(q) or not self._built(q, rows, problem):
            raise InputError(f"this is not a problem that reduction {self.name} builds")
        return _unpadded(q)

    def size(self, graph: Graph, k: int) -> tuple[int, int]:
        q = self.question(graph, k)
        return self.row_count(q), q.n + self.has_extra

    def assumes(self, graph: Graph, k: int) -> bool:
        if not self.as_printed:
            return True
        return self.stated_assumptions(graph, k) and not self._ill_formed(self.question(graph, k))

    def _ill_formed(self, q: Question) -> str | None:
        if not self.row_count(q):
            return "a table with no rows"
        if (size := q.n - q.k + self.extra_is_head) < 2:
            return f"a rule size of {size}"
        s = self.threshold(q)[1]
        return None if 0 < s <= 1 else f"the threshold {s}"

    def _built(self, q: Question, rows: Counter[frozenset[int]], problem: Problem) -> bool:
        expected: Counter[frozenset[int]] = Counter()
        for block in self.rows(q):
            for holes in block.as_matrix().tolist():
                expected[frozenset(holes)] += block.copies
        same_kind = self.nulls == (problem.database.nulls > 0)
        return same_kind and rows == expected and problem.thresholds == (self.threshold(q),)


def _unpadded(q: Question) -> tuple[Graph, int]:
    edges = q.edges.tolist()
    graph = graph_of(range(q.n), edges)
    ours = all(re.fullmatch(r"[IJP][0-9]{1,9}", name) for name in q.names)
    kinds = [name[0] if ours else "I" for name in q.names]
    joined = [j for j in range(q.n) if kinds[j] == "J"]
    padding = joined + [j for j in range(q.n) if kinds[j] == "P"]
    # A name alone proves nothing: the nodes must be what padding would have made them.
    core = {j for j in range(q.n) if kinds[j] != "P"}
    is_padding = len(joined) < q.k and all(
        core - {j} <= set(graph[j]) if j in joined else len(graph[j]) == 1 and q.k >= 3
        for j in padding
    )
    kept = [j for j in range(q.n) if not is_padding or kinds[j] == "I"]
    if ours:
        kept.sort(key=lambda j: int(q.names[j][1:]))
    label = {j: i for i, j in enumerate(kept, 1)}
    kept_edges = ((label[u], label[v]) for u, v in edges if u in label and v in label)
    result = graph_of(label.values(), kept_edges)
    return result, q.k - len(joined) if is_padding else q.k


def _padding_notes(q: Question, asked: int) -> tuple[str, ...]:
    notes = []
    if (k := q.k - len(q.joined)) < asked:
        notes.append(f"k is far too large for this graph, so the table asks for {k}: a NO as well")
    if q.joined:
        added = _added("J", len(q.joined))
        notes.append(f"padded with {added}, joined to every node, so k becomes {q.k}")
    if q.pendants:
        notes.append(
            f"padded with {_added('P', q.pendants)}, of degree 1, so in no clique of {q.k}"
        )
    return tuple(notes)


def _added(letter: str, count: int) -> str:
    if count == 1:
        return f"the node {letter}1"
    return f"the nodes {letter}1 {'and' if count == 2 else 'to'} {letter}{count}"
