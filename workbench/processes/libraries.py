"""Telling a library from a user's own code."""

import os
import sys
import sysconfig
from functools import cache
from importlib.metadata import distributions
from pathlib import Path

_FOLDERS_OF_LIBRARIES = ("site-packages", "dist-packages")


def is_library(module: str | None) -> bool:
    """Is it ours, Python's, or installed by a package manager, wherever that was told to put it?"""
    top = (module or "").partition(".")[0]
    if top == "__main__":
        return False
    if top in ("workbench", "reductions") or top in sys.stdlib_module_names:
        return True
    # A namespace package has no file, but the modules in it have.
    files = (getattr(sys.modules.get(name), "__file__", None) for name in (top, module or ""))
    file = next(filter(None, files), None)
    return isinstance(file, str) and _is_installed(top, file)


@cache
def _is_installed(top: str, file: str) -> bool:
    path = Path(os.path.abspath(file))
    if path.is_relative_to(sysconfig.get_path("stdlib")):
        return True
    if any(folder.name in _FOLDERS_OF_LIBRARIES for folder in path.parents):
        return True
    package = next((folder for folder in path.parents if folder.name == top), path)
    return package.name in _installed_in(package.parent)


@cache
def _installed_in(folder: Path) -> set[str]:
    """The files and folders that pip records there. A project of the user's has no such record."""
    records = (each.read_text("RECORD") or "" for each in distributions(path=[str(folder)]))
    paths = (line.partition(",")[0] for record in records for line in record.splitlines())
    return {path.partition("/")[0] for path in paths}
