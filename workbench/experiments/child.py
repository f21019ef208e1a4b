"""The process in which measurements run. It reads jobs from stdin and reports on stdout."""

import faulthandler
import gc
import json
import os
import pickle
import platform
import queue
import re
import sys
import threading
import time
from collections.abc import Callable, Mapping
from contextlib import suppress
from functools import cache, partial
from importlib.metadata import version
from pathlib import Path
from typing import IO, Any

from workbench.model import Answer, Confidence, Database, NotApplicable, Problem, Support
from workbench.questions import solve

_LIBRARIES = ["rule-workbench", "networkx", "numba", "numpy", "python-sat"]


def serve() -> None:
    jobs_in, reports = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "w")
    # What the measured code reads or prints must not touch the conversation.
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    jobs: queue.Queue[tuple[list[str], bytes]] = queue.Queue()
    threading.Thread(target=_listen, args=(jobs_in, jobs), daemon=True).start()

    def report(**message: Any) -> None:
        print(json.dumps(message), file=reports, flush=True)

    while True:
        path, payload = jobs.get()
        sys.path += [folder for folder in path if folder not in sys.path]
        report(**environment())
        try:
            report(**_measure(report, *pickle.loads(payload)))
        except MemoryError:
            report(status="memory")
        except Exception as error:
            report(status="error", error=f"{type(error).__name__}: {error}"[:500])
        faulthandler.cancel_dump_traceback_later()


def _listen(source: IO[bytes], jobs: "queue.Queue[Any]") -> None:
    """The end of input means that the parent is gone, and then so must this process be."""
    with suppress(EOFError, pickle.UnpicklingError):
        while True:
            jobs.put(pickle.load(source))
    os._exit(0)


def _measure(
    report: Callable[..., None],
    make: Any,
    method: Any,
    expected: Any,
    size: int,
    seed: int,
    timeout: float,
) -> dict[str, Any]:
    instance = make(size, seed)
    if isinstance(method, str):
        warm_up(method)
        method = partial(solve, method=method)
    getattr(method, "warm_up", lambda: None)()
    expected = expected(size, seed) if callable(expected) else expected
    gc.collect()
    with suppress(OSError):
        Path("/proc/self/clear_refs").write_text("5")  # Forget the peak so far.
    # A last resort if the parent is killed while native code holds the GIL.
    faulthandler.dump_traceback_later(timeout + 5, exit=True)
    report(started=True, expected=_verdict(expected))

    cpu, wall = _cpu_seconds(), time.perf_counter()
    result = method(instance)
    wall, cpu = time.perf_counter() - wall, _cpu_seconds() - cpu

    counts: Mapping[str, Any] = {}
    if isinstance(result, Answer):
        counts, result = result.stats, result.verdict
    elif isinstance(result, Mapping):
        counts, result = {k: v for k, v in result.items() if k != "verdict"}, result.get("verdict")
    return {
        "status": "ok",
        "verdict": _verdict(result),
        "seconds": round(wall, 7),
        "cpu_seconds": round(cpu, 7),
        "peak_memory": _peak_memory(),
        "counts": {str(name): int(count) for name, count in counts.items()},
    }


def _verdict(value: object) -> str | None:
    return None if value is None else {"True": "yes", "False": "no"}.get(str(value), str(value))


@cache
def warm_up(method: str) -> None:
    """Import and compile, by problems that between them reach every kernel."""
    database = Database.from_baskets(map(list, ["ab", "ab", "cd", "cd", "ef", "ef", "gh", "gh"]))
    for name in ("search", method) if method == "auto" else (method,):
        for index in (Support(), Confidence()):
            with suppress(NotApplicable):
                solve(Problem(database, index, k=2, s="1/4"), name)


def _cpu_seconds() -> float:
    times = os.times()
    return time.process_time() + times.children_user + times.children_system


def _peak_memory() -> int:
    """In bytes, where the system keeps track. The parent also samples."""
    with suppress(OSError):
        if peak := re.search(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text()):
            return int(peak[1]) * 1024
    return 0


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


if __name__ == "__main__":
    serve()
