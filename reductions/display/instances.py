"""Instances and cliques in a notebook."""

from collections.abc import Collection, Iterable
from typing import TYPE_CHECKING

from reductions.cliques import CliqueAnswer
from reductions.display.labels import Padding, drawn
from reductions.problems.keys import key_of
from reductions.problems.simple_graphs import Graph, Node, is_clique
from reductions.reduction import Instance
from workbench import Problem, Rule, Support
from workbench.display import html
from workbench.display.embedded import image
from workbench.display.labelled import Labelled
from workbench.model.frozen import to_html
from workbench.model.text import counted, seconds_text

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def linked_view(instance: Instance, solution: Rule | Iterable[Node] | None = None) -> "Figure":
    """The graph beside its database, with a solving rule or a clique marked in both."""
    if solution is None:
        return marked_view(instance, None, ())
    if isinstance(solution, Rule):
        return marked_view(instance, solution, instance.clique_from(solution))
    clique = list(solution)
    return marked_view(instance, instance.rule_for(clique), clique[: instance.k])


def marked_view(instance: Instance, rule: Rule | None, chosen: Collection[Node]) -> "Figure":
    graph, table = drawn(instance)
    return side_by_side(graph, instance.k, instance.problem, table, rule, chosen)


def side_by_side(
    graph: Graph,
    k: int,
    problem: Problem,
    table: Labelled,
    rule: Rule | None,
    chosen: Collection[Node],
) -> "Figure":
    from workbench.display.linked import linked_figure

    padding = [node for node in graph if isinstance(node, Padding)]
    joined = [node for node in padding if node.name.startswith("J")]
    left = f"Is there a clique of {counted(k, 'node')}?"
    if joined:
        left += f"\nWith the padding, that is one of {k + len(joined)}."
    right = f"Is there a rule with size ≥ {problem.k} and {problem.index} ≥ {problem.s}?"
    if chosen:
        kind = "not a clique"
        if is_clique(graph, chosen):
            kind = "a clique" if len(chosen) >= k else "a clique, but too small"
        left += f"\nThe orange {'node is' if len(chosen) == 1 else 'nodes are'} {kind}."
    if rule is not None:
        value = problem.index(rule, problem.database)
        verdict = "Yes" if problem.is_solved_by(rule) else "Not this one"
        right += f"\n{table.rule(rule)}\n{verdict}: it has size {rule.size} and {problem.index} "
        right += "undefined" if value is None else str(value)
        right += ", but it is trivial." if rule.is_trivial(problem.database) else "."
    marked = {*chosen, *(joined if rule else ())}
    return linked_figure(
        graph, table, rule, marked, (left, right), padding, problem.index != Support()
    )


def rule_leaving_out(instance: Instance, nodes: Collection[Node]) -> Rule | None:
    """The rule that `nodes` would give if they were a clique; None if too few conditions remain."""
    try:
        return instance.reduction.rule_for(instance.graph, instance.k, list(nodes))
    except ValueError:
        return None


@to_html.register
def _instance(instance: Instance) -> str:
    title = f"<b>{html.text(repr(instance).strip('<>'))}</b>"
    database = instance.problem.database
    table = html.database_table(database, key=key_of(database))
    return html.block(title, table, *map(html.caption, instance.notes))


@to_html.register
def _clique(found: CliqueAnswer) -> str:
    figure = marked_view(found.instance, found.answer.rule, found.clique or ())
    facts = (
        f"{found.verdict.upper()}: {found.clique or 'no clique'}, in {seconds_text(found.seconds)}"
    )
    if found.verdict == "unknown" and found.bound is not None:
        facts += f"; no clique has more than {found.bound:,} nodes"
    return html.block(image(figure, "the graph beside its database"), html.caption(facts))
