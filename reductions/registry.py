"""The reductions by name."""

from dataclasses import fields
from typing import Any

from reductions.construction import Construction
from reductions.theorems import confidence, fixed_support, gain_laplace, support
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


def get(name: str, *, as_printed: bool = False, **parameters: Any) -> Construction:
    """The reduction of a theorem, repaired and total, or with `as_printed` to the letter.

    Gain takes `theta` (default 1/2), laplace `h` (2), and 6.1 `s` (1/2).
    """
    if str(name) not in NAMES:
        raise InputError(f"there is no reduction {name!r}; choose from {', '.join(NAMES)}")
    construction = _CONSTRUCTIONS[NAMES.index(str(name))]
    for key in sorted(set(parameters) - {field.name for field in fields(construction)}):
        raise InputError(f"reduction {name} has no parameter {key}")
    return construction(as_printed=bool(as_printed), **parameters)
