"""Kernels: code that begins as plain Python, and goes on compiled once that pays.

A *kernel* is a function that numba can compile, and an *entry* a kernel that Python calls, through
`resume`. An entry keeps all its state in arrays, and pauses after a *turn* of counted work. So it
can take one turn as Python and the next compiled, and no result depends on where that changes.

Loading compiled code takes a moment, and compiling it many seconds. An entry is interpreted until
that has cost about half as much. Like renting skis until one has paid their price, this never comes
to twice the cost of the better choice.
"""

import logging
import os
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache, cached_property
from typing import Any, ClassVar, TypeVar

import numpy as np

from workbench.model.collector import collector_paused
from workbench.processes.clock import CLOCK, off_the_clock
from workbench.processes.interrupts import uninterrupted
from workbench.solvers.common.cache import Cache
from workbench.solvers.common.run import Run

F = TypeVar("F", bound=Callable[..., Any])

_CALL = 20_000
"""The work that a call from Python counts as."""
_SHORTEST_TURN = 10 * _CALL
_WORK_IN_A_SECOND = 1_000_000
"""Interpreted, at best. A faster machine loads and compiles faster too, so this fits any."""
_BEFORE_LOADING, _BEFORE_COMPILING = 0.25, 2.0
"""The seconds for which all entries together, or else each, are interpreted."""

_lock = threading.Lock()


class Meter:
    """How an entry reports its work, and knows when to return to Python."""

    nodes: int
    work: int
    pause_at: int


def kernel(function: F) -> F:
    """Mark a step of an entry. It may allocate nothing. Called from Python, it is plain Python."""
    vars(function)["is_kernel"] = True
    return function


class Entry:
    """`@Entry` marks a kernel that Python calls."""

    is_eager: ClassVar[bool] = False
    """Compile at the first call?"""
    is_barred: ClassVar[bool] = os.environ.get("NUMBA_DISABLE_JIT", "0") not in ("", "0")
    """Never compile?"""
    all_interpreted: ClassVar[float] = 0.0
    has_numba_loaded: ClassVar[bool] = False

    def __init__(self, function: Callable[..., int]) -> None:
        self.function = function
        self.compiled: Callable[..., int] | None = None
        self.interpreted = 0.0
        """What that has cost so far, in seconds."""

    def __call__(self, *arguments: Any) -> int:
        if self.compiled is not None:
            return self.compiled(*arguments)
        with np.errstate(over="ignore"):  # A word of bits may wrap round.
            return self.function(*arguments)

    @cached_property
    def cache(self) -> Cache:
        return Cache(self.function)

    def should_compile(self, work: int, time_limit: float | None) -> bool:
        """Before a turn of this much work."""
        if self.compiled is not None or Entry.is_barred:
            return False
        if Entry.is_eager or CLOCK.timekeepers:  # Whoever times this process means the real thing.
            return True
        # A longer turn means a large table. A small question ends well within the shortest.
        ahead = work / _WORK_IN_A_SECOND if work > _SHORTEST_TURN else 0
        if Entry.all_interpreted + ahead <= _BEFORE_LOADING and not Entry.has_numba_loaded:
            return False
        if self.cache.is_filled:
            return True
        patience = _BEFORE_COMPILING if time_limit is None else min(_BEFORE_COMPILING, time_limit)
        return self.interpreted + ahead > max(patience, _BEFORE_LOADING)

    def compile(self, arguments: tuple[Any, ...]) -> None:
        with _lock, off_the_clock(), collector_paused():
            try:
                with uninterrupted():  # Interrupted while it loads, numba stays broken.
                    from workbench.solvers.common import compiler
                self.compiled = self.compiled or compiler.compiled(
                    self.function, arguments, self.cache
                )
                Entry.has_numba_loaded = True
            except Exception as error:  # A broken installation can raise anything.
                Entry.is_barred = True
                reason = f"{type(error).__name__}: {error}".strip().splitlines()[0]
                _tell(f"numba does not work here, so the search is far slower ({reason})")


def resume(run: Run, meter: Meter, work: int, entry: Entry, *arguments: Any) -> int:
    """Give an entry a turn of about `work`. It cannot be stopped, so it pauses by itself.

    Neither compiling nor the interpreted start that stands in for it counts against the time limit.
    A short limit would never let them finish.
    """
    run.check(0)
    if entry.should_compile(work, run.time_limit):
        began = time.perf_counter()
        entry.compile(arguments)
        run.excuse(time.perf_counter() - began)
    before, meter.nodes = int(meter.work), 0
    meter.pause_at = before + work
    began, processor = time.perf_counter(), time.process_time()
    outcome = int(entry(*arguments))
    done, nodes = int(meter.work) - before, int(meter.nodes)
    if entry.compiled is None and not Entry.is_barred:
        run.excuse(time.perf_counter() - began)
        # Some steps take longer than they count for.
        cost = max(done / _WORK_IN_A_SECOND, time.process_time() - processor)
        entry.interpreted += cost
        Entry.all_interpreted += cost
    run.work += done + _CALL
    if nodes:
        run.stats["nodes"] += nodes
    return outcome


def turn_length(one_pass: int, spent: int) -> int:
    """Long enough to be worth the call, and never more than a few tenths of a second."""
    return min(max(4 * one_pass, _SHORTEST_TURN, min(spent // 4, 10_000_000)), 40_000_000)


@contextmanager
def eagerly() -> Iterator[None]:
    """Compile every entry that the block reaches."""
    before, Entry.is_eager = Entry.is_eager, True
    try:
        yield
    finally:
        Entry.is_eager = before


@cache
def _tell(message: str) -> None:
    logging.getLogger("workbench").warning(message)
