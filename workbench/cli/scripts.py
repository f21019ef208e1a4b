"""Loading a name from a user's Python file."""

import runpy
import signal
import sys
import threading
import traceback
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stdout
from pathlib import Path
from typing import Any

from workbench.model import InputError


def run_script(path: str, name: str) -> Any:
    """What the file calls `name`."""
    return defined_in(names_in(path), path, name)


def names_in(path: str, timeout: float | None = None) -> dict[str, Any]:
    """Run the file as Python would, but not as __main__."""
    if not Path(path).is_file():
        raise InputError(f"{path}: no such file")
    folder = str(Path(path).resolve().parent)
    if folder not in sys.path:
        sys.path.append(folder)
    try:
        # stdout is for results.
        with redirect_stdout(sys.stderr), _stopped_after(timeout):
            return runpy.run_path(path, run_name="__script__")
    except (Exception, SystemExit) as error:
        lines = [f.lineno for f in traceback.extract_tb(error.__traceback__) if f.filename == path]
        line = lines[-1] if lines else getattr(error, "lineno", None)
        where = f"{path}, line {line}" if line else path
        raise InputError(f"{where}: {type(error).__name__}: {error}") from error


def defined_in(defined: dict[str, Any], path: str, name: str) -> Any:
    if name not in defined:
        raise InputError(f"{path} does not define {name!r}")
    return defined[name]


@contextmanager
def _stopped_after(seconds: float | None) -> Iterator[None]:
    """Raise TimeoutError in the block, where the system has an alarm to do that with."""
    on_main = threading.current_thread() is threading.main_thread()
    if seconds is None or not (0 < seconds < 1e6 and on_main and hasattr(signal, "setitimer")):
        yield
        return

    def stop(*_: object) -> None:
        raise TimeoutError(f"the file was still running after {seconds:g} s")

    before = signal.signal(signal.SIGALRM, stop)
    signal.setitimer(signal.ITIMER_REAL, seconds, 0.1)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, before)
