"""Running experiments: what to measure next, where, and what to make of the verdicts."""

import logging
import random
import sys
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor, as_completed
from contextlib import contextmanager
from typing import Any, TypeAlias

from workbench.experiments.design import Design
from workbench.experiments.fingerprint import fingerprint
from workbench.experiments.isolation import Children, Job, measure_on_worker
from workbench.experiments.progress import progress_bar
from workbench.experiments.results import Disagreement, Results
from workbench.experiments.store import Record, appending
from workbench.formats.source import PathLike
from workbench.model import InputError
from workbench.model.values import natural

_Submit: TypeAlias = Callable[[Job], "Future[dict[str, Any]]"]
_Key: TypeAlias = tuple[int, int, str]

_log = logging.getLogger("workbench")


def run_suite(
    experiments: Sequence[Design],
    path: PathLike | None = None,
    *,
    jobs: int = 1,
    scheduler: str | None = None,
    progress: bool = True,
) -> Results:
    """Run several experiments into one file. The arguments are those of `Experiment.run`."""
    if len({e.name for e in experiments}) < len(experiments):
        raise InputError("two experiments have the same name")
    total = sum(len(e.sizes) * len(e.seeds) * len(e.methods) for e in experiments)
    records: list[Record] = []
    with _executor(natural(jobs, "jobs", 1), scheduler) as submit, appending(path) as (old, append):
        # Before anything runs, so that a changed experiment is refused at once.
        runs = [_Run(experiment, old) for experiment in experiments]
        with progress_bar("measuring", total, progress) as advance:
            for run in runs:
                for record, is_new in run.records(submit):
                    if is_new:
                        append(record)
                    records.append(record)
                    advance(1)
    if len({str((r["machine"], r["versions"])) for r in records if r.get("machine")}) > 1:
        _log.warning("these results come from different machines or library versions")
    results = Results(records)
    if results.disagreements:
        raise Disagreement(results)
    return results


class _Run:
    """One experiment, and the part of it that is stored already."""

    def __init__(self, experiment: Design, stored: Sequence[Record]) -> None:
        self.e = e = experiment
        shared = fingerprint(e.make, e.timeout, e.memory_mb, e.expected)
        self.kinds = {name: fingerprint(method) for name, method in e.methods.items()}
        self.prints = {name: f"{shared}-{kind[:8]}" for name, kind in self.kinds.items()}
        self.done: dict[_Key, Record] = {}
        for record in (r for r in stored if r["experiment"] == e.name):
            if not str(record.get("fingerprint")).startswith(
                self.prints.get(record["method"], shared)
            ):
                raise InputError(
                    f"the experiment {e.name!r} has changed since its results were stored (its "
                    "code, limits or Python version); give it a new name or a new results file"
                )
            self.done[record["size"], record["seed"], record["method"]] = record
        if self.done:
            _log.info("%s: going on from %d stored measurements", e.name, len(self.done))

    def records(self, submit: _Submit) -> Iterator[tuple[Record, bool]]:
        """Every record, and whether it is new."""
        e, hopeless = self.e, set[str]()
        for size in e.sizes:
            keys = [(size, seed, method) for seed in e.seeds for method in e.methods]
            # So that a slow spell of the machine does not fall on one method.
            random.Random(f"{e.name} {size}").shuffle(keys)
            running = {}
            for key in keys:
                if key in self.done:
                    yield self.done[key], False
                elif key[2] in hopeless:
                    yield self._record(key, {"status": "skipped"}), True
                else:
                    running[submit(self._job(key))] = key
            for future in as_completed(running):
                yield self._record(running[future], future.result()), True
            for method in e.methods:
                statuses = {self.done[size, seed, method]["status"] for seed in e.seeds}
                hopeless |= {method} if statuses <= {"timeout", "memory", "skipped"} else set()

    def _job(self, key: _Key) -> Job:
        import cloudpickle

        e, (size, seed, method) = self.e, key
        try:
            payload = cloudpickle.dumps(
                (e.make, e.methods[method], e.expected, size, seed, e.timeout)
            )
        except Exception as error:
            raise InputError(f"{e.name!r} cannot be sent to another process: {error}") from error
        return Job(self.kinds[method], payload, sys.path, e.timeout, int(e.memory_mb * 2**20))

    def _record(self, key: _Key, outcome: dict[str, Any]) -> Record:
        e, (size, seed, method) = self.e, key
        self.done[key] = {
            "experiment": e.name,
            "size": size,
            "seed": seed,
            "method": method,
            "status": None,
            "verdict": None,
            "seconds": None,
            **outcome,
            "unit": e.unit,
            "timeout": e.timeout,
            "fingerprint": self.prints[method],
        }
        return self.done[key]


@contextmanager
def _executor(jobs: int, scheduler: str | None) -> Iterator[_Submit]:
    if scheduler is None:
        children, threads = Children(), ThreadPoolExecutor(jobs)
        try:
            yield lambda job: threads.submit(children.measure, job)
        finally:
            children.close()
            threads.shutdown(cancel_futures=True)
        return
    try:
        from distributed import Client
    except ImportError:
        raise InputError('a scheduler needs Dask: install the extra "cluster"') from None
    try:
        client = Client(scheduler, timeout=10, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"cannot reach the scheduler at {scheduler}: {error}") from None
    with client:
        if not client.nthreads():
            _log.warning("the scheduler has no workers yet; waiting for some")
        # Dask gives the measurement of a worker that dies to another.
        cluster = client.get_executor(pure=False)
        yield lambda job: cluster.submit(measure_on_worker, job)
