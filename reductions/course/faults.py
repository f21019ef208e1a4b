"""The checker's verdict on a construction from CLIQUE, as one sentence and one picture."""

from collections.abc import Callable
from dataclasses import dataclass

from reductions.checker.findings import Counterexample
from reductions.checker.report import Report
from reductions.checker.verification import verify
from reductions.display.instances import side_by_side
from reductions.display.labels import by_names
from reductions.problems.simple_graphs import Graph
from reductions.reduction import Reduction
from workbench import Equals, Problem, Rule
from workbench.display import html
from workbench.display.embedded import image


@dataclass(frozen=True, repr=False)
class Finding:
    report: Report

    def __repr__(self) -> str:
        report, found = self.report, self.report.counterexample
        if found is None:
            cases = f"{report.yes:,} YES and {report.no:,} NO cases"
            return f"No fault in {cases}." if report.ok else f"Nothing is known from {cases}."
        return {
            "yes-to-yes": "The graph has a clique, but the table has no rule that is good enough.",
            "no-to-no": "The graph has no clique, but the table has a rule that is good enough.",
        }.get(found.obligation, f"{found.obligation}: {found.message}")

    def _repr_html_(self) -> str:
        found = self.report.counterexample
        if found is None:
            badge = ("holds", html.GOOD) if self.report.ok else ("untested", html.NEUTRAL)
            return html.block(html.badge(*badge), " ", html.text(repr(self)))
        if found.obligation not in ("yes-to-yes", "no-to-no"):
            return str(found._repr_html_())
        return html.block(
            html.badge("broken", html.BAD), " ", html.text(repr(self)), _picture(found)
        )


def find_fault(
    construct: Callable[[Graph, int], Problem],
    assuming: Callable[[Graph, int], object] = lambda graph, k: True,
    max_nodes: int = 6,
) -> Finding:
    """Try `construct` on every graph of up to `max_nodes` nodes, with every k that `assuming`
    allows. networkx says whether there is a clique, and the solver whether there is a rule."""

    class Yours(Reduction):
        def assumes(self, graph: Graph, k: int) -> bool:
            return bool(assuming(graph, k))

        def construct(self, graph: Graph, k: int) -> Problem:
            return construct(graph, k)

    return Finding(verify(Yours, max_nodes, random_graphs=0, growth=False, progress=False))


def _picture(found: Counterexample) -> str:
    """With the rule that slipped through, or with the clique and the rule that it should give."""
    graph, k, problem, rule = found.graph, found.k, found.problem, found.rule
    assert problem is not None
    assert k is not None
    assert found.source is not None
    table, clique = by_names(graph, problem.database), found.source.certificate
    if rule is None:
        columns = (a for a in problem.database.attributes if 1 in a.domain)
        conditions = [
            Equals(a.name, 1) for a in columns if table.nodes_of.get(a.name) not in clique
        ]
        conditions = conditions[: problem.k]
        rule = Rule(conditions[:-1], conditions[-1]) if table.nodes_of and conditions[1:] else None
    else:
        clique = [node for name, node in table.nodes_of.items() if name not in rule.attributes]
    figure = side_by_side(graph, k, problem, table, rule, clique)
    return "<br>" + image(figure, "the smallest graph that shows the fault, beside its table")
