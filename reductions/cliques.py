"""Finding cliques through the database alone: graph → problem → rule → clique."""

from dataclasses import dataclass, replace

from reductions.graphs import Graph, Node
from reductions.reduction import Instance, Reduction
from reductions.registry import get
from workbench import Answer, solve
from workbench.model.answer import Verdict
from workbench.model.frozen import Displayable
from workbench.solvers.common.run import Run


@dataclass(frozen=True)
class CliqueAnswer(Displayable):
    """`clique` was read off the rule of `answer`, which solves `instance`.

    After a search for a largest clique that ran out of time, the verdict is "unknown" and
    `clique` is the largest found.
    """

    verdict: Verdict
    clique: list[Node] | None
    instance: Instance
    answer: Answer
    seconds: float


def find_clique(
    graph: Graph,
    k: int | None = None,
    reduction: Reduction | str = "3.1",
    method: str = "auto",
    timeout: float | None = None,
) -> CliqueAnswer:
    """A clique of k nodes, or without k a largest one.

    >>> import networkx as nx
    >>> find_clique(nx.wheel_graph(5), k=4, reduction="3.4", method="sat-plain").verdict
    'no'
    """
    chosen, run = get(reduction) if isinstance(reduction, str) else reduction, Run(timeout)

    def ask(size: int) -> CliqueAnswer:
        instance = chosen.reduce(graph, size)
        answer = solve(instance.problem, method, run.remaining)
        clique = None if answer.rule is None else instance.clique_from(answer.rule)
        return CliqueAnswer(answer.verdict, clique, instance, answer, run.seconds)

    if k is not None:
        return ask(k)
    # Grow k by half until the answer is NO, then bisect.
    found = ask(1)
    too_large = None
    while found.verdict == "yes" and found.instance.k + 1 != too_large:
        size = found.instance.k
        result = ask(size + size // 2 + 1 if too_large is None else (size + too_large) // 2)
        if result.verdict == "no":
            too_large = result.instance.k
        else:
            found = result if result.verdict == "yes" else replace(found, verdict="unknown")
    return replace(found, seconds=run.seconds)
