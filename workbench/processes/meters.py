"""What a process can find out about its own time, memory and machine."""

import ctypes
import os
import platform
import re
import sys
import time
from contextlib import suppress
from functools import cache
from importlib.metadata import version
from pathlib import Path
from typing import Any

import psutil

_LIBRARIES = ["rule-workbench", "networkx", "numba", "numpy", "python-sat"]


class MemoryMeter:
    """From now on, in bytes, where the system keeps track. The runner also samples."""

    def __init__(self) -> None:
        if sys.platform == "linux":
            # Freed memory that stayed resident would be used again, and not be seen.
            getattr(ctypes.CDLL(None), "malloc_trim", lambda _: None)(0)
        self._inherited = _own_peak()
        with suppress(OSError):
            Path("/proc/self/clear_refs").write_text("5")  # Forget the peak so far.
        self.baseline = psutil.Process().memory_info().rss
        self._largest_before = _largest_subprocess()

    @property
    def subprocess_peak(self) -> int:
        """Of one that has ended, however short it was; 0 if none is known to have been larger
        than this process, whose own peak it inherits."""
        largest = _largest_subprocess()
        return largest if largest > max(self._largest_before, self._inherited, _own_peak()) else 0

    @property
    def peak(self) -> int:
        return max(_own_peak(), psutil.Process().memory_info().rss + self.subprocess_peak)


def _own_peak() -> int:
    with suppress(OSError):
        if peak := re.search(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text()):
            return int(peak[1]) * 1024
    return 0


def _largest_subprocess() -> int:
    if sys.platform == "win32":
        return 0
    import resource

    unit = 1 if sys.platform == "darwin" else 1024
    return resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss * unit


def cpu_seconds() -> float:
    times = os.times()
    return time.process_time() + times.children_user + times.children_system


@cache
def environment() -> dict[str, Any]:
    processor = platform.machine()
    with suppress(OSError):
        if model := re.search(r"model name\s*:\s*(.*)", Path("/proc/cpuinfo").read_text()):
            processor = model[1]
    return {
        "machine": {"system": platform.system(), "processor": processor, "cores": os.cpu_count()},
        "versions": {"python": platform.python_version()} | {n: version(n) for n in _LIBRARIES},
    }
