"""A progress bar for long runs: on stderr in a terminal, inline in a notebook."""

import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager

from workbench.model.text import printable

_QUIET_SECONDS = 1.0
_SECONDS_BETWEEN_LINES = 15.0


@contextmanager
def progress_bar(
    title: str, total: int | None, shown: bool = True
) -> Iterator[Callable[[int], None]]:
    """Yields `advance(steps)`. Short runs show nothing, and a log gets a line now and then."""
    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn, TimeElapsedColumn

    console = Console(stderr=True)
    label = TextColumn("{task.description}", markup=False)
    columns = label, BarColumn(), MofNCompleteColumn(), TimeElapsedColumn()
    bar = Progress(*columns, console=console, transient=True, redirect_stdout=False)
    task = bar.add_task(printable(title), total=total)
    live = console.is_terminal or console.is_jupyter
    due = time.monotonic() + (_QUIET_SECONDS if live else _SECONDS_BETWEEN_LINES)

    with ExitStack() as stack:

        def advance(steps: int) -> None:
            nonlocal due
            bar.advance(task, steps)
            if not shown or time.monotonic() < due or bar.live.is_started:
                return
            if live:
                stack.enter_context(bar)
            else:
                out_of = "" if total is None else f"/{total}"
                console.out(f"{printable(title)}: {bar.tasks[0].completed:.0f}{out_of}")
                due = time.monotonic() + _SECONDS_BETWEEN_LINES

        yield advance
