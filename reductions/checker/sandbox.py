"""Running tasks in other processes, under hard limits on each call of a user's code.

This guards against mistakes, not against malice: the code has all of the user's rights.
"""

import math
import os
import pickle
import sys
import time
import warnings
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from multiprocessing.connection import Connection, Pipe, wait
from typing import Any, NamedTuple

import psutil

from reductions.checker.worker import Stage, packed, work
from workbench import InputError
from workbench.processes import guardian
from workbench.solvers.common.run import Run, uninterrupted

FORKS = sys.platform == "linux"
"""A fork starts at once and needs no pickling, but is not safe on other systems."""
MEMORY = 1 << 30

_POLL_SECONDS = 0.02
_MOST_CROWDED = 20
"""A call is stopped after this many times its limit on the wall clock, whatever it was charged."""
_STARTING = Stage("starting a process", 120)


class Done(NamedTuple):
    """`asleep` has the seconds that each doer spent waiting, by samples."""

    value: Any
    asleep: Counter[str]


class Stopped(NamedTuple):
    """A task that was killed. `why` reads on from "it"."""

    stage: Stage
    why: str


class _Process:
    def __init__(self, context: Any) -> None:
        self.forked = FORKS or (hasattr(os, "fork") and not _can_be_sent(context))
        self.connection, self.process, self._join = (_fork if self.forked else _spawn)(context)
        self._baseline = math.inf
        self._begin(_STARTING)

    def start(self, task: Callable[..., Any], arguments: Sequence[Any]) -> None:
        self.asleep: Counter[str] = Counter()
        self._begin(_STARTING)
        message = packed((task, arguments), self.forked)
        with suppress(OSError):
            self.connection.send_bytes(message)

    def outcome(self) -> Done | Stopped | None:
        """Read what has come, and look at the clock and the memory."""
        try:
            while self.connection.poll():
                match pickle.loads(self.connection.recv_bytes()):
                    case "stage", stage:
                        self._begin(stage)
                    case "progress", _:
                        self._begin(self.stage)
                    case "line", line:
                        self.line = line
                    case "printed", (stream, text):
                        getattr(sys, stream).write(text)
                    case "error", error:
                        raise _Raised(error)
                    case "done", value:
                        return Done(value, self.asleep)
            why = self._overrun() if time.monotonic() >= self._looked + _POLL_SECONDS else None
        except (EOFError, OSError, psutil.Error):
            why = "ended its process"
        except _Raised as raised:
            raise raised.args[0] from None
        return None if why is None else Stopped(self.stage, why + self.line)

    def kill(self) -> None:
        with uninterrupted():
            guardian.end(self.process)
            self.connection.close()
            with suppress(OSError):
                self._join()

    def _begin(self, stage: Stage) -> None:
        self.stage, self.line = stage, ""
        self._began = time.monotonic()
        self._first_cpu: float | None = None
        self._slept = 0.0
        self._looked = getattr(self, "_looked", self._began)

    def _overrun(self) -> str | None:
        """Time is charged for computing and for sleeping, but not for waiting to get a core. So a
        busy machine stops nothing that a quiet one would let finish."""
        now, since = time.monotonic(), max(self._looked, self._began)
        self._looked = now
        with self.process.oneshot():
            cpu, memory = sum(self.process.cpu_times()[:2]), self.process.memory_info().rss
            if self.process.status() == psutil.STATUS_SLEEPING:
                nap = min(now - since, 2 * _POLL_SECONDS)
                self._slept += nap
                self.asleep[self.stage.doer] += nap  # type: ignore[assignment]
        if self.stage is not _STARTING:
            self._baseline = min(self._baseline, memory)
        if memory - self._baseline > MEMORY:
            return f"took over {MEMORY / 2**30:g} GB of memory"
        self._first_cpu = cpu if self._first_cpu is None else self._first_cpu
        charged = max(cpu - self._first_cpu, self._slept, (now - self._began) / _MOST_CROWDED)
        if charged > self.stage.seconds:
            return f"was still running after {self.stage.seconds:.2g} s"
        return None


class _Raised(Exception):
    """Carries an error of a task past the handlers for a broken pipe."""


class Sandbox:
    """Up to `jobs` processes that hold `context`. A task is a function of a `Worker`."""

    def __init__(self, context: Any, jobs: int) -> None:
        self._context, self._jobs = context, jobs
        self._idle: list[_Process] = []
        self._busy: dict[int, _Process] = {}

    def call(self, run: Run, task: Callable[..., Any], *arguments: Any) -> Done | Stopped:
        return next(self.each(run, task, [arguments]))

    def each(
        self, run: Run, task: Callable[..., Any], arguments: Sequence[Sequence[Any]]
    ) -> Iterator[Done | Stopped]:
        """The outcomes, in order. Raises OutOfTime when `run` does."""
        while self._busy:  # Left by an earlier caller that had seen enough.
            self._busy.popitem()[1].kill()
        ready: dict[int, Done | Stopped] = {}
        started = 0
        for wanted in range(len(arguments)):
            while wanted not in ready:
                run.check()
                while started < len(arguments) and len(self._busy) < self._jobs:
                    with uninterrupted():
                        process = self._idle.pop() if self._idle else _Process(self._context)
                        self._busy[started] = process
                    process.start(task, arguments[started])
                    started += 1
                wait([process.connection for process in self._busy.values()], _POLL_SECONDS)
                ready |= self._finished()
            yield ready.pop(wanted)

    def close(self) -> None:
        for process in [*self._idle, *self._busy.values()]:
            process.kill()
        self._idle, self._busy = [], {}

    def _finished(self) -> Iterator[tuple[int, Done | Stopped]]:
        for number, process in list(self._busy.items()):
            outcome = process.outcome()
            if isinstance(outcome, Done):
                self._idle.append(self._busy.pop(number))
            elif outcome is not None:
                self._busy.pop(number).kill()
            if outcome is not None:
                yield number, outcome


def _fork(context: Any) -> tuple[Connection, psutil.Process, Callable[[], Any]]:
    ours, theirs = Pipe()
    # So that a class which must travel by value is known again when it comes back.
    _can_be_sent(context)
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", ".*fork", DeprecationWarning)  # A notebook has threads.
        pid = os.fork()
    if pid == 0:
        ours.close()
        work(theirs, context, forked=True)
    theirs.close()
    return ours, psutil.Process(pid), lambda: os.waitpid(pid, 0)


def _spawn(context: Any) -> tuple[Connection, psutil.Process, Callable[[], Any]]:
    # Unlike the standard library's "spawn", loky does not run the user's script again.
    from joblib.externals.loky.backend import get_context

    if not _can_be_sent(context):
        raise InputError("on this system, a reduction and its problems must be picklable")
    ours, theirs = Pipe()
    process = get_context("loky").Process(target=work, args=(theirs, packed(context, False), False))
    process.start()
    theirs.close()
    return ours, psutil.Process(process.pid), process.join


def _can_be_sent(context: Any) -> bool:
    try:
        packed(context, forked=False)
    except InputError:
        return False
    return True
