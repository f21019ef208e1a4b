"""The exercises of notebooks 2 and 3."""

import re
from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction
from itertools import combinations, product
from typing import Any

from pysat.solvers import Solver

from reductions.checker.verification import verify
from reductions.course.exercises.marking import (
    Wrong,
    exercise,
    fault_in,
    filled,
    off,
    proof,
    rule_from,
)
from reductions.course.faults import find_fault
from reductions.course.material import FIGURE_1
from reductions.karp import KarpReduction
from reductions.problems.base import DecisionProblem
from reductions.problems.simple_graphs import Graph
from workbench import Confidence, Database, Problem, Rule, Support
from workbench.model.values import exact

_TRIANGLE = {1, 2, 4}


@exercise(
    "2.1",
    "Which rows must the rule cover? Look at their cells in each column.",
    "A condition v = 1 throws away the edges at v. So which nodes must have no condition?",
)
def _rule_of_a_triangle(answer: Any) -> str | None:
    given = rule_from(answer)
    renamed = (
        [replace(c, attribute=re.sub(r"^[IV]?(?=\d+$)", "v", c.attribute)) for c in side]
        for side in (given.body, given.head)
    )
    rule, edges = Rule(*renamed), list(FIGURE_1.edges)
    rows = [[int(v not in edge) for v in FIGURE_1] for edge in edges]
    table = Database.from_rows(rows, [f"v{v}" for v in FIGURE_1])
    covered = [edge for edge, fits in zip(edges, rule.covers(table), strict=True) if fits]
    if {*map(frozenset, covered)} != {*map(frozenset, combinations(_TRIANGLE, 2))}:
        listed = ", ".join(f"{u}–{v}" for u, v in covered) or "none"
        return f"The edges that it covers are: {listed}. They should be 1–2, 1–4 and 2–4."
    reason = Problem(table, Support(), 3, Fraction(3, len(rows))).why_not(rule)
    return reason and f"That rule is no solution: {reason}."


@exercise(
    "2.2",
    "Count the edge rows and the own rows that have all their holes in left-out columns.",
    "The rule covers those. One more row fits the body: which?",
)
def _confidence_of_a_set(function: Callable[..., Any]) -> str | None:
    sets = ((k, e) for k in (4, 3, 5) for e in range(k * (k - 1) // 2 + 1))
    return off(function, (({"k": k, "e": e}, Fraction(k + 2 * e, k + 2 * e + 1)) for k, e in sets))


@exercise(
    "2.3",
    "How many rows does a clique's rule cover now, and how many counterexamples has it?",
    "The threshold must let that rule pass, and stop one that covers a single row fewer.",
)
def _single_edge_rows(function: Callable[..., Any]) -> Any:
    filled(function(3))

    def construct(graph: Graph, k: int) -> Problem:
        columns = [*graph, "extra"]
        holes = [*graph.edges, *([column] for column in columns)]
        rows = [[None if column in each else 1 for column in columns] for each in holes]
        table = Database.from_rows(rows, [*(f"v{v}" for v in graph), "extra"])
        # The float 0.857… stands for 6/7, though it lies a little above it.
        s = Fraction(exact(function(k), "the threshold")).limit_denominator(10**6)
        return Problem(table, Confidence(), len(graph) - k + 1, s)

    finding = find_fault(construct, lambda graph, k: 2 <= k < len(graph))
    return None if finding.report.ok else finding


@exercise(
    "2.4",
    "The edge rows only have to say which pairs of nodes are good.",
    "Independent nodes are pairwise not joined. Give a row to each such pair.",
    "Here k may be 2 or 3. Which kind of hole can no condition ask for?",
    "A node that is joined to all others has no hole. Which one row would cure that?",
)
def _independent_set_to_support(function: Callable[..., Any]) -> Any:
    if getattr(filled(function(FIGURE_1.copy(), 2)), "index", None) != Support():
        return "It must return a Problem about Support()."

    class Yours(KarpReduction):
        source = "independent-set"

        def assumes(self, graph: Graph, k: int) -> bool:
            gaps = len(graph) * (len(graph) - 1) // 2 - graph.number_of_edges()
            return 2 <= k <= len(graph) - 2 and gaps >= k * (k - 1) // 2

        def construct(self, graph: Graph, k: int) -> Any:
            return function(graph, k)

    fault = fault_in(verify(Yours, 6, random_graphs=6, progress=False))
    return _rounded_threshold(getattr(fault, "problem", None)) or fault


def _rounded_threshold(problem: Problem | None) -> str | None:
    """The feedback, if the threshold is a float that was meant as a whole number of rows."""
    if problem is None:
        return None
    m = len(problem.database)
    rows = round(problem.s * m)
    if not 0 < problem.s * m - rows < Fraction(1, 10**9):
        return None
    return (
        f"Your threshold is a float. {rows} / {m} gives {float(problem.s)}, which is a little more "
        f"than {rows} rows of {m}, so it asks for {rows + 1}. Write Fraction({rows}, {m})."
    )


def _clauses(answer: Any) -> list[list[int]]:
    clauses = [[int(x) for x in clause] for clause in getattr(filled(answer), "clauses", answer)]
    if any(0 in clause for clause in clauses):
        raise Wrong("0 is no literal: variables are numbered from 1.")
    return clauses


def _satisfiable(clauses: list[list[int]], assumed: list[int]) -> bool:
    if not all(clauses):
        return False
    # Renumbered, since the solver allocates every variable up to the largest.
    number: dict[int, int] = {}
    compact = [
        [number.setdefault(abs(x), len(number) + 1) * (1 if x > 0 else -1) for x in clause]
        for clause in [*clauses, *([x] for x in assumed)]
    ]
    with Solver(name="cadical153", bootstrap_with=compact) as solver:
        return bool(solver.solve())


@exercise(
    "3.1",
    "When is the statement false? Describe the smallest witness of that.",
    "Two variables are both true. One clause can forbid that for one pair.",
)
def _at_most_one(function: Callable[..., Any]) -> str | None:
    for variables in ([1, 2], [1, 2, 3], [1], [1, 2, 3, 4, 5], [2, 5, 7, 8]):
        clauses = _clauses(function(list(variables)))
        for signs in product([-1, 1], repeat=len(variables)):
            literals = [sign * x for sign, x in zip(signs, variables, strict=True)]
            true = [x for x in literals if x > 0]
            if (allowed := _satisfiable(clauses, literals)) != (len(true) <= 1):
                said = f"{true} are true and the others false" if true else "all are false"
                return f"Of {variables}, you {'allow' if allowed else 'forbid'} that {said}."
    return None


@exercise(
    "3.2",
    "A rule with both items can only cover baskets that hold both.",
    "For each pair of items, count those baskets, and compare with t.",
)
def _conflicts(function: Callable[..., Any]) -> str | None:
    shops = (["ab", "abc", "c"], ["abc", "ab", "bcd", "ad", "abd", "e"])
    for words, t in product(shops, (2, 1, 3)):
        baskets = list(map(list, words))
        pairs = map(frozenset, combinations({*"".join(words)}, 2))
        right = {pair for pair in pairs if sum(pair <= {*basket} for basket in baskets) < t}
        given = {*map(frozenset, filled(function([list(b) for b in baskets], t)))}
        if wrong := sorted(map(sorted, given ^ right)):
            return f"For {baskets} and t = {t}, think again about the pair {wrong[0]}."
    return None


class _Sat(DecisionProblem):
    name = "SAT"

    def judge(self, clauses: list[list[int]]) -> bool:
        return _satisfiable(clauses, [])


@exercise(
    "3.3",
    "Think of k seats, with a variable for each seat and node: this node takes this seat.",
    "Each seat needs a node. Two different seats cannot hold the same node, or two that are not "
    "joined.",
)
def _clique_to_sat(function: Callable[..., Any]) -> Any:
    _clauses(function(FIGURE_1.copy(), 3))

    def clique_to_sat(graph: Graph, k: int) -> Any:
        return _clauses(function(graph, k))

    return fault_in(verify(clique_to_sat, 5, target=_Sat(), random_graphs=6, progress=False))


proof(
    "2.5",
    "Follow the proof of Theorem 3.4. Which of its counts change, and which steps do not?",
    "In step 4, p = |U| + e. Say why that reaches your p only for a clique of k nodes.",
)
