"""Where measurements run: in children of this process, or of a Dask cluster's workers."""

import logging
import time
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed
from contextlib import contextmanager, suppress
from functools import partial
from typing import Any, TypeAlias

from workbench.experiments.running.isolation import (
    Children,
    Job,
    measure_on_worker,
    release_on_worker,
)
from workbench.model import InputError

Outcomes: TypeAlias = Iterator[tuple[int, dict[str, Any]]]
Measure: TypeAlias = Callable[[Sequence[Job]], Outcomes]
"""Yields each job's position and outcome, as it ends."""

_log = logging.getLogger("workbench")


@contextmanager
def locally(jobs: int) -> Iterator[Measure]:
    children, threads = Children(), ThreadPoolExecutor(jobs)

    def measure(batch: Sequence[Job]) -> Outcomes:
        running = {threads.submit(children.measure, job): i for i, job in enumerate(batch)}
        return ((running[future], future.result()) for future in as_completed(running))

    try:
        yield measure
    finally:
        children.close()
        threads.shutdown(cancel_futures=True)


@contextmanager
def on_a_cluster(scheduler: str, run: str) -> Iterator[Measure]:
    try:
        from distributed import Client
    except ImportError:
        raise InputError('a scheduler needs Dask: install the extra "cluster"') from None
    try:
        client = Client(scheduler, timeout=10, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"cannot reach the scheduler at {scheduler}: {error}") from None
    try:
        yield partial(_measure_with, client, scheduler)
    finally:
        # Whatever state the cluster is in, this must not hide why the run ended.
        with suppress(Exception):
            if client.status == "running":
                client.run(release_on_worker, run, callback_timeout=5)
        with suppress(Exception):
            client.close(timeout=2)


def _measure_with(client: Any, scheduler: str, batch: Sequence[Job]) -> Outcomes:
    from distributed import KilledWorker

    lost = InputError(
        f"lost the scheduler at {scheduler}; what was measured is stored, so run it again to go on"
    )

    def asking(question: Callable[..., Any], *arguments: Any, **options: Any) -> Any:
        if client.status != "running":
            raise lost
        try:
            return question(*arguments, **options)
        except KilledWorker:
            # Dask gives the measurement of a worker that dies to another, up to a point.
            return {"status": "error", "error": "each worker that ran it died"}
        except Exception as error:
            if client.status != "running" or isinstance(error, OSError):
                raise lost from error
            raise InputError(f"the cluster failed: {type(error).__name__}: {error}") from error

    submit = partial(asking, client.submit, measure_on_worker, pure=False)
    running = {i: submit(job) for i, job in enumerate(batch)}
    had_workers, look_at = True, 0.0
    while running:
        for i in [i for i, future in running.items() if future.done()]:
            yield i, asking(running.pop(i).result)
        if running and time.monotonic() > look_at:
            has_workers = bool(asking(client.nthreads))
            if had_workers and not has_workers:
                _log.warning("the scheduler has no workers; waiting for some. Ctrl-C loses nothing")
            had_workers, look_at = has_workers, time.monotonic() + 1
        time.sleep(0.01)
