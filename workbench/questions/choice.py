"""What `auto` picks."""

from workbench.model import Problem
from workbench.solvers.common.requirements import objection_to_lemma_3_1

# Up to here, enumeration is over before the compiled search has been set up.
_FEW_RULES = 700
_FEW_ROWS = 1_000


def choose_method(problem: Problem) -> str:
    """The fastest exact method. The L and circuit methods save space or depth, never time."""
    if objection_to_lemma_3_1(problem) is None:
        return "polynomial"
    rules = 1
    for _, numeric, domain in problem.database.attributes:
        v = len(domain)
        # An attribute is left out, or has a condition in the body or in the head.
        rules *= 1 + 2 * (v * v + 1 if numeric else v if v == 2 else 2 * v)
        if rules > _FEW_RULES:
            return "search"
    return "exhaustive" if len(problem.database) <= _FEW_ROWS else "search"
