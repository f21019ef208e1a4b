"""What a process can find out about its own time and memory."""

import ctypes
import os
import re
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path
from typing import Any

import psutil

from workbench.processes.clock import CLOCK

_programs_seconds = 0.0
"""On Windows: the processor time of the programs that `run_program` has run."""


class MemoryMeter:
    """From now on, in bytes, where the system keeps track. The supervisor also samples."""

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
    """Of this process, and of those that it has started and waited for."""
    times = os.times()
    own = time.process_time() - CLOCK.processor
    return own + times.children_user + times.children_system + _programs_seconds


def run_program(words: list[str]) -> subprocess.CompletedProcess[bytes]:
    """Run it to its end, so that `cpu_seconds` counts it on every system."""
    global _programs_seconds
    pipes: Any = {"stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen(words, **pipes) as program:
        try:
            printed, complaints = program.communicate()
        finally:
            program.kill()
        if sys.platform == "win32":
            # Windows keeps no total for children, but knows each while its handle is open.
            created, ended, kernel, user = (ctypes.c_uint64() for _ in range(4))
            handle = ctypes.c_void_p(int(vars(program)["_handle"]))
            ctypes.windll.kernel32.GetProcessTimes(
                handle, *map(ctypes.byref, (created, ended, kernel, user))
            )
            _programs_seconds += (kernel.value + user.value) / 10**7
    return subprocess.CompletedProcess(words, program.returncode, printed, complaints)
