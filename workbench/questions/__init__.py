"""What users ask about a table. Each question picks a method, runs it, and checks its result."""

from workbench.questions.classification import Classification, classify
from workbench.questions.decision import encode, solve
from workbench.questions.optimise import best, longest
from workbench.questions.top import top_rules

__all__ = ["Classification", "best", "classify", "encode", "longest", "solve", "top_rules"]
