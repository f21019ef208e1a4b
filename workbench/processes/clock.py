"""Time that is charged to nobody: compiling the search, which happens once, whoever asks first."""

import time
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, ExitStack, contextmanager
from dataclasses import dataclass, field


@dataclass
class _Clock:
    wall: float = 0.0
    processor: float = 0.0
    """The seconds that have been spent off the clock."""
    timekeepers: list[Callable[[], AbstractContextManager[None]]] = field(default_factory=list)
    """Whoever limits this process's time adds a way to stop their clock for a block."""


CLOCK = _Clock()


@contextmanager
def off_the_clock() -> Iterator[None]:
    with ExitStack() as stack:
        for stopped in CLOCK.timekeepers:
            stack.enter_context(stopped())
        wall, processor = time.perf_counter(), time.process_time()
        try:
            yield
        finally:
            CLOCK.wall += time.perf_counter() - wall
            CLOCK.processor += time.process_time() - processor


def wall_seconds() -> float:
    """As `time.perf_counter`, but it stands still off the clock."""
    return time.perf_counter() - CLOCK.wall
