"""What a reduction from CLIQUE is: a construction, and maps between its certificates."""

from collections.abc import Iterable
from dataclasses import dataclass

from reductions.karp import KarpReduction
from reductions.problems.simple_graphs import Graph, Node, is_clique, snapshot
from workbench import Index, InputError, Problem, Rule
from workbench.model.frozen import Displayable
from workbench.model.values import NumberLike, natural


class Reduction(KarpReduction):
    """From CLIQUE to the rule problem. Subclass this and write `construct`. The other maps and the
    claims are optional: `verify` checks those that are there, and reports the rest as not checked.
    """

    nulls: bool | None = None
    """Claim: every database has nulls (True), or none has any (False)."""
    index: Index | None = None
    """Claim: every problem is about this index."""
    s: NumberLike | None = None
    """Claim: every problem has this threshold."""

    def construct(self, graph: Graph, k: int) -> Problem:
        """A problem whose answer is YES iff the simple graph `graph` has a clique of k nodes."""
        raise NotImplementedError

    def rule_for(self, graph: Graph, k: int, clique: list[Node]) -> Rule:
        """A solution of `construct(graph, k)`, from a clique of exactly k nodes."""
        raise NotImplementedError

    def clique_from(self, graph: Graph, k: int, rule: Rule) -> Iterable[Node]:
        """A clique of k nodes, from any solution of `construct(graph, k)`."""
        raise NotImplementedError

    def forward(self, graph: Graph, k: int, clique: Iterable[Node]) -> Rule:
        """`rule_for`, on the first k nodes of a clique."""
        return self.rule_for(graph, k, list(clique)[: max(k, 0)])

    def backward(self, graph: Graph, k: int, rule: Rule) -> list[Node]:
        """`clique_from`."""
        return list(self.clique_from(graph, k, rule))

    def recover(self, problem: Problem) -> tuple[Graph, int]:
        """The graph, up to its labels, and k, from the problem alone."""
        raise NotImplementedError

    def size(self, graph: Graph, k: int) -> tuple[int, int]:
        """The numbers of rows and attributes of `construct(graph, k)`, by formula."""
        raise NotImplementedError

    def assumes(self, graph: Graph, k: int) -> bool:
        """Is the reduction meant for this input? `verify` skips the others."""
        return True

    def reduce(self, graph: Graph, k: int) -> "Instance":
        """The instance for any networkx graph. Self-loops, parallel edges and directions are
        dropped, with a note."""
        k = natural(k, "k", least=1)
        simple, notes = snapshot(graph)
        return Instance(self, simple, k, self.construct(self._lent(simple), k), tuple(notes))

    def _lent(self, graph: Graph) -> Graph:
        """A copy, so that a construction may pad its graph in place."""
        return graph.copy()


@dataclass(frozen=True, repr=False)
class Instance(Displayable):
    """A CLIQUE question and the problem that it became."""

    reduction: Reduction
    graph: Graph
    k: int
    problem: Problem
    notes: tuple[str, ...] = ()

    def rule_for(self, clique: Iterable[Node]) -> Rule:
        """The rule for a clique of at least k nodes. Of a larger one, the first k are used."""
        nodes = list(clique)
        if len(nodes) < self.k or not is_clique(self.graph, nodes):
            raise InputError(f"{nodes!r} is not a clique of {self.k} or more nodes in the graph")
        return self.reduction.rule_for(self.graph, self.k, nodes[: self.k])

    def clique_from(self, rule: Rule) -> list[Node]:
        """k nodes of the graph, in its own labels, from any rule that solves the problem."""
        if not isinstance(rule, Rule):
            raise InputError(f"expected a Rule, such as the .rule of a YES answer, not {rule!r}")
        if (reason := self.problem.why_not(rule)) is not None:
            raise InputError(f"the rule does not solve this instance: {reason}")
        return list(self.reduction.clique_from(self.graph, self.k, rule))

    def __repr__(self) -> str:
        size = f"{len(self.graph):,} nodes, {self.graph.number_of_edges():,} edges"
        return f"<Instance of {self.reduction.name} for {size}, k = {self.k}: {self.problem}>"
