"""Exact methods for the rule-existence question, and the choice among them."""

from workbench.solvers.solve import solve

__all__ = ["solve"]
