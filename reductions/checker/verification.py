"""Running the checks over all cases, on all cores once that pays."""

import time
import warnings
from collections import Counter
from collections.abc import Generator, Sequence
from contextlib import closing
from typing import Any, TypeAlias

import cloudpickle
import joblib

from reductions.checker.adapter import as_reduction
from reductions.checker.cases import ATLAS_NODES, Cases, all_cases
from reductions.checker.obligations import Trial
from reductions.checker.report import OBLIGATIONS, Counterexample, Report
from reductions.checker.shrink import shrink
from reductions.reduction import Reduction
from workbench import InputError
from workbench.experiments.progress import progress_bar
from workbench.model.frozen import FrozenMap
from workbench.model.values import natural
from workbench.solvers.common.run import Run
from workbench.solvers.methods import check_method

_Result: TypeAlias = tuple[Counter[str], list[Counterexample]]

_ALONE_UP_TO = 200
"""Fewer graphs than this are done before other processes would have started."""
_BATCH = 16
_DECISIVE = {"valid-instance", "yes-to-yes", "no-to-no"}


def verify(
    reduction: Any,
    max_nodes: int = 6,
    *,
    as_printed: bool = False,
    random_graphs: int = 30,
    seed: int = 0,
    method: str = "auto",
    timeout: float | None = None,
    jobs: int | None = None,
    progress: bool = True,
) -> Report:
    """Check a reduction against networkx, and shrink what fails.

    `reduction` is a name, a `Reduction`, or a function from (graph, k) to a problem. It is tried
    on every graph with up to `max_nodes` nodes (at most 7) and every k, then on `random_graphs`
    larger, awkward ones. A wrong verdict ends the check; after a lesser fault it goes on, in case
    there is a graver one. `timeout` is for the whole check, and `jobs` defaults to all cores.
    """
    run, checked = Run(timeout), as_reduction(reduction, as_printed)
    if natural(max_nodes, "max_nodes", 0) > ATLAS_NODES:
        raise InputError(f"max_nodes must be at most {ATLAS_NODES}, where the atlas of graphs ends")
    check_method(method)
    jobs = joblib.cpu_count() if jobs is None else natural(jobs, "jobs", 1)
    cases = all_cases(max_nodes, natural(random_graphs, "random_graphs", 0), seed)
    name = checked.name + " as printed" * getattr(checked, "as_printed", False)

    tally: Counter[str] = Counter()
    failures: dict[str, Counterexample] = {}
    results = _results(checked, cases, method, run, jobs)
    with progress_bar(f"verify {name}", len(cases), progress) as advance, warnings.catch_warnings():
        warnings.filterwarnings("ignore", ".*tasks .*cancelled|.*tasks .*not used", UserWarning)
        with closing(results):
            for counted, found in results:
                tally.update(counted)
                advance(counted["graphs"])
                for failure in found:
                    failures.setdefault(failure.obligation, failure)
                if tally["unfinished"] or _DECISIVE & set(failures):
                    break

    held = "held so far" if tally["unfinished"] or tally["graphs"] < len(cases) else "passed"
    status = {o: held if tally[o] else "not checked" for o in OBLIGATIONS}
    # Shrinking gets time of its own: a counterexample is worth having even at the limit.
    shrinking = Run(timeout)
    shrunk = [shrink(failures[o], checked, method, shrinking) for o in OBLIGATIONS if o in failures]
    return Report(
        reduction=name,
        **{key: tally[key] for key in ("graphs", "yes", "no", "skipped", "rules", "enumerated")},
        timed_out=tally["unfinished"] > 0,
        obligations=FrozenMap(status | dict.fromkeys(failures, "failed")),
        counterexamples=tuple(shrunk),
        seconds=run.seconds,
    )


def _results(
    reduction: Reduction, cases: Sequence[Cases], method: str, run: Run, jobs: int
) -> Generator[_Result, None, None]:
    """In the order of `cases`, so that the first failure is the smallest whatever `jobs` is."""
    shared = jobs > 1 and len(cases) > 2 * _ALONE_UP_TO and _can_be_sent(reduction)
    alone = _ALONE_UP_TO if shared else len(cases)
    for each in cases[:alone]:
        yield _check(reduction, [each], method, _deadline(run))
    if shared:
        batches = (cases[i : i + _BATCH] for i in range(alone, len(cases), _BATCH))
        work, deadline = joblib.delayed(_check), _deadline(run)
        parallel = joblib.Parallel(jobs, return_as="generator")
        yield from parallel(work(reduction, batch, method, deadline) for batch in batches)


def _check(
    reduction: Reduction, cases: Sequence[Cases], method: str, deadline: float | None
) -> _Result:
    run = Run(None if deadline is None else max(0.0, deadline - time.time()))
    tally, failures = Counter(graphs=len(cases)), []
    for graph, sizes in cases:
        for k in sizes:
            trial = Trial(reduction, graph, k, method, run).check()
            tally.update(trial.tally)
            failures += [trial.failure] if trial.failure else []
    return tally, failures


def _deadline(run: Run) -> float | None:
    """On the clock that processes share."""
    return None if run.remaining is None else time.time() + run.remaining


def _can_be_sent(reduction: Reduction) -> bool:
    try:
        cloudpickle.loads(cloudpickle.dumps(reduction))
    except Exception:
        return False
    return True
