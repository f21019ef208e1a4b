"""Finding cliques through the database alone: graph → problem → rule → clique."""

from dataclasses import dataclass, replace
from fractions import Fraction
from math import isqrt

from reductions.problems.simple_graphs import Graph, Node, numbered, snapshot
from reductions.reduction import Instance, Reduction
from reductions.registry import construction_of
from workbench import Answer, Problem, solve
from workbench.model.answer import Verdict
from workbench.model.frozen import Displayable
from workbench.questions.climbing import Climb, Scale
from workbench.questions.conclusion import conclude
from workbench.solvers.common.run import Run
from workbench.solvers.methods import check_method

_FIRST_UNPADDED = 4
"""For a smaller k, some reductions add a node that is joined to all others. Guesses start here."""


@dataclass(frozen=True)
class CliqueAnswer(Displayable):
    """`clique` was read off the rule of `answer`, which solves `instance`.

    After a search for a largest clique that ran out of time, the verdict is "unknown" and
    `clique` is the largest found. Such a search also sets `bound`: no clique has more nodes.
    """

    verdict: Verdict
    clique: list[Node] | None
    instance: Instance
    answer: Answer
    seconds: float
    bound: int | None = None


def find_clique(
    graph: Graph,
    k: int | None = None,
    reduction: Reduction | str = "3.1",
    method: str = "auto",
    timeout: float | None = None,
    *,
    progress: bool = True,
    jobs: int | None = 1,
) -> CliqueAnswer:
    """A clique of k nodes, or without k a largest one. `reduction` may be the number of a theorem.

    For a largest one, the time limit, Ctrl-C and `progress` are as for `workbench.best`. `jobs` is
    as for `workbench.solve`.

    >>> import networkx as nx
    >>> find_clique(nx.wheel_graph(5), k=4, reduction="3.4", method="sat-plain").verdict
    'no'
    """
    chosen, run = (
        construction_of(reduction) if isinstance(reduction, str) else reduction,
        Run(timeout, jobs),
    )
    check_method(method)
    simple, notes = snapshot(graph)

    def answered(instance: Instance, answer: Answer) -> CliqueAnswer:
        rule, clique = answer.rule, None
        if rule is not None:
            clique = list(chosen.clique_from(instance.graph, instance.k, rule))
        instance = replace(instance, notes=(*notes, *instance.notes))
        return CliqueAnswer(answer.verdict, clique, instance, answer, run.seconds)

    if k is not None:
        instance = chosen.reduce(simple, k)
        return answered(instance, solve(instance.problem, method, run.remaining, jobs=jobs))

    instances: dict[Fraction, Instance] = {}

    def question(size: Fraction) -> Problem:
        # Tables can be large, so only those stay that may yet be part of the answer.
        for other in set(instances) - {climb.score, climb.score + 1}:
            del instances[other]
        if size not in instances:
            instances[size] = chosen.reduce(simple, int(size))
        return instances[size].problem

    def so_far() -> CliqueAnswer:
        size, problem, used, rule = climb.best  # With no clique yet, it is the question for k = 1.
        found = answered(
            instances[size or scale.step], conclude(problem, climb.verdict, rule, used, run)
        )
        verdict = climb.verdict if climb.optimal else "unknown"
        return replace(found, verdict=verdict, bound=int(climb.bound))

    # A clique of k nodes has k(k − 1)/2 edges.
    top = Fraction((isqrt(8 * len(numbered(simple).edges) + 1) + 1) // 2)
    scale = Scale(question, lambda _, size: size, top, first_guess=Fraction(_FIRST_UNPADDED))
    climb = Climb(scale, method, run)
    return climb.to_the_top(so_far, "nodes in the clique" if progress else None)
