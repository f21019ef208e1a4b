"""Where the checker's tasks run: in child processes, which hold the reduction.

A task is a function whose first argument is the child's `Worker`. Its outcome is `Done`, with its
value, or `Stopped` if a call passed its limit. Each method raises OutOfTime once `run` is over.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any

from reductions.checker.calls import Setting
from workbench.processes.output import in_ipython
from workbench.processes.supervisor import Supervisor
from workbench.processes.tasks import Outcome, Stopped, Task
from workbench.processes.worker import Setup
from workbench.solvers.common.run import Run

MEMORY = 1 << 30


class Sandbox:
    def __init__(self, setting: Setting, jobs: int) -> None:
        setup = Setup(setting, Setting.warm_up, shows_prints=True, shows_displays=in_ipython())
        self._supervisor = Supervisor(jobs, setup, may_fork=True)

    def call(self, run: Run, task: Callable[..., Any], *arguments: Any) -> Outcome:
        return next(self.each(run, task, [arguments]))

    def each(
        self, run: Run, task: Callable[..., Any], arguments: Iterable[Sequence[Any]]
    ) -> Iterator[Outcome]:
        """The outcomes, in order. A stall or a crash has been repeated in a fresh process."""
        return self._supervisor.in_order(
            [Task(task, each, MEMORY) for each in arguments], self._check(run)
        )

    def attempt(self, run: Run, task: Callable[..., Any], *arguments: Any) -> Outcome:
        """As `call`, but nothing is repeated. For tasks that may well be stopped with no fault."""
        return self._supervisor.once(Task(task, arguments, MEMORY), self._check(run))

    def confirmed(
        self, run: Run, stopped: Stopped, task: Callable[..., Any], *arguments: Any
    ) -> Outcome:
        """Repeat an `attempt` in a fresh process, before anyone is blamed for it."""
        return self._supervisor.confirmed(Task(task, arguments, MEMORY), stopped, self._check(run))

    def _check(self, run: Run) -> Callable[[], None]:
        """`run.check`, with the time excused during which a child compiles."""
        last = run.seconds

        def check() -> None:
            nonlocal last
            before, last = last, run.seconds
            if self._supervisor.is_off_the_clock:
                run.excuse(last - before)
            run.check()

        return check

    def close(self) -> None:
        self._supervisor.close()
