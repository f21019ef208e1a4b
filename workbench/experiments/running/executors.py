"""Where measurements run: in children of this process, or of a Dask cluster's workers."""

import logging
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, contextmanager, suppress
from functools import partial
from typing import Any, TypeAlias

from workbench.model import InputError
from workbench.processes.supervisor import Supervisor
from workbench.processes.tasks import Outcome, Task
from workbench.processes.worker import Setup

Outcomes: TypeAlias = Iterator[tuple[int, Outcome | None]]
Executor: TypeAlias = Callable[[Sequence[Task]], Outcomes]
"""Yields each task's position and outcome, as it ends; None if it killed each worker."""

_ON_THIS_WORKER: dict[tuple[str, int], Supervisor] = {}
"""Dask's workers outlive a run. Each of their threads has a supervisor for each run."""

_log = logging.getLogger("workbench")


@contextmanager
def locally(jobs: int) -> Iterator[Executor]:
    with closing(Supervisor(jobs, Setup())) as supervisor:
        yield supervisor.as_they_end


@contextmanager
def on_a_cluster(scheduler: str, run: str) -> Iterator[Executor]:
    try:
        from distributed import Client
    except ImportError:
        raise InputError('a scheduler needs Dask: install the extra "cluster"') from None
    try:
        client = Client(scheduler, timeout=10, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"cannot reach the scheduler at {scheduler}: {error}") from None
    try:
        yield partial(_outcomes, client, scheduler, run)
    finally:
        # Whatever state the cluster is in, this must not hide why the run ended.
        with suppress(Exception):
            if client.status == "running":
                client.run(_release_on_worker, run, callback_timeout=5)
        with suppress(Exception):
            client.close(timeout=2)


def _outcomes(client: Any, scheduler: str, run: str, tasks: Sequence[Task]) -> Outcomes:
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
            return None
        except Exception as error:
            if client.status != "running" or isinstance(error, OSError):
                raise lost from error
            raise InputError(f"the cluster failed: {type(error).__name__}: {error}") from error

    submit = partial(asking, client.submit, _run_on_worker, run, pure=False)
    running = {i: submit(_Opaque(task)) for i, task in enumerate(tasks)}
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


class _Opaque:
    """Dask would take a tuple that begins with a function for a call of its own to make."""

    def __init__(self, task: Task) -> None:
        self.task = task


def _run_on_worker(run: str, sent: _Opaque) -> Outcome:
    key = run, threading.get_ident()
    supervisor = _ON_THIS_WORKER.setdefault(key, Supervisor(1, Setup()))

    def check() -> None:
        if key not in _ON_THIS_WORKER:
            raise InputError("the run has been stopped")

    return supervisor.once(sent.task, check)


def _release_on_worker(run: str) -> None:
    for key in [key for key in _ON_THIS_WORKER if key[0] == run]:
        _ON_THIS_WORKER.pop(key).close()
