"""Where an entry's compiled code is kept on disk. This needs no numba, which is slow to import.

numba notices a change to an entry's own file, but not to the kernels that it calls. So each entry
has a folder, named by a digest of all the code that goes into it.

That folder is in NUMBA_CACHE_DIR if that is set, and otherwise in the package. Where it cannot be
written, the user's own cache serves, and begins with a copy of what an administrator has compiled.
"""

import atexit
import hashlib
import os
import shutil
import sys
import tempfile
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cached_property
from pathlib import Path
from typing import Any

_HERE = Path(__file__).parent
_ALWAYS_IN_THE_DIGEST = [_HERE / name for name in ("compiler.py", "native.py", "records.py")]
_READY = "ready"


class Cache:
    def __init__(self, entry: Callable[..., Any]) -> None:
        # Several installations and Pythons may share the user's cache.
        owner = _digest([entry.__code__.co_filename, sys.implementation.cache_tag])[:8]
        self._prefix = f"{entry.__name__}-{owner}-"
        self._name = self._prefix + _digest(sorted(set(_ingredients(entry))))[:16]

    @cached_property
    def is_filled(self) -> bool:
        return self._filled() is not None

    def folder(self) -> Path:
        """One that can be written, with whatever has been compiled before."""
        for root in _roots():
            with suppress(OSError):
                return self._opened(root / self._name)
        scratch = tempfile.mkdtemp(prefix="workbench-")
        atexit.register(shutil.rmtree, scratch, ignore_errors=True)
        return self._opened(Path(scratch, self._name))

    def mark_as_filled(self, folder: Path) -> None:
        """And remove what was compiled from earlier versions of the code."""
        with suppress(OSError):
            (folder / _READY).touch()
        for other in folder.parent.glob(f"{self._prefix}*"):
            if other != folder:
                shutil.rmtree(other, ignore_errors=True)

    def _filled(self) -> Path | None:
        folders = (root / self._name for root in _roots())
        return next((folder for folder in folders if os.path.exists(folder / _READY)), None)

    def _opened(self, folder: Path) -> Path:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
        filled = self._filled()
        if filled is not None and not (folder / _READY).exists():
            # File by file, since a copy of the tree would be as read-only as it is.
            for file in (each for each in filled.rglob("*") if each.is_file()):
                copy = folder / file.relative_to(filled)
                copy.parent.mkdir(parents=True, exist_ok=True)
                shutil.copyfile(file, copy)
        return folder


def used_by(function: Callable[..., Any]) -> dict[str, Any]:
    """The globals that a function names."""
    names = function.__code__.co_names
    return {name: function.__globals__[name] for name in names if name in function.__globals__}


def is_kernel(value: object) -> bool:
    return getattr(value, "is_kernel", False) is True


def _ingredients(entry: Callable[..., Any]) -> Iterator[str]:
    """The constants of the entry and of all kernels that it reaches, and the text of the files that
    define those kernels and the classes of their arguments."""
    files, reached = set(_ALWAYS_IN_THE_DIGEST), [entry]
    for each in reached:  # Which grows meanwhile.
        files.add(Path(sys.modules[each.__module__].__file__ or each.__code__.co_filename))
        parts = [kind for kind in each.__annotations__.values() if _has_fields(kind)]
        if is_kernel(each) or each is entry:
            for name, value in used_by(each).items():
                if is_kernel(value):
                    parts.append(value)
                elif isinstance(value, int):
                    yield f"{each.__module__}.{name} = {value}"
        reached += [part for part in dict.fromkeys(parts) if part not in reached]
    yield from (file.read_text("utf-8") for file in files)


def _has_fields(kind: object) -> bool:
    return isinstance(kind, type) and bool(getattr(kind, "__annotations__", None))


def _roots() -> Iterator[Path]:
    if chosen := os.environ.get("NUMBA_CACHE_DIR"):
        yield Path(chosen, "rule-workbench")
    else:
        yield _HERE / "__pycache__" / "compiled"
    own = os.environ.get("LOCALAPPDATA" if sys.platform == "win32" else "XDG_CACHE_HOME")
    with suppress(RuntimeError):  # There may be no home.
        yield Path(own or Path.home() / ".cache", "rule-workbench")


def _digest(texts: list[str]) -> str:
    return hashlib.sha256("\0".join(texts).encode(errors="replace")).hexdigest()
