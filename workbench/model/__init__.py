"""Section 2 of the paper: databases, conditions, rules, indices, problems and answers."""

from workbench.model.answer import Answer
from workbench.model.column import Attribute
from workbench.model.condition import AtLeast, AtMost, Condition, Equals, In, NotEquals, NotIn, bot
from workbench.model.database import Database
from workbench.model.errors import InputError, NotApplicable, TooLarge
from workbench.model.index import Confidence, Gain, Index, Laplace, Support
from workbench.model.problem import Problem
from workbench.model.proof import Proof
from workbench.model.ranking import RankedRule, TopRules
from workbench.model.rule import Counts, Rule

__all__ = [
    "Answer",
    "AtLeast",
    "AtMost",
    "Attribute",
    "Condition",
    "Confidence",
    "Counts",
    "Database",
    "Equals",
    "Gain",
    "In",
    "Index",
    "InputError",
    "Laplace",
    "NotApplicable",
    "NotEquals",
    "NotIn",
    "Problem",
    "Proof",
    "RankedRule",
    "Rule",
    "Support",
    "TooLarge",
    "TopRules",
    "bot",
]
