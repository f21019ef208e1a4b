"""Instances and cliques in a notebook."""

from collections.abc import Collection, Iterable
from typing import TYPE_CHECKING

from reductions.cliques import CliqueAnswer
from reductions.construction import Construction
from reductions.graphs import Node, is_clique, ordered_nodes
from reductions.reduction import Instance
from workbench import Rule
from workbench.display import html
from workbench.display.embedded import image
from workbench.model.frozen import to_html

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
    from workbench.display.linked import linked_figure

    graph, problem = instance.graph, instance.problem
    nodes_of = {}
    if isinstance(instance.reduction, Construction):
        nodes_of = {f"I{j}": node for j, node in enumerate(ordered_nodes(graph), 1)}
    left = f"Is there a clique of {instance.k}?"
    right = f"{instance.reduction.name}: size ≥ {problem.k} and {problem.index} ≥ {problem.s}?"
    if rule is not None:
        left = f"{len(chosen)} nodes: {'a' if is_clique(graph, chosen) else 'not a'} clique"
        right += f"\nThis rule: size {rule.size}, {problem.index(rule, problem.database)}"
    return linked_figure(graph, nodes_of, problem.database, rule, set(chosen), (left, right))


def rule_leaving_out(instance: Instance, nodes: Collection[Node]) -> Rule | None:
    """The rule that `nodes` would give if they were a clique; None if too few conditions remain."""
    try:
        return instance.reduction.rule_for(instance.graph, instance.k, list(nodes))
    except ValueError:
        return None


@to_html.register
def _instance(instance: Instance) -> str:
    title = f"<b>{html.text(repr(instance).strip('<>'))}</b>"
    table = html.database_table(instance.problem.database)
    return html.block(title, table, *map(html.caption, instance.notes))


@to_html.register
def _clique(found: CliqueAnswer) -> str:
    figure = marked_view(found.instance, found.answer.rule, found.clique or ())
    facts = f"{found.verdict.upper()}: {found.clique or 'no clique'}, in {found.seconds:.3g} s"
    if found.verdict == "unknown" and found.bound is not None:
        facts += f"; no clique has more than {found.bound:,} nodes"
    return html.block(image(figure, "the graph beside its database"), html.caption(facts))
