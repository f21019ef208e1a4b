"""What a method is given besides the problem: its deadline, and a place for its counts."""

import math
import signal
import threading
import time
from collections import Counter
from collections.abc import Callable, Iterator
from concurrent.futures import Future, wait
from contextlib import contextmanager, suppress
from numbers import Real
from typing import TypeVar

import numpy as np

from workbench.model import InputError

T = TypeVar("T")


class OutOfTime(Exception):
    """The deadline has passed. `solve` turns this into "unknown"."""


class Run:
    """One call of `solve`, `best` or `longest`."""

    def __init__(self, timeout: float | None = None) -> None:
        if timeout is not None and not (isinstance(timeout, Real) and timeout >= 0):
            raise InputError(f"the time limit must be 0 or more seconds, not {timeout!r}")
        self.started = time.perf_counter()
        self.deadline = math.inf if timeout is None else self.started + float(timeout)
        self._excused = 0.0
        self.stats: Counter[str] = Counter()
        self.notes: list[str] = []
        # An array, so that compiled code can watch it too.
        self.stop = np.zeros(1, dtype=np.int64)

    @property
    def seconds(self) -> float:
        return time.perf_counter() - self.started

    @property
    def remaining(self) -> float | None:
        """The seconds left, as a `timeout` to pass on."""
        return None if self.deadline == math.inf else max(0.0, self.deadline - time.perf_counter())

    def check(self) -> None:
        """Raise OutOfTime if the method must stop. Call it several times a second."""
        if self.stop[0] or time.perf_counter() >= self.deadline:
            raise OutOfTime

    def excuse(self, seconds: float) -> None:
        """Do not count `seconds` against the time limit."""
        self.deadline += seconds
        self._excused += seconds

    @contextmanager
    def at_most(self, share: float) -> Iterator[None]:
        """Abandon the block quietly once it has used `share` of the time that is left."""
        now, deadline, excused = time.perf_counter(), self.deadline, self._excused
        self.deadline = now + (deadline - now) * share
        with suppress(OutOfTime):
            yield
        self.deadline, self.stop[0] = deadline + self._excused - excused, 0

    def shielded(self, work: Callable[[], T]) -> T:
        """Do `work`, which watches `stop` or calls `check`, on a thread of its own.

        Native code cannot take a signal safely. This way Ctrl-C reaches the waiting thread,
        which asks the work to stop and lets it clean up.
        """
        future: Future[T] = Future()

        def target() -> None:
            try:
                future.set_result(work())
            except BaseException as error:
                future.set_exception(error)

        worker = threading.Thread(target=target, daemon=True)
        try:
            worker.start()
            while not wait([future], timeout=0.02).done:
                self.check()
        except BaseException:
            self.stop[0] = 1
            if worker.is_alive():
                worker.join()
            raise
        return future.result()


@contextmanager
def uninterrupted() -> Iterator[None]:
    """Hold back Ctrl-C until a short block is over, for work that must not be left half done."""
    previous = signal.getsignal(signal.SIGINT)
    if threading.current_thread() is not threading.main_thread() or not callable(previous):
        yield
        return
    pressed = []
    signal.signal(signal.SIGINT, lambda *details: pressed.append(details))
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, previous)
    if pressed:
        previous(*pressed[0])
