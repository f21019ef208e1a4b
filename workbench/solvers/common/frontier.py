"""All of a problem's thresholds as one staircase: the least p for each q."""

import numpy as np

from workbench.model import Problem
from workbench.model.column import Ints
from workbench.model.problem import inequalities


def frontier(problem: Problem) -> Ints:
    """need[q]: a rule with q counterexamples is good enough iff it covers need[q] rows.

    It never falls as q grows, and |T| + 1 stands for "never". Thresholds of any precision are
    rounded here, exactly, so that compiled code compares small integers only.
    """
    m = len(problem.database)
    need = np.full(m + 1, least_cover(problem), dtype=np.int64)
    for a, b, c in (each for each in inequalities(problem) if each.b):
        fits = max(a, b * m + abs(c)) < 2**62
        wanted = c + b * np.arange(m + 1, dtype=np.int64 if fits else object)
        least = -(-wanted // a) if a else np.where(wanted > 0, m + 1, 0)
        np.maximum(need, np.clip(least, 0, m + 1).astype(np.int64), out=need)
    return need


def least_cover(problem: Problem) -> int:
    """need[0]: the fewest rows that any solution covers."""
    never, least = len(problem.database) + 1, 0
    for a, _, c in inequalities(problem):
        if a:
            least = max(least, -(-c // a))
        elif c > 0:
            return never
    return min(least, never)


def intercept(need: Ints, scale: int, slope: int) -> int:
    """The highest c with scale·p − slope·q ≥ c for every p and q that are good enough. Bounds use
    such a line below the staircase, since a line can be maximised one part at a time."""
    reachable = np.flatnonzero(need < len(need))
    return int((scale * need[reachable] - slope * reachable).min())


def counts_counterexamples(problem: Problem) -> bool:
    """Does q matter? If not, neither does the choice of head."""
    return any(inequality.b for inequality in inequalities(problem))
