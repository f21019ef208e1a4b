"""Paths of earlier releases, which programs import and pickles name."""

import sys

from workbench import questions, solvers
from workbench.questions import classification, decision, optimise
from workbench.solvers.common import transposition

MOVED = {
    "workbench.solvers.classification": classification,
    "workbench.solvers.decision": decision,
    "workbench.solvers.optimise": optimise,
    "workbench.solvers.transposition": transposition,
}
_ONCE_IN_SOLVERS = {name: getattr(questions, name) for name in questions.__all__} | {
    "transpose": transposition.transpose,
    "transpose_problem": transposition.transpose_problem,
}


def keep() -> None:
    vars(solvers).update(_ONCE_IN_SOLVERS, __all__=sorted(_ONCE_IN_SOLVERS))
    sys.modules.update(MOVED)
