"""Holding a child, with all the processes that it starts, to its limits on time and memory.

*Memory* is their resident size, less what a fork inherited.

*Time* is by the wall for a stage that asks for that. Any other is charged for computing and for
being blocked, but not for waiting to get a core: a busy machine should stop nothing that a quiet
one would let finish. Only Linux tells those two kinds of waiting apart. So on every system, a child
counts as blocked while it uses under a tenth of a core.
"""

import time
from collections import Counter
from contextlib import suppress
from typing import NamedTuple

import psutil

from workbench.processes.tasks import Cause, Stage

_WINDOW_SECONDS = 0.2
"""Use of the processor is judged over this long, since it is counted in ticks of some 10 ms."""
_BLOCKED_BELOW = 0.1
_SECONDS_BETWEEN_CENSUSES = 0.1


class _Reading(NamedTuple):
    wall: float
    processor: float


class Limits:
    """Watches one task. Call `passed` every few milliseconds."""

    def __init__(self, process: psutil.Process, inherited: int, memory: int, stage: Stage) -> None:
        self.blocked: Counter[str] = Counter()
        self._family, self._inherited, self._memory = [process], inherited, memory
        self._next_census = time.monotonic() + _SECONDS_BETWEEN_CENSUSES
        self._paused_at: float | None = None
        self.begin(stage)

    def begin(self, stage: Stage) -> None:
        self.stage, self.peak_memory = stage, 0
        self._began = time.monotonic()
        self._window: _Reading | None = None
        self._computing = self._blocked = 0.0

    @property
    def is_paused(self) -> bool:
        return self._paused_at is not None

    def pause(self, paused: bool) -> None:
        now = time.monotonic()
        if self._paused_at is not None:
            self._began += now - max(self._paused_at, self._began)
        self._paused_at, self._window = now if paused else None, None

    def passed(self) -> tuple[Cause, str] | None:
        """The limit that has been passed, if any, and words for that."""
        now = time.monotonic()
        if now >= self._next_census:
            self._next_census = now + _SECONDS_BETWEEN_CENSUSES
            with suppress(psutil.Error):
                self._family[1:] = self._family[0].children(recursive=True)
        self.peak_memory = max(self.peak_memory, self._resident())
        if self.peak_memory > self._memory:
            return Cause.MEMORY, f"took over {self._memory / 2**30:.2g} GB of memory"
        if self.is_paused or self._charged(now) <= self.stage.seconds:
            return None
        cause = Cause.BLOCKED if self._blocked > self._computing else Cause.TIME
        return cause, f"was still running after {self.stage.seconds:g} s"

    def _charged(self, now: float) -> float:
        if self.stage.by_the_wall:
            return now - self._began
        reading = _Reading(now, self._processor_seconds())
        self._window = self._window or reading
        elapsed = now - self._window.wall
        # Several threads count as one. A process that has ended may take its time with it.
        computed = min(max(reading.processor - self._window.processor, 0), elapsed)
        if elapsed < _WINDOW_SECONDS:
            return self._computing + self._blocked + computed
        self._window = reading
        if computed < _BLOCKED_BELOW * elapsed:
            # A far longer window means that the whole machine stood still.
            seconds = min(elapsed, 2 * _WINDOW_SECONDS)
            self._blocked += seconds
            self.blocked[self.stage.name] += seconds  # type: ignore[assignment]
        else:
            self._computing += computed
        return self._computing + self._blocked

    def _resident(self) -> int:
        total = 0
        for process in self._family:
            with suppress(psutil.Error):
                total += max(process.memory_info().rss - self._inherited, 0)
        return total

    def _processor_seconds(self) -> float:
        total = 0.0
        for process in self._family:
            with suppress(psutil.Error):
                times = process.cpu_times()
                total += times.user + times.system + times.children_user + times.children_system
        return total
