"""Giving tasks to child processes, and killing those that pass a limit."""

import json
import os
import sys
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from queue import Empty, SimpleQueue
from subprocess import DEVNULL, Popen

from workbench.processes import guardian, starting
from workbench.processes.child import Child, Inbox
from workbench.processes.interrupts import uninterrupted
from workbench.processes.messages import packed
from workbench.processes.tasks import CannotBeSent, Cause, Outcome, Stopped, Task
from workbench.processes.worker import Setup

FORKS_ARE_SAFE = sys.platform == "linux"

_POLL_SECONDS = 0.01
_MORE_IDLE_THAN_JOBS = 6


class Supervisor:
    """Runs up to `jobs` tasks at once. Close it when you are done.

    Starting a child takes longer than most tasks, so one that has finished well is used again.
    A fork starts at once and needs no pickling, but lacks its parent's threads: see `confirmed`.

    The methods call `check` every few milliseconds. It may raise, to give up.
    """

    def __init__(self, jobs: int, setup: Setup, may_fork: bool = False) -> None:
        self._jobs, self._setup = jobs, setup
        # Packing it now also lets a class that travels by value be known when it comes back.
        can_be_sent = _can_be_sent(setup)
        self._forks = may_fork and hasattr(os, "fork") and (FORKS_ARE_SAFE or not can_be_sent)
        self._confirmed: set[Cause] = set()
        self._idle: list[Child] = []
        self._busy: dict[Child, int] = {}
        self._inbox: Inbox = SimpleQueue()
        self._guardian: Popen[bytes] | None = None
        self._next_look = 0.0

    def as_they_end(
        self, tasks: Sequence[Task], check: Callable[[], None] = lambda: None
    ) -> Iterator[tuple[int, Outcome]]:
        """Each task's position, with its outcome."""
        for child in list(self._busy):  # Left by an earlier caller that had seen enough.
            self._end(child)
        started = 0
        while started < len(tasks) or self._busy:
            check()
            if started < len(tasks) and len(self._busy) < self._jobs and self._inbox.empty():
                self._start(tasks[started], started)
                started += 1
            elif (ended := self._next_outcome()) is not None:
                child, outcome = ended
                position = self._busy[child]
                self._release(child)
                yield position, outcome

    def in_order(self, tasks: Sequence[Task], check: Callable[[], None]) -> Iterator[Outcome]:
        """The outcomes in the order of the tasks, each `confirmed`."""
        turn = 0
        while turn < len(tasks):
            for outcome in _sorted(self.as_they_end(tasks[turn:], check)):
                turn += 1
                if isinstance(outcome, Stopped) and self._could_be_the_fork(outcome):
                    yield self.confirmed(tasks[turn - 1], outcome, check)
                    break  # That has ended the tasks under way, so they begin again.
                yield outcome

    @property
    def is_off_the_clock(self) -> bool:
        """Is a child at work that is charged to nobody, such as compiling?"""
        return any(child.is_off_the_clock for child in self._busy)

    def once(self, task: Task, check: Callable[[], None]) -> Outcome:
        """The outcome, not confirmed."""
        return next(self.as_they_end([task], check))[1]

    def confirmed(self, task: Task, stopped: Stopped, check: Callable[[], None]) -> Outcome:
        """The outcome in a fresh process, if the task stalled or crashed in a fork.

        Right code does that if it uses a thread pool, or OpenMP, that the parent has used before.
        If it ends otherwise this time, no more forks are made.
        """
        if not self._could_be_the_fork(stopped):
            return stopped
        self._use_forks(False)
        try:
            second = self.once(task, check)
        except CannotBeSent:
            self._use_forks(True)
            return stopped._replace(in_doubt=stopped.cause is not Cause.TIME)
        if isinstance(second, Stopped) and second.cause is stopped.cause:
            self._confirmed.add(stopped.cause)
            self._use_forks(True)
        return second

    def close(self) -> None:
        with uninterrupted():
            for child in [*self._idle, *self._busy]:
                self._end(child)
            if self._guardian is not None:
                self._guardian.kill()
                self._guardian.communicate()
                self._guardian = None

    def _could_be_the_fork(self, stopped: Stopped) -> bool:
        return stopped.in_a_fork and stopped.cause not in {Cause.MEMORY, *self._confirmed}

    def _use_forks(self, forks: bool) -> None:
        self._forks = forks
        for child in list(self._idle):
            self._end(child)

    def _start(self, task: Task, position: int) -> None:
        with uninterrupted():
            child = next((each for each in reversed(self._idle) if each.kind == task.kind), None)
            if child is None:
                child = Child(self._setup, self._forks, self._inbox)
                self._tell_the_guardian(child, child.folder)
            else:
                self._idle.remove(child)
            self._busy[child] = position
        child.start(task)

    def _next_outcome(self) -> tuple[Child, Outcome] | None:
        """Take in one message. If there is none, look at the limits."""
        try:
            child, message = self._inbox.get(timeout=max(self._next_look - time.monotonic(), 0))
        except Empty:
            for child in self._busy:
                if (stopped := child.look()) is not None:
                    return child, stopped
            self._next_look = time.monotonic() + _POLL_SECONDS
            return None
        if child in self._busy:
            outcome = child.hear(message)
            return None if outcome is None else (child, outcome)
        if message is None and child in self._idle:
            self._end(child)
        return None

    def _release(self, child: Child) -> None:
        if not child.can_go_on:
            self._end(child)
            return
        self._idle.append(child)
        del self._busy[child]
        if len(self._idle) > self._jobs + _MORE_IDLE_THAN_JOBS:
            self._end(self._idle[0])

    def _end(self, child: Child) -> None:
        with uninterrupted():
            child.kill()
            self._tell_the_guardian(child, None)
            self._busy.pop(child, None)
            if child in self._idle:
                self._idle.remove(child)

    def _tell_the_guardian(self, child: Child, folder: str | None) -> None:
        if self._guardian is None:
            self._guardian = starting.python([guardian.__file__], stdout=DEVNULL, stderr=DEVNULL)
        assert self._guardian.stdin is not None
        with suppress(OSError):
            self._guardian.stdin.write(json.dumps([child.process.pid, folder]).encode() + b"\n")
            self._guardian.stdin.flush()


def _sorted(outcomes: Iterator[tuple[int, Outcome]]) -> Iterator[Outcome]:
    """Each as soon as all before it have come."""
    early: dict[int, Outcome] = {}
    turn = 0
    for position, outcome in outcomes:
        early[position] = outcome
        while turn in early:
            yield early.pop(turn)
            turn += 1


def _can_be_sent(setup: Setup) -> bool:
    try:
        packed(setup, for_a_fork=False)
    except CannotBeSent:
        return False
    return True
