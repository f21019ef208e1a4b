"""The process in which measurements run. It reads jobs from stdin and reports on stdout."""

import faulthandler
import gc
import json
import math
import os
import pickle
import sys
import time
from collections.abc import Callable, Mapping
from contextlib import ExitStack, suppress
from copy import copy
from functools import partial
from numbers import Integral
from typing import Any

from workbench.experiments.command import Command
from workbench.experiments.storing.fingerprint import Code, other_versions
from workbench.model import (
    Answer,
    InputError,
    Problem,
)
from workbench.processes.blame import blamed
from workbench.processes.meters import MemoryMeter, cpu_seconds, environment
from workbench.questions import solve
from workbench.questions.warm_up import warm_up


def serve() -> None:
    jobs_in, reports = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "w")
    # What the measured code reads or prints must not touch the conversation.
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)

    def report(**message: Any) -> None:
        print(json.dumps(message), file=reports, flush=True)

    while True:
        try:
            path, payload = pickle.load(jobs_in)
        except (EOFError, pickle.UnpicklingError):
            # The runner is gone. Its guardian finds this process's descendants only through it.
            time.sleep(10)
            os._exit(0)
        sys.path += [folder for folder in path if folder not in sys.path]
        report(**environment())
        try:
            report(**_measure(report, *pickle.loads(payload)))
        except MemoryError:
            report(status="memory")
        except Exception as error:
            report(status="error", error=blamed(error))
        faulthandler.cancel_dump_traceback_later()


def _measure(
    report: Callable[..., None],
    make: Any,
    method: Any,
    expected: Any,
    size: int,
    seed: int,
    timeout: float,
    code: Code,
) -> dict[str, Any]:
    instance = make(size, seed)
    if isinstance(method, str):
        warm_up(method)
        method = partial(solve, method=method)
    getattr(method, "warm_up", lambda: None)()
    expected = expected(size, seed) if callable(expected) else expected
    if stale := other_versions(code):
        raise InputError(
            f"the module {stale[0]} is not the same here as in the runner, which may have "
            "imported it before an edit, or be on another machine"
        )
    known: dict[str, Any] = {"expected": _verdict(expected)}
    if isinstance(instance, Problem):
        # Counted on a copy: the database would remember it, and spare the method that work.
        database = copy(instance.database)
        known["cells"] = len(database) * len(database.attributes) - database.nulls
    report(**known)

    with ExitStack() as stack:
        is_command = isinstance(method, Command)
        timed = (
            stack.enter_context(method.prepared(instance))
            if is_command
            else partial(method, instance)
        )
        gc.collect()
        memory = MemoryMeter()
        # A last resort, if both the runner and its guardian are killed.
        faulthandler.dump_traceback_later(timeout + 5, exit=True)
        report(started=True, baseline=memory.baseline)
        cpu, wall = cpu_seconds(), time.perf_counter()
        result = timed()
        wall, cpu = time.perf_counter() - wall, cpu_seconds() - cpu

    counts: Mapping[str, Any] = {}
    if isinstance(result, Answer):
        counts, result = result.stats, result.verdict
    elif isinstance(result, Mapping):
        counts, result = {k: v for k, v in result.items() if k != "verdict"}, result.get("verdict")
    if result is None and expected is not None:
        raise InputError(f"the method gave no verdict, where {known['expected']!r} is expected")
    return {
        "status": "ok",
        "verdict": _verdict(result),
        "seconds": round(wall, 7),
        "cpu_seconds": round(cpu, 7),
        "peak_memory": memory.peak,
        # The system keeps only the largest subprocess's peak, so smaller ones would go unseen.
        "spent": memory.subprocess_peak > 0,
        "counts": {str(name): _count(name, count) for name, count in counts.items()},
    }


def _count(name: object, value: Any) -> int | float:
    if isinstance(value, Integral):
        return int(value)
    with suppress(TypeError, ValueError):
        if math.isfinite(number := float(value)):
            return int(number) if number.is_integer() else number
    raise InputError(f"the count {name!r} must be a finite number, not {value!r}")


def _verdict(value: object) -> str | None:
    return None if value is None else {"True": "yes", "False": "no"}.get(str(value), str(value))


if __name__ == "__main__":
    serve()
