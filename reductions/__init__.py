"""The paper's reductions from CLIQUE, and a checker for them and for any of your own.

Start in `theorems/`, which holds the paper's constructions. `karp.py` and `reduction.py` say what a
reduction is, `problems/` what can stand at its ends, and `checker/` how one is checked.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from workbench.former_names import also_keep as _also_keep

if TYPE_CHECKING:
    from reductions.chains import compose, route
    from reductions.checker.report import Counterexample, Report
    from reductions.checker.verification import verify
    from reductions.cliques import CliqueAnswer, find_clique
    from reductions.display.exploring import explorer
    from reductions.display.instances import linked_view
    from reductions.files import read_reduced, write_reduced
    from reductions.karp import KarpReduction
    from reductions.problems.base import DecisionProblem
    from reductions.problems.clauses import Not, at_least, at_most, exactly
    from reductions.problems.formula_inputs import FormulaProblem
    from reductions.problems.graph_inputs import GraphProblem
    from reductions.problems.number_inputs import NumbersProblem
    from reductions.reduction import Instance, Reduction
    from reductions.registry import NAMES, get

__all__ = [
    "NAMES",
    "CliqueAnswer",
    "Counterexample",
    "DecisionProblem",
    "FormulaProblem",
    "GraphProblem",
    "Instance",
    "KarpReduction",
    "Not",
    "NumbersProblem",
    "Reduction",
    "Report",
    "at_least",
    "at_most",
    "compose",
    "exactly",
    "explorer",
    "find_clique",
    "get",
    "linked_view",
    "read_reduced",
    "route",
    "verify",
    "write_reduced",
]

_HOMES = {
    "chains": ["compose", "route"],
    "checker.report": ["Counterexample", "Report"],
    "checker.verification": ["verify"],
    "cliques": ["CliqueAnswer", "find_clique"],
    "display": ["linked_view"],
    "display.exploring": ["explorer"],
    "files": ["read_reduced", "write_reduced"],
    "karp": ["KarpReduction"],
    "problems.base": ["DecisionProblem"],
    "problems.clauses": ["Not", "at_least", "at_most", "exactly"],
    "problems.formula_inputs": ["FormulaProblem"],
    "problems.graph_inputs": ["GraphProblem"],
    "problems.number_inputs": ["NumbersProblem"],
    "reduction": ["Instance", "Reduction"],
    "registry": ["NAMES", "get"],
}

_also_keep(
    {
        "reductions.classics": "reductions.textbook",
        "reductions.construction": "reductions.theorems.construction",
        "reductions.graphs": "reductions.problems.simple_graphs",
        "reductions.padding": "reductions.theorems.padding",
        "reductions.tables": "reductions.theorems.tables",
    }
)

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        """Import on first use: `workbench --help` imports this package, and networkx is slow."""
        for home, names in _HOMES.items():
            if name in names:
                import_module("reductions.display")  # So that objects show in a notebook.
                return globals().setdefault(
                    name, getattr(import_module(f"reductions.{home}"), name)
                )
        raise AttributeError(f"module 'reductions' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return __all__
