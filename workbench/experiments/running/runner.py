"""Running experiments: what to measure next, and what to make of the verdicts."""

import logging
import random
import sys
from collections.abc import Iterator, Sequence
from uuid import uuid4

from workbench.display.progress import progress_bar
from workbench.experiments.design import Design
from workbench.experiments.ladder import Ladder
from workbench.experiments.results import Disagreement, Results
from workbench.experiments.running.executors import Executor, locally, on_a_cluster
from workbench.experiments.running.measuring import Measurement, measure, record_of
from workbench.experiments.running.resuming import Key, Stored
from workbench.experiments.storing.fingerprint import user_code
from workbench.experiments.storing.records import Record, appending
from workbench.formats.source import PathLike
from workbench.model import InputError
from workbench.model.values import natural
from workbench.processes.messages import packed
from workbench.processes.tasks import CannotBeSent, Outcome, Task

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
    jobs, records = natural(jobs, "jobs", 1), []
    where = locally(jobs) if scheduler is None else on_a_cluster(scheduler, uuid4().hex)
    with where as executor, appending(path) as (old, append):
        # Before anything runs, so that a changed experiment is refused at once.
        runs = [_Run(experiment, Stored(experiment, old)) for experiment in experiments]
        with progress_bar("measuring", _total(experiments), progress) as advance:
            for run in runs:
                for record, is_new in run.records(executor):
                    if is_new:
                        append(record)
                    records.append(record)
                    advance(1)
    if len({str((r["machine"], r["versions"])) for r in records if r.get("machine")}) > 1:
        _log.warning("these results come from different machines or library versions")
    errors = {
        (r["experiment"], r["method"], r["error"]): r for r in records[::-1] if r.get("error")
    }
    for (name, method, error), r in reversed(errors.items()):
        _log.warning("%s, %s, size %d, seed %d: %s", name, method, r["size"], r["seed"], error)
    results = Results(records)
    if results.disagreements:
        raise Disagreement(results)
    return results


def _total(experiments: Sequence[Design]) -> int | None:
    """The number of measurements, unless a ladder leaves it open."""
    total = 0
    for e in experiments:
        if isinstance(e.sizes, Ladder):
            return None
        total += len(e.sizes) * len(e.seeds) * len(e.methods)
    return total


class _Run:
    """One experiment, size by size."""

    def __init__(self, experiment: Design, stored: Stored) -> None:
        self.e, self.stored, self.code = experiment, stored, user_code()
        self.memory = int(experiment.memory_mb * 2**20)
        self.done = dict(stored.valid)

    def records(self, executor: Executor) -> Iterator[tuple[Record, bool]]:
        """Every record, and whether it is new."""
        e, going = self.e, list(self.e.methods)
        on_a_ladder = isinstance(e.sizes, Ladder)
        for size in e.sizes:
            keys = [
                (size, seed, m) for seed in e.seeds for m in (going if on_a_ladder else e.methods)
            ]
            # So that a slow spell of the machine does not fall on one method.
            random.Random(f"{e.name} {size}").shuffle(keys)
            wanted = []
            for key in keys:
                status = self.done.get(key, {}).get("status")
                if key[2] in going and status in (None, "skipped"):
                    wanted.append(key)
                elif status is None:
                    yield self._record(key, {"status": "skipped"}), True
                else:
                    yield self.done[key], False
            for i, outcome in executor([self._task(key) for key in wanted]):
                yield self._record(wanted[i], self._measured(outcome)), True
            going = [method for method in going if self._goes_on(size, method)]
            if on_a_ladder and not going:
                return

    def _goes_on(self, size: int, method: str) -> bool:
        statuses = [self.done[size, seed, method]["status"] for seed in self.e.seeds]
        if isinstance(self.e.sizes, Ladder):
            return 2 * statuses.count("ok") > len(statuses)
        return not set(statuses) <= {"timeout", "memory"}

    def _task(self, key: Key) -> Task:
        e, (size, seed, method) = self.e, key
        work = Measurement(e.make, e.methods[method], e.expected, size, seed, e.timeout, self.code)
        try:
            pickled = packed(work, for_a_fork=False)
        except CannotBeSent as error:
            raise InputError(f"the experiment {e.name!r}: {error}") from None
        # No method runs in a process that another has warmed up, or filled.
        kind = self.stored.methods[method]
        return Task(measure, (pickled, sys.path, self.memory), self.memory, kind)

    def _measured(self, outcome: Outcome | None) -> Record:
        if outcome is None:
            return {"status": "error", "error": "each worker that ran it died"}
        return record_of(outcome, self.e.timeout, self.memory)

    def _record(self, key: Key, outcome: Record) -> Record:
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
            "memory_mb": e.memory_mb,
            **self.stored.stamp(key),
        }
        return self.done[key]
