"""One measurement: the task that makes it in a child process, and the record of its outcome."""

import faulthandler
import gc
import math
import pickle
import sys
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from copy import copy
from functools import partial
from numbers import Integral
from typing import Any, NamedTuple

import psutil

from workbench.experiments.command import Command
from workbench.experiments.running.machine import environment
from workbench.experiments.storing.fingerprint import Code, other_versions
from workbench.experiments.storing.records import Record
from workbench.model import Answer, InputError, Problem
from workbench.processes.blame import blamed
from workbench.processes.clock import CLOCK, wall_seconds
from workbench.processes.meters import MemoryMeter, cpu_seconds
from workbench.processes.tasks import Cause, Done, Outcome, Stage, Stopped
from workbench.processes.worker import Worker
from workbench.questions import solve
from workbench.questions.warm_up import warm_up

_SET_UP = Stage("set-up", 600, by_the_wall=True)
"""Imports, compiling and making the instance."""
_MOST_KEPT = 400 << 20
"""A child that has grown beyond this many bytes is not used again."""


class Measurement(NamedTuple):
    make: Callable[[int, int], Any]
    method: Any
    expected: Any
    size: int
    seed: int
    timeout: float
    code: Code
    """The user's modules, as the runner has them."""


def measure(worker: Worker, pickled: bytes, path: list[str], memory: int) -> Record:
    """The task. Unpickling imports the user's modules, so a fault there is a result too.

    `path` is the runner's `sys.path`: on a cluster, this process was started by another.
    """
    sys.path += [folder for folder in path if folder not in sys.path]
    worker.begin(_SET_UP)
    worker.report(**environment())
    try:
        record = _measure(worker, pickle.loads(pickled))
    except MemoryError:
        record = {"status": "memory"}
    except Exception as error:
        record = {"status": "error", "error": blamed(error)}
    has_grown = psutil.Process().memory_info().rss > min(_MOST_KEPT, memory // 2)
    if record["status"] != "ok" or has_grown:
        worker.retire()
    return record


def record_of(outcome: Outcome, timeout: float, memory: int) -> Record:
    """In the runner: what is stored of the task's outcome."""
    record = outcome.facts | (outcome.value if isinstance(outcome, Done) else _failure(outcome))
    record["peak_memory"] = max(outcome.peak_memory, record.get("peak_memory", 0))
    if "baseline" in record:
        record["added_memory"] = max(0, record["peak_memory"] - record.pop("baseline"))
    # A limit may be passed between two looks of the supervisor. That is no measurement either.
    if record["status"] == "ok":
        if record["peak_memory"] > memory:
            record["status"] = "memory"
        elif record["seconds"] > timeout or record["verdict"] == "unknown":
            record["status"] = "timeout"
    if record["status"] == "ok":
        return record
    at_least = min(record.get("seconds", timeout), timeout)
    seconds = at_least if record["status"] == "timeout" else None
    return record | {"verdict": None, "seconds": seconds, "cpu_seconds": None, "counts": {}}


def _failure(stopped: Stopped) -> Record:
    if stopped.cause is Cause.MEMORY:
        return {"status": "memory"}
    if stopped.cause is Cause.CRASH or "baseline" not in stopped.facts:
        return {"status": "error", "error": f"{stopped.stage.name} {stopped.why}"}
    return {"status": "timeout"}


def _measure(worker: Worker, m: Measurement) -> Record:
    instance = m.make(m.size, m.seed)
    expected = m.expected(m.size, m.seed) if callable(m.expected) else m.expected
    worker.report(expected=_verdict(expected))
    if isinstance(instance, Problem):
        # Counted on a copy: the database would remember it, and spare the method that work.
        database = copy(instance.database)
        worker.report(cells=len(database) * len(database.attributes) - database.nulls)

    with _prepared(m.method, instance) as timed:
        if stale := other_versions(m.code):
            raise InputError(
                f"the module {stale[0]} is not the same here as in the runner, which may have "
                "imported it before an edit, or be on another machine"
            )
        gc.collect()
        memory = MemoryMeter()
        worker.report(baseline=memory.baseline)
        with _dying_after(m.timeout + 5):
            worker.begin(Stage("the method", m.timeout, by_the_wall=True))
            cpu, wall = cpu_seconds(), wall_seconds()
            result = timed()
            wall, cpu = wall_seconds() - wall, cpu_seconds() - cpu

    if memory.subprocess_peak > 0:
        # The system keeps only the largest subprocess's peak, so smaller ones would go unseen.
        worker.retire()
    verdict, counts = _verdict_and_counts(result)
    if verdict is None and expected is not None:
        raise InputError(f"the method gave no verdict, where {_verdict(expected)!r} is expected")
    return {
        "status": "ok",
        "verdict": _verdict(verdict),
        "seconds": round(wall, 7),
        "cpu_seconds": round(cpu, 7),
        "peak_memory": memory.peak,
        "counts": {str(name): _count(name, count) for name, count in counts.items()},
    }


@contextmanager
def _dying_after(seconds: float) -> Iterator[None]:
    """A last resort, if both the runner and its guardian are killed."""

    @contextmanager
    def put_off() -> Iterator[None]:
        faulthandler.cancel_dump_traceback_later()
        yield
        faulthandler.dump_traceback_later(seconds, exit=True)

    faulthandler.dump_traceback_later(seconds, exit=True)
    CLOCK.timekeepers.append(put_off)
    try:
        yield
    finally:
        CLOCK.timekeepers.remove(put_off)
        faulthandler.cancel_dump_traceback_later()


@contextmanager
def _prepared(method: Any, instance: Any) -> Iterator[Callable[[], Any]]:
    """Do all that is not to be timed, and give the rest."""
    if isinstance(method, Command):
        with method.prepared(instance) as run:
            yield run
    elif isinstance(method, str):
        warm_up(method)
        yield partial(solve, instance, method)
    else:
        if hasattr(method, "warm_up"):
            method.warm_up()
        yield partial(method, instance)


def _verdict_and_counts(result: Any) -> tuple[Any, Mapping[str, Any]]:
    if isinstance(result, Answer):
        return result.verdict, result.stats
    if isinstance(result, Mapping):
        return result.get("verdict"), {k: v for k, v in result.items() if k != "verdict"}
    return result, {}


def _count(name: object, value: Any) -> int | float:
    if isinstance(value, Integral):
        return int(value)
    with suppress(TypeError, ValueError):
        if math.isfinite(number := float(value)):
            return int(number) if number.is_integer() else number
    raise InputError(f"the count {name!r} must be a finite number, not {value!r}")


def _verdict(value: object) -> str | None:
    return None if value is None else {"True": "yes", "False": "no"}.get(str(value), str(value))
