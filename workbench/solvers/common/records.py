"""Named integers that Python and compiled code can both change.

A class that only annotates its fields describes a record. numba passes one by reference.
"""

from collections.abc import Sequence
from functools import cache
from typing import Any, SupportsInt, TypeVar, cast, get_type_hints

import numpy as np

from workbench.model.column import Ints

R = TypeVar("R")


def records(kind: type[R], count: int) -> Sequence[R]:
    """`count` records with every field 0."""
    return cast(Sequence[R], np.zeros(count, dtype=_layout(cast(Any, kind))))


def record(kind: type[R], **fields: SupportsInt) -> R:
    made = records(kind, 1)[0]
    for name, value in fields.items():
        cast(Any, made)[name] = value
    return made


def _copied(original: R) -> R:
    return cast(R, np.array([original], dtype=cast(Any, original).dtype)[0])


def cloned(arrays: R) -> R:
    """A copy of a named tuple of arrays, records and such tuples."""
    if isinstance(arrays, tuple):
        return type(arrays)(*map(cloned, arrays))
    return cast(R, arrays.copy()) if isinstance(arrays, np.ndarray) else _copied(arrays)


def zeros(*shape: int) -> Ints:
    return np.zeros(shape, dtype=np.int64)


@cache
def _layout(kind: type) -> np.dtype[Any]:
    names = list(get_type_hints(kind))
    assert not set(names) & set(dir(np.record)), "numpy's own attribute would hide the field"
    return np.dtype((np.record, [(name, np.int64) for name in names]))
