"""The reductions by name."""

from collections.abc import Sequence
from dataclasses import fields
from typing import Any, Literal, TypeAlias, overload

from reductions import textbook
from reductions.karp import KarpReduction
from reductions.problems.registry import our_spelling
from reductions.theorems import confidence, fixed_support, gain_laplace, support
from reductions.theorems.construction import Construction
from workbench import InputError

_CONSTRUCTIONS: list[type[Construction]] = [
    support.SupportWithoutNulls,
    support.SupportWithNulls,
    confidence.ConfidenceWithNulls,
    gain_laplace.GainWithoutNulls,
    gain_laplace.LaplaceWithoutNulls,
    gain_laplace.GainWithNulls,
    gain_laplace.LaplaceWithNulls,
    fixed_support.FixedSupport,
]

NAMES = tuple(construction.theorem for construction in _CONSTRUCTIONS)

TEXTBOOK = {each().name: each for each in textbook.ALL}

Classic: TypeAlias = Literal[
    "sat-to-3-sat", "3-sat-to-exact-3-sat", "exact-3-sat-to-3-sat", "exact-3-sat-to-3-colouring",
    "3-sat-to-clique", "3-sat-to-subset-sum", "subset-sum-to-partition",
    "3-sat-to-directed-hamiltonian-cycle", "directed-hamiltonian-cycle-to-hamiltonian-cycle",
    "hamiltonian-cycle-to-tsp", "vertex-cover-to-independent-set", "independent-set-to-clique",
    "vertex-cover-to-set-cover", "vertex-cover-to-dominating-set",
]  # fmt: skip


@overload
def get(name: Classic) -> KarpReduction: ...  # type: ignore[overload-overlap]
@overload
def get(name: str, *, as_printed: bool = False, **parameters: Any) -> Construction: ...
def get(name: str, *, as_printed: bool = False, **parameters: Any) -> KarpReduction:
    """The reduction of a theorem, repaired and total, or with `as_printed` to the letter.

    Gain takes `theta` (default 1/2), laplace `h` (2), and 6.1 `s` (1/2). The textbook reductions
    are named after their problems, as "3-sat-to-clique".
    """
    name = our_spelling(str(name))
    if name not in TEXTBOOK:
        _require_one_of([*NAMES, *TEXTBOOK], name)
        return construction_of(name, as_printed=as_printed, **parameters)
    if parameters or as_printed:
        raise InputError(
            f"reduction {name} has no parameter {next(iter(parameters), 'as_printed')}"
        )
    return TEXTBOOK[name]()


def construction_of(name: str, *, as_printed: bool = False, **parameters: Any) -> Construction:
    """As `get`, where only a reduction from CLIQUE to the rule problem will do."""
    _require_one_of(NAMES, name)
    construction = _CONSTRUCTIONS[NAMES.index(str(name))]
    for key in sorted(set(parameters) - {field.name for field in fields(construction)}):
        raise InputError(f"reduction {name} has no parameter {key}")
    return construction(as_printed=bool(as_printed), **parameters)


def _require_one_of(names: Sequence[str], name: object) -> None:
    if str(name) not in names:
        kind = " from CLIQUE to rules" if str(name) in TEXTBOOK else ""
        raise InputError(f"there is no reduction {name!r}{kind}; choose from {', '.join(names)}")
