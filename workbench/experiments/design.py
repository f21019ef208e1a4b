"""The design of an experiment: which methods, on which instances, under which limits."""

import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any, TypeAlias

from workbench.experiments.ladder import Ladder
from workbench.model import InputError
from workbench.model.frozen import FrozenMap, set_fields
from workbench.model.values import natural
from workbench.solvers.methods import check_method

Contender: TypeAlias = str | Callable[[Any], Any]

DEFAULT_MEMORY_MB = 4096


@dataclass(frozen=True, init=False)
class Design:
    """The fields of an `Experiment`, checked. The runner reads them."""

    name: str
    make: Callable[[int, int], Any]
    sizes: tuple[int, ...] | Ladder
    methods: Mapping[str, Contender]
    seeds: tuple[int, ...]
    timeout: float
    memory_mb: float
    expected: str | Callable[[int, int], str] | None
    unit: str

    def __init__(
        self,
        name: str,
        make: Callable[[int, int], Any],
        sizes: Iterable[int],
        methods: Iterable[Contender] | Mapping[str, Contender],
        seeds: int | Iterable[int] = 3,
        timeout: float = 10,
        *,
        memory_mb: float = DEFAULT_MEMORY_MB,
        expected: str | Callable[[int, int], str] | None = None,
        unit: str = "size",
    ) -> None:
        if not isinstance(name, str) or not name or not callable(make):
            raise InputError("an experiment needs a name, and a function make(size, seed)")
        for what, limit in (("timeout", timeout), ("memory_mb", memory_mb)):
            if not isinstance(limit, int | float) or not 0 < limit < math.inf:
                raise InputError(f"{what} must be a number above 0, not {limit!r}")
        if not isinstance(seeds, Iterable):
            seeds = range(natural(seeds, "seeds", 1))
        set_fields(
            self,
            name=name,
            make=make,
            sizes=sizes if isinstance(sizes, Ladder) else _ascending(sizes, "size", 1),
            methods=_by_name(methods),
            seeds=_ascending(seeds, "seed", 0),
            timeout=float(timeout),
            memory_mb=float(memory_mb),
            expected=expected,
            unit=unit,
        )


def _ascending(numbers: Iterable[int], what: str, least: int) -> tuple[int, ...]:
    found = (
        {natural(n, f"a {what}", least) for n in numbers} if isinstance(numbers, Iterable) else ()
    )
    if not found:
        raise InputError(f"an experiment needs a list of at least one {what}")
    return tuple(sorted(found))


def _by_name(methods: Iterable[Contender] | Mapping[str, Contender]) -> FrozenMap[str, Contender]:
    if isinstance(methods, Mapping):
        named = [(str(name), method) for name, method in methods.items()]
    else:
        listed = [methods] if isinstance(methods, str) or callable(methods) else list(methods)
        named = [(getattr(method, "__name__", str(method)), method) for method in listed]
    if not named or len(dict(named)) < len(named):
        raise InputError("an experiment needs methods with distinct names; a dict can name them")
    for _, method in named:
        if not callable(method):
            check_method(method)
    return FrozenMap(named)
