"""Figures 2 and 4 and Proposition 6.1 to the letter. They are wrong: see docs/errata.md."""

from collections import Counter, defaultdict
from fractions import Fraction
from itertools import combinations
from math import ceil

from workbench.model import NotApplicable, Problem, Support
from workbench.model.values import Value
from workbench.solvers.common.requirements import objection_to_lemma_3_1, require_boolean_support
from workbench.solvers.common.transposition import transpose

__all__ = ["figure_2", "figure_4", "proposition_6_1"]


def figure_2(problem: Problem) -> str:
    """The figure's verdict on confidence without nulls."""
    if reason := objection_to_lemma_3_1(problem):
        raise NotApplicable(f"Figure 2 does not apply: {reason}")
    rows = list(problem.database.rows())
    for i in range(len(problem.database.attributes)):
        blocks: dict[object, Counter[Value | None]] = defaultdict(Counter)
        for t in rows:
            blocks[t[:i] + t[i + 1 :]][t[i]] += 1
        domain = {t[i] for t in rows}
        for block in blocks.values():
            b = min(block[u] for u in domain)
            if Fraction(block.total() - b, block.total()) >= problem.s:
                return "yes"
    return "no"


def figure_4(problem: Problem) -> str:
    """The figure's verdict on support in a sparse database."""
    require_boolean_support(problem, "Figure 4")
    rows = [{q for q, cell in enumerate(t) if cell is not None} for t in problem.database.rows()]
    for t in rows:
        for guess in combinations(t, problem.k):
            if sum(v.issuperset(guess) for v in rows) >= problem.s * len(rows):
                return "yes"
    return "no"


def proposition_6_1(problem: Problem) -> Problem:
    """The transposed problem that the proposition claims to have the same answer."""
    require_boolean_support(problem, "Proposition 6.1")
    m, n = len(problem.database), len(problem.database.attributes)
    if problem.k > n:
        raise NotApplicable("Proposition 6.1 needs k ≤ |I|")
    return Problem(
        transpose(problem.database), Support(), ceil(problem.s * m), Fraction(problem.k, n)
    )
