"""The linked view as a widget: choose nodes, and watch the rule's index against its threshold."""

from collections.abc import Mapping
from fractions import Fraction
from typing import Any

import networkx as nx

from reductions.display import marked_view, rule_leaving_out
from reductions.families import figure_1, figure_3
from reductions.graphs import Graph, Node, ordered_nodes
from reductions.registry import NAMES, construction_of
from workbench import InputError, Rule, solve
from workbench.display import html
from workbench.model.text import printable

_MOST_NODES = 80
_SECONDS = 10


def explorer(
    graphs: Graph | Mapping[str, Graph] | None = None, theorem: str = "3.1", k: int = 4
) -> Any:
    """An ipywidgets box with a choice of graph, theorem and k, and a button for each node.

    `graphs` is one graph or several by name; by default the paper's two and some of networkx's.
    """
    try:
        import ipywidgets
    except ImportError:
        raise ImportError('the explorer needs ipywidgets: install the extra "notebooks"') from None
    named = {"your graph": graphs} if isinstance(graphs, nx.Graph) else graphs or _examples()
    if any(len(graph) > _MOST_NODES for graph in named.values()):
        raise InputError(f"the explorer takes graphs of up to {_MOST_NODES} nodes; see linked_view")
    return _Explorer(ipywidgets, named, construction_of(theorem).name, k).box


class _Explorer:
    def __init__(self, w: Any, graphs: Mapping[str, Graph], theorem: str, k: int) -> None:
        self.w, self.graphs, self.busy = w, graphs, False
        narrow = w.Layout(width="230px")
        self.graph = w.Dropdown(description="graph", options=list(graphs), layout=narrow)
        self.theorem = w.Dropdown(
            description="theorem", options=NAMES, value=theorem, layout=narrow
        )
        self.k = w.IntSlider(k, 1, max(k, 8), description="k", continuous_update=False)
        self.solver = w.Button(description="Solve", button_style="primary")
        self.toggles = w.HBox(layout=w.Layout(flex_flow="row wrap"))
        self.status = w.HTML()
        self.picture = w.Image(format="png", layout=w.Layout(max_width="100%"))
        controls = w.HBox(
            [self.graph, self.theorem, self.k, self.solver], layout=self.toggles.layout
        )
        self.box = w.VBox([controls, self.toggles, self.status, self.picture])

        self.graph.observe(self._new_graph, "value")
        self.theorem.observe(self._refresh, "value")
        self.k.observe(self._refresh, "value")
        self.solver.on_click(self._solve)
        self._new_graph()

    def _new_graph(self, _: object = None) -> None:
        self.nodes = ordered_nodes(self.graphs[self.graph.value])
        self.k.max = max(self.k.value, min(len(self.nodes) + 1, 20))
        layout = self.w.Layout(width="auto", min_width="40px")
        buttons = [
            self.w.ToggleButton(description=printable(str(v)), layout=layout) for v in self.nodes
        ]
        for button in buttons:
            button.observe(self._refresh, "value")
        self.toggles.children = buttons
        self._refresh()

    def _solve(self, _: object) -> None:
        answer = solve(self.instance.problem, timeout=_SECONDS)
        clique = [] if answer.rule is None else self.instance.clique_from(answer.rule)
        self.busy = True
        for node, button in zip(self.nodes, self.toggles.children, strict=True):
            button.value = node in clique
        self.busy = False
        self._refresh()
        self.status.value += html.caption(f"The solver says {answer.verdict.upper()}.")

    def _refresh(self, _: object = None) -> None:
        from workbench.experiments.style import rendered

        if self.busy:
            return
        self.instance = construction_of(self.theorem.value).reduce(
            self.graphs[self.graph.value], self.k.value
        )
        chosen: list[Node] = []
        for node, button in zip(self.nodes, self.toggles.children, strict=True):
            button.button_style = "warning" if button.value else ""
            chosen += [node] * button.value
        rule = rule_leaving_out(self.instance, chosen)
        self.status.value = self._status(rule)
        self.picture.value = rendered(marked_view(self.instance, rule, chosen), "png")

    def _status(self, rule: Rule | None) -> str:
        problem = self.instance.problem
        if rule is None:
            return html.caption("Too many nodes are left out: a rule needs two conditions.")
        value = problem.index(rule, problem.database) or Fraction(0)
        solved = problem.is_solved_by(rule)
        verdict = html.badge(
            "a solution" if solved else "not a solution", html.GOOD if solved else html.BAD
        )
        lines = [
            (problem.index, _gauge(value, problem.s), f"{value}, needs {problem.s}"),
            ("size", _gauge(rule.size, problem.k), f"{rule.size}, needs {problem.k}"),
        ]
        notes = map(html.caption, self.instance.notes)
        return html.block(
            verdict, " ", html.rule_chips(rule), *(_line(*each) for each in lines), *notes
        )


def _line(name: object, gauge: str, numbers: str) -> str:
    title = f'<span style="display:inline-block;width:9em">{html.text(name)}</span>'
    return f"<div>{title}{gauge} {html.text(numbers)}</div>"


def _gauge(value: Fraction | int, needed: Fraction | int) -> str:
    """A bar on which the threshold is a line at two thirds."""
    width = round(200 * min(max(Fraction(value) / needed, Fraction(0)), Fraction(3, 2)))
    colour = html.GOOD if value >= needed else html.BAD
    return (
        '<span style="display:inline-block;position:relative;width:300px;height:12px;'
        'background:#8883">'
        f'<span style="position:absolute;height:100%;width:{width}px;background:{colour}"></span>'
        '<span style="position:absolute;left:199px;top:-4px;height:20px;border-left:2px solid">'
        "</span></span>"
    )


def _examples() -> dict[str, Graph]:
    return {
        "Figure 1": figure_1(),
        "Figure 3": figure_3(),
        "Petersen": nx.petersen_graph(),
        "karate club": nx.karate_club_graph(),
    }
