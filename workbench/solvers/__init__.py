"""Exact methods for the rule-existence question, and the choice among them."""

from workbench.solvers.classification import Classification, classify
from workbench.solvers.decision import encode, solve
from workbench.solvers.optimise import best, longest
from workbench.solvers.transposition import transpose, transpose_problem

__all__ = [
    "Classification",
    "best",
    "classify",
    "encode",
    "longest",
    "solve",
    "transpose",
    "transpose_problem",
]
