"""How long work is going, on one line that a terminal or a notebook keeps up to date."""

import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from time import monotonic

_QUIET_SECONDS = 1.0
_SECONDS_BETWEEN_UPDATES = 0.2

Tell = Callable[[Callable[[], str]], None]
"""Takes what describes the state of the work, and calls it if an update is due."""


@contextmanager
def status(seconds: Callable[[], float] | None = None) -> Iterator[Tell]:
    """Short work shows nothing, and nor do logs. After Ctrl-C a notebook keeps the line."""
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    in_notebook = hasattr(shell, "kernel")
    if not (in_notebook or (sys.stderr is not None and sys.stderr.isatty())):
        yield lambda describe: None
        return
    start, due, thread = monotonic(), _QUIET_SECONDS, threading.current_thread()
    show: Callable[[str], None] | None = None

    def tell(describe: Callable[[], str]) -> None:
        nonlocal due, show
        now = seconds() if seconds else monotonic() - start
        if now >= due and threading.current_thread() is thread:
            show = show or stack.enter_context(_in_notebook() if in_notebook else _in_terminal())
            show(f"{describe()} ({now:.0f} s)")
            due = now + _SECONDS_BETWEEN_UPDATES

    with ExitStack() as stack:
        yield tell


@contextmanager
def _in_terminal() -> Iterator[Callable[[str], None]]:
    from rich.console import Console
    from rich.live import Live
    from rich.text import Text

    console = Console(stderr=True)
    with Live(console=console, auto_refresh=False, transient=True, redirect_stdout=False) as live:
        yield lambda line: live.update(Text(line), refresh=True)


@contextmanager
def _in_notebook() -> Iterator[Callable[[str], None]]:
    from IPython.display import display

    handle = display({"text/plain": ""}, raw=True, display_id=True)
    yield lambda line: handle.update({"text/plain": line}, raw=True)
    handle.update({"text/plain": ""}, raw=True)
