"""The best so far, shown while a question runs."""

from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager

from workbench.model.status import status
from workbench.solvers.common.run import Run


@contextmanager
def status_line(run: Run, describe: Callable[[], str], shown: bool) -> Iterator[None]:
    with ExitStack() as stack:
        if shown:
            tell = stack.enter_context(status(lambda: run.seconds))
            stack.callback(setattr, run, "watch", run.watch)
            run.watch = lambda: tell(describe)
        yield
