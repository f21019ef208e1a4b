"""The checker's verdict on a construction, as one sentence and one picture."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from matplotlib.figure import Figure

from reductions.checker.findings import Counterexample, End, ends_of
from reductions.checker.report import Report
from reductions.checker.verification import verify
from reductions.display.instances import side_by_side
from reductions.display.labels import by_names
from reductions.karp import KarpReduction
from reductions.problems.formula_inputs import FormulaProblem
from reductions.problems.simple_graphs import Graph
from workbench import Equals, Rule
from workbench.display import html
from workbench.display.embedded import image

Draw = Callable[[Graph, Any], Figure]

_VERDICTS = ("yes-to-yes", "no-to-no")


@dataclass(frozen=True, repr=False)
class Finding:
    report: Report
    draw: Draw | None = None

    def __repr__(self) -> str:
        report, found = self.report, self.report.counterexample
        if found is None:
            cases = f"{report.yes:,} YES and {report.no:,} NO cases"
            return f"No fault in {cases}." if report.ok else f"Nothing is known from {cases}."
        if found.obligation not in _VERDICTS:
            return f"{found.obligation}: {found.message}"
        source, target = ends_of(found)
        is_yes = found.obligation == "yes-to-yes"
        return f"The {_in_words(source, is_yes)}, but the {_in_words(target, not is_yes)}."

    def _repr_html_(self) -> str:
        found = self.report.counterexample
        if found is None:
            badge = ("holds", html.GOOD) if self.report.ok else ("untested", html.NEUTRAL)
            return html.block(html.badge(*badge), " ", html.text(repr(self)))
        picture = self._picture(found) if found.obligation in _VERDICTS else None
        if picture is None:
            return str(found._repr_html_())
        return html.block(
            html.badge("broken", html.BAD), " ", html.text(repr(self)), "<br>", picture
        )

    def _picture(self, found: Counterexample) -> str | None:
        _, target = ends_of(found)
        if self.draw is not None:
            figure = self.draw(target.instance[0], target.certificate)
            return image(figure, "what the smallest input that shows the fault became")
        if found.k is not None and found.problem is not None:
            return _graph_beside_table(found)
        return None


def find_fault(
    construct: Callable[..., Any],
    assuming: Callable[..., object] = lambda *instance: True,
    max_nodes: int = 6,
    *,
    source: str = "clique",
    target: str = "rule",
    draw: Draw | None = None,
) -> Finding:
    """Try `construct` on every input up to the size `max_nodes` that `assuming` allows.

    `draw(graph, certificate)` makes the picture, where the target is a problem on graphs.
    """

    class Yours(KarpReduction):
        def assumes(self, *instance: Any) -> bool:
            return bool(assuming(*instance))

        def construct(self, *instance: Any) -> Any:
            return construct(*instance)

    ends: dict[str, Any] = {"source": source, "target": target}
    report = verify(Yours, max_nodes, **ends, random_graphs=0, growth=False, progress=False)
    return Finding(report, draw)


def _in_words(end: End, is_yes: bool) -> str:
    problem, article = end.problem, "a" if is_yes else "no"
    if problem.name == "rule":
        return f"table has {article} rule that is good enough"
    if isinstance(problem, FormulaProblem):
        (_, formula), *_ = end.lines()
        return f"formula {formula} is {'' if is_yes else 'not '}satisfiable"
    if problem.name == "clique":
        return f"graph has {article} clique of size {end.instance[1]}"
    if problem.name == "3-colouring":
        return f"graph has {article} 3-colouring"
    return f"instance of {problem.name} is a {'YES' if is_yes else 'NO'}"


def _graph_beside_table(found: Counterexample) -> str:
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
    return image(figure, "the smallest graph that shows the fault, beside its table")
