"""What a method is given besides the problem: its limits, and a place for its counts."""

import math
import threading
import time
from collections import Counter
from collections.abc import Callable, Iterator
from concurrent.futures import Future, wait
from contextlib import contextmanager, suppress
from functools import cached_property
from numbers import Real
from typing import TypeVar

from workbench.model import Database, InputError
from workbench.model.values import natural
from workbench.solvers.common.table import Prepared

T = TypeVar("T")

_MOST_CORES = 16


class OutOfTime(Exception):
    """The deadline has passed. `solve` turns this into "unknown"."""


class _OutOfWork(Exception):
    pass


class Run:
    """One call of `solve`, `best`, `longest` or `find_clique`.

    `work` counts what the methods report, in units of about one visit to a cell. Strategies are
    steered by it and never by the clock, so that answers and counts are the same on any machine.
    """

    def __init__(self, timeout: float | None = None, jobs: int | None = 1) -> None:
        if timeout is not None and not (isinstance(timeout, Real) and timeout >= 0):
            raise InputError(f"the time limit must be 0 or more seconds, not {timeout!r}")
        self.time_limit = None if timeout is None else float(timeout)
        self._jobs = None if jobs is None else natural(jobs, "jobs", 1)
        self.started = time.perf_counter()
        self.deadline = math.inf if timeout is None else self.started + float(timeout)
        self.work = 0
        self.stats: Counter[str] = Counter()
        self.notes: list[str] = []
        self.watch: Callable[[], None] = lambda: None
        """Called at each check, to show progress."""
        self._most_work = math.inf
        self._stopped = False
        self._prepared: Prepared | None = None

    @cached_property
    def jobs(self) -> int:
        """How many threads a hard question may use."""
        return self._jobs or all_cores()

    @property
    def seconds(self) -> float:
        return time.perf_counter() - self.started

    @property
    def remaining(self) -> float | None:
        """The seconds left, as a `timeout` to pass on."""
        return None if self.deadline == math.inf else max(0.0, self.deadline - time.perf_counter())

    def prepared(self, database: Database) -> Prepared:
        """Kept from one question to the next, as long as they are about the same database."""
        if self._prepared is None or self._prepared.database is not database:
            self._prepared = Prepared(database)
        return self._prepared

    def check(self, work: int = 1000) -> None:
        """Report `work` done, and raise if the method must stop. Call it several times a second."""
        self.work += work
        if self._stopped or time.perf_counter() >= self.deadline:
            raise OutOfTime
        if self.work > self._most_work:
            raise _OutOfWork
        self.watch()

    def excuse(self, seconds: float) -> None:
        """Do not count `seconds` against the time limit."""
        self.deadline += seconds

    @contextmanager
    def at_most(self, work: int) -> Iterator[None]:
        """Abandon the block quietly once it has reported more than `work`."""
        self._most_work = self.work + work
        try:
            with suppress(_OutOfWork):
                yield
        finally:
            self._most_work = math.inf

    def shielded(self, work: Callable[[], T]) -> T:
        """Do `work`, which is short or calls `check`, on a thread of its own.

        On the main thread python-sat takes over Ctrl-C, and does not survive it. This way the
        signal reaches the waiting thread, which asks the work to stop and lets it clean up.
        """
        future, worker = _on_a_thread(work)
        try:
            worker.start()
            while not wait([future], timeout=0.05).done:
                self.watch()
        except BaseException:
            self._stopped = True
            if worker.is_alive():
                worker.join()
            raise
        return future.result()

    def together(self, work: Callable[[], None], threads: int) -> None:
        """Do `work` on this thread and on others at once, and wait for all. It must call `check`,
        or be short: that is how the others learn that one has raised, or of Ctrl-C.

        A limit on work waits until they are done, so that their timing cannot matter to it.
        """
        most_work, self._most_work = self._most_work, math.inf
        helpers = [_on_a_thread(work) for _ in range(threads - 1)]
        try:
            for _, thread in helpers:
                thread.start()
            work()
            for future, _ in helpers:
                future.result()
        finally:
            self._stopped = True
            for _, thread in helpers:
                if thread.is_alive():
                    thread.join()
            self._stopped, self._most_work = False, most_work

    def or_give_up(self, work: Callable[[], T]) -> T:
        """Do `work`, which cannot be stopped but is bounded and changes nothing. If the run must
        stop first, the work is left to end by itself."""
        self.check()
        future, worker = _on_a_thread(work)
        worker.start()
        while not wait([future], timeout=0.05).done:
            self.check(0)
        return future.result()


def all_cores() -> int:
    import joblib  # It knows of containers' quotas, but is slow to import.

    return min(int(joblib.cpu_count()), _MOST_CORES)


def _on_a_thread(work: Callable[[], T]) -> tuple[Future[T], threading.Thread]:
    future: Future[T] = Future()

    def target() -> None:
        try:
            future.set_result(work())
        except BaseException as error:
            future.set_exception(error)

    return future, threading.Thread(target=target, daemon=True)
