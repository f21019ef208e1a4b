"""Module paths of earlier releases, which programs import and pickles name."""

import sys
from collections.abc import Mapping
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from types import ModuleType

from workbench import questions, solvers
from workbench.solvers.common import transposition

_MOVED = {
    "workbench.experiments.fitting": "workbench.experiments.growth.fitting",
    "workbench.experiments.laws": "workbench.experiments.growth.laws",
    "workbench.experiments.runner": "workbench.experiments.running.runner",
    "workbench.experiments.style": "workbench.display.style",
    "workbench.solvers.classification": "workbench.questions.classification",
    "workbench.solvers.decision": "workbench.questions.decision",
    "workbench.solvers.optimise": "workbench.questions.optimise",
    "workbench.solvers.transposition": "workbench.solvers.common.transposition",
}
_ONCE_IN_SOLVERS = {name: getattr(questions, name) for name in questions.__all__} | {
    "transpose": transposition.transpose,
    "transpose_problem": transposition.transpose_problem,
}


class _Forwarder(MetaPathFinder, Loader):
    """Answers the import of an old path with the module at the new one, only when it is asked."""

    def find_spec(self, name: str, path: object, target: object = None) -> ModuleSpec | None:
        return ModuleSpec(name, self) if name in _MOVED else None

    def exec_module(self, module: ModuleType) -> None:
        sys.modules[module.__name__] = import_module(_MOVED[module.__name__])


def keep() -> None:
    vars(solvers).update(_ONCE_IN_SOLVERS, __all__=sorted(_ONCE_IN_SOLVERS))
    sys.meta_path.append(_Forwarder())


def also_keep(moved: Mapping[str, str]) -> None:
    """Add another package's old paths, each with its new one."""
    _MOVED.update(moved)


def first_name(module: str) -> str:
    """The path that a module had when it was released."""
    for old, new in _MOVED.items():
        if module == new or module.startswith(f"{new}."):
            return old
    return module
