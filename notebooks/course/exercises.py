"""Exercises that check themselves. Each returns None if the answer is right, else a reason."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from itertools import combinations_with_replacement, product
from typing import Any

import networkx as nx

import reductions
from course.material import FIGURE_1, penguins
from workbench import Confidence, Database, Laplace, Problem, Rule, Support, solve
from workbench.display import html
from workbench.experiments.families import sparse_problems
from workbench.solvers.as_printed import figure_4
from workbench.solvers.circuits import tc0_circuit

_BLANK = "Replace the ... with your answer."

EXERCISES: dict[str, tuple[Callable[[Any], Any], str]] = {}


@dataclass(frozen=True)
class Feedback:
    right: bool
    reason: Any = ""
    hint: str = ""

    def __repr__(self) -> str:
        return "Right." if self.right else f"Not yet. {self.reason}\nHint: {self.hint}"

    def _repr_html_(self) -> str:
        if self.right:
            return html.badge("Right", html.GOOD)
        reason = getattr(self.reason, "_repr_html_", lambda: html.text(self.reason))()
        return html.block(
            html.badge("Not yet", html.NEUTRAL), " ", reason, html.caption(f"Hint: {self.hint}")
        )


def check(number: str, answer: Any) -> Feedback:
    """Is `answer` right? If not, the feedback gives a counterexample or a reason, and a hint."""
    judge, hint = EXERCISES[number]
    if answer is ...:
        return Feedback(False, _BLANK, hint)
    try:
        reason = judge(answer)
    except Exception as error:
        reason = f"Checking it raised {type(error).__name__}: {error}"
    return Feedback(True) if reason is None else Feedback(False, reason, hint)


def exercise(number: str, hint: str) -> Callable[[Callable[[Any], Any]], None]:
    def register(judge: Callable[[Any], Any]) -> None:
        EXERCISES[number] = judge, hint

    return register


def _differs(
    function: Callable[..., Any], cases: Iterator[tuple[tuple[Any, ...], Any]]
) -> str | None:
    """The first case, as (arguments, right value), on which `function` is wrong."""
    for arguments, right in cases:
        given = function(*arguments)
        if given is ...:
            return _BLANK
        if given != right:
            return f"For {', '.join(map(repr, arguments))} it gives {given!r}, not {right!r}."
    return None


@exercise("1.1", "Gentoo penguins live on one island, and are much the heaviest there.")
def _a_certain_rule(text: str) -> str | None:
    problem = Problem(penguins(), Confidence(), 3, 1, {Support(): "1/5"}, head="species")
    reason = problem.why_not(Rule.parse(text))
    return reason and f"That rule is no solution: {reason}."


@exercise("1.2", "Definition 2.11: add 1 above the line and h below it. Use Fraction.")
def _laplace(function: Callable[..., Any]) -> str | None:
    counts = ((both, body, h) for body in range(4) for both in range(body + 1) for h in (2, 3))
    return _differs(function, (((p, b, h), Fraction(p + 1, b + h)) for p, b, h in counts))


@exercise("2.1", "Name the attributes of the nodes that are not in the clique.")
def _rule_of_a_clique(text: str) -> str | None:
    instance = reductions.get("3.2").reduce(FIGURE_1, 3)
    if reason := instance.problem.why_not(Rule.parse(text)):
        return f"That rule is no solution: {reason}."
    clique = instance.clique_from(Rule.parse(text))
    return None if clique == [2, 3, 4] else f"That is the rule of the triangle {clique}."


@exercise("2.2", "Each edge has two rows, and each attribute has one. Do not forget I_{n+1}.")
def _rows_of_theorem_3_4(function: Callable[..., Any]) -> str | None:
    graphs = (nx.gnm_random_graph(n, m, seed=0) for n in (3, 5) for m in (0, 2, 3))
    sizes = (
        ((len(g), g.size()), len(reductions.get("3.4").reduce(g, 2).problem.database))
        for g in graphs
    )
    return _differs(function, sizes)


@exercise("3.1", "Two of them are true just if some pair is; forbid each pair.")
def _at_most_one(function: Callable[..., Any]) -> str | None:
    for n in range(1, 5):
        clauses = function(list(range(1, n + 1)))
        if clauses is ...:
            return _BLANK
        for bits in product([False, True], repeat=n):
            true = [x for x, bit in enumerate(bits, 1) if bit]
            allowed = all(any((abs(x) in true) == (x > 0) for x in clause) for clause in clauses)
            if allowed != (len(true) <= 1):
                return f"You {'allow' if allowed else 'forbid'} just {true} to be true."
    return None


@exercise(
    "3.2", "Leaving out two attributes is choosing two nodes. When can they not both be chosen?"
)
def _conflicts(function: Callable[..., Any]) -> str | None:
    for graph in (FIGURE_1, nx.cycle_graph(5), nx.complete_graph(3)):
        given = function(graph.copy())
        if given is ...:
            return _BLANK
        wrong = set(map(frozenset, given)) ^ set(map(frozenset, nx.non_edges(graph)))
        if wrong:
            return f"With the edges {list(graph.edges)}, think again about {sorted(wrong.pop())}."
    return None


@exercise(
    "4.1", "If two rows differ in one place only, each is a counterexample to the other's rule."
)
def _a_no_without_nulls(rows: list[list[int]]) -> str | None:
    database = Database.from_rows(rows)
    if database.nulls or [len(a.domain) for a in database.attributes] != [2, 2, 2]:
        return "The table needs three columns, each with both 0 and 1, and no nulls."
    rule = solve(Problem(database, Confidence(), 2, "2/3")).rule
    return rule and f"{rule} has confidence {Confidence()(rule, database)}."


@exercise("4.2", "Solve b**extra = 1000.")
def _faster_machine(function: Callable[..., Any]) -> str | None:
    for b, extra in [(10, 3), (2, 9.966), (1.1, 72.477)]:
        given = function(b)
        if given is ... or abs(given - extra) > 0.01:
            return f"For b = {b} it should be about {extra}."
    return None


@exercise("5.1", "Bit p of the guess belongs to the p-th item that the row has, counted from 0.")
def _guess(function: Callable[..., Any]) -> str | None:
    rows = [[1, 1], [None, 1, None, 1], [1, None, 1, 1]]
    items = [[j for j, cell in enumerate(row) if cell] for row in rows]
    return _differs(
        function,
        (
            ((row, guess), [j for p, j in enumerate(held) if guess >> p & 1])
            for row, held in zip(rows, items, strict=True)
            for guess in range(2 ** len(held))
        ),
    )


@exercise("5.2", "Try sizes 16, 32 and 64, and see what each doubling adds.")
def _bits(guess: int) -> str | None:
    bits = [solve(sparse_problems("no")(n, 0), "sparse").stats["work_bits"] for n in (32, 64, 128)]
    predicted = bits[-1] + (bits[-1] - bits[0]) / 2 * 13
    return (
        None
        if abs(guess - predicted) <= 0.15 * predicted
        else f"{guess} is too {'few' if guess < predicted else 'many'}."
    )


@exercise("6.1", "With z zeros and o ones added, the gate fires if x + o > (n + z + o) / 2.")
def _padding(function: Callable[..., Any]) -> str | None:
    for t, n in sorted(combinations_with_replacement(range(1, 7), 2), key=max):
        if function(n, t) is ...:
            return _BLANK
        zeros, ones = function(n, t)
        for x in range(n + 1):
            if min(zeros, ones) < 0 or (2 * (x + ones) > n + zeros + ones) != (x >= t):
                return f"For n = {n} and t = {t}, ({zeros}, {ones}) is wrong when {x} inputs are 1."
    return None


@exercise("6.2", "Each attribute set has m + 2 gates, each attribute 2, and there is one more.")
def _gates(function: Callable[..., Any]) -> str | None:
    shapes = ((m, n, k) for m in (2, 5) for n in (3, 6) for k in (2, 3))
    return _differs(function, ((s, tc0_circuit(*s, 1, majority=False).size) for s in shapes))


@exercise("7.1", "Figure 4 never asks whether an item is in every basket.")
def _fool_figure_4(baskets: list[list[str]]) -> str | None:
    problem = Problem(Database.from_baskets(baskets), Support(), 2, "1/2")
    verdict = solve(problem, "exhaustive").verdict
    return (
        f"The figure and the definition both say {verdict}."
        if figure_4(problem) == verdict
        else None
    )


@exercise("7.2", "Keep the table. A clique's rule covers k² rows and has one counterexample.")
def _own_reduction(function: Callable[..., Any]) -> Any:
    if function(FIGURE_1.copy(), 3) is ...:
        return _BLANK
    if not isinstance(function(FIGURE_1.copy(), 3).index, Laplace):
        return "The problem must be about laplace."
    if (
        function(FIGURE_1.copy(), 3).database
        != reductions.get("3.4").reduce(FIGURE_1, 3).problem.database
    ):
        return "The table must be that of Theorem 3.4."
    report = reductions.verify(function, max_nodes=5, random_graphs=6, progress=False)
    return None if report.ok else report
