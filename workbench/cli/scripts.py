"""Loading a name from a user's Python file."""

import runpy
import sys
import traceback
from contextlib import redirect_stdout
from pathlib import Path
from typing import Any

from workbench.model import InputError
from workbench.processes.interrupts import stopped_after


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
    too_long = f"the file was still running after {timeout or 0:g} s"
    try:
        # stdout is for results.
        with redirect_stdout(sys.stderr), stopped_after(timeout, too_long):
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
