"""What all comparisons share."""

import os
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any, TypeVar

T = TypeVar("T")
Lines = Iterator[tuple[Any, ...]]


def timed(
    work: Callable[..., T], *arguments: Any, runs: int = 1, **options: Any
) -> tuple[T, float]:
    """The result, and the shortest of `runs` times."""
    times = []
    for _ in range(runs):
        start = time.perf_counter()
        result = work(*arguments, **options)
        times.append(time.perf_counter() - start)
    return result, min(times)


def agree(*answers: object) -> None:
    if len(set(answers)) > 1:
        sys.exit(f"the answers disagree: {answers}")


def public(name: str) -> Path:
    if "WORKBENCH_DATA" not in os.environ:
        sys.exit("set WORKBENCH_DATA to the folder of public files (see docs/performance.md)")
    return Path(os.environ["WORKBENCH_DATA"], name)


def in_a_new_process(code: str, runs: int = 1) -> tuple[str, float, int | str]:
    """What the code prints, the shortest time, and the peak memory in MB."""
    # The process reports its own peak: a child's rusage would start from this one's.
    status = "\nprint(open('/proc/self/status').read())" if sys.platform == "linux" else ""
    command = [sys.executable, "-c", code + status]
    output, seconds = timed(subprocess.check_output, command, text=True, runs=runs)
    peaks = [line.split()[1] for line in output.splitlines() if line.startswith("VmHWM")]
    return output, seconds, int(peaks[0]) // 1000 if peaks else "not known"
