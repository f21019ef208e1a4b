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
from workbench.experiments.running.executors import Measure, locally, on_a_cluster
from workbench.experiments.running.isolation import Job
from workbench.experiments.running.resuming import Key, Stored
from workbench.experiments.storing.fingerprint import user_code
from workbench.experiments.storing.records import Record, appending
from workbench.formats.source import PathLike
from workbench.model import InputError
from workbench.model.values import natural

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
    counts = [
        len(e.sizes) * len(e.seeds) * len(e.methods)
        for e in experiments
        if isinstance(e.sizes, tuple)
    ]
    total = sum(counts) if len(counts) == len(experiments) else None
    jobs, name, records = natural(jobs, "jobs", 1), uuid4().hex, []
    executor = locally(jobs) if scheduler is None else on_a_cluster(scheduler, name)
    with executor as measure, appending(path) as (old, append):
        # Before anything runs, so that a changed experiment is refused at once.
        runs = [_Run(experiment, Stored(experiment, old), name) for experiment in experiments]
        with progress_bar("measuring", total, progress) as advance:
            for run in runs:
                for record, is_new in run.records(measure):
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


class _Run:
    """One experiment, size by size."""

    def __init__(self, experiment: Design, stored: Stored, name: str) -> None:
        self.e, self.stored, self.name, self.code = experiment, stored, name, user_code()
        self.done = dict(stored.valid)

    def records(self, measure: Measure) -> Iterator[tuple[Record, bool]]:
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
            for i, outcome in measure([self._job(key) for key in wanted]):
                yield self._record(wanted[i], outcome), True
            going = [method for method in going if self._goes_on(size, method)]
            if on_a_ladder and not going:
                return

    def _goes_on(self, size: int, method: str) -> bool:
        statuses = [self.done[size, seed, method]["status"] for seed in self.e.seeds]
        if isinstance(self.e.sizes, Ladder):
            return 2 * statuses.count("ok") > len(statuses)
        return not set(statuses) <= {"timeout", "memory"}

    def _job(self, key: Key) -> Job:
        import cloudpickle

        e, (size, seed, method) = self.e, key
        work = e.make, e.methods[method], e.expected, size, seed, e.timeout, self.code
        try:
            payload = cloudpickle.dumps(work)
        except Exception as error:
            raise InputError(f"{e.name!r} cannot be sent to another process: {error}") from error
        kind = self.name, self.stored.methods[method]
        return Job(kind, payload, sys.path, e.timeout, int(e.memory_mb * 2**20))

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
