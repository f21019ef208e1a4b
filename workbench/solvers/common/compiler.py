"""Compiling an entry with numba. Only this module and `native.py` import it.

Each kernel gets a compiled twin, whose globals hold the twins of the kernels that it calls. The
kernels themselves stay plain Python.

The *tuned* way reaches into numba, to compile and to load several times faster. If any of that
fails, as it may with a numba that we have not tested, its public interface does the same job.
"""

import logging
import shutil
from collections.abc import Callable
from contextlib import suppress
from copy import copy
from functools import cache
from pathlib import Path
from types import FunctionType
from typing import Any

import numba
from numba.core import event

from workbench.processes.interrupts import uninterrupted
from workbench.solvers.common import intrinsics, native
from workbench.solvers.common.cache import Cache, is_kernel, used_by

_log = logging.getLogger("workbench")


def compiled(entry: Callable[..., int], arguments: tuple[Any, ...], cache: Cache) -> Any:
    """The entry for arguments of these types, from the cache if it is there."""
    types, folder = tuple(map(numba.typeof, arguments)), cache.folder()
    # A damaged file can make loading raise anything, so that gets a second try.
    *tries, last = [True, True, False] if any(folder.iterdir()) else [True, False]
    for tuned in tries:
        try:
            dispatcher = _compiled(entry, types, folder, tuned)
            break
        except Exception as error:
            _log.debug("compiling %s failed: %r", entry.__name__, error)
            shutil.rmtree(folder, ignore_errors=True)
    else:
        dispatcher = _compiled(entry, types, folder, last)
    cache.mark_as_filled(folder)
    return dispatcher


def _compiled(entry: Callable[..., int], types: tuple[Any, ...], folder: Path, tuned: bool) -> Any:
    options = _tuned_options() if tuned else {}
    usual, numba.config.CACHE_DIR = numba.config.CACHE_DIR, str(folder)
    try:
        twin = _calling_twins(entry, tuned)
        dispatcher = numba.njit(twin, cache=True, nogil=True, error_model="numpy", **options)
    finally:
        numba.config.CACHE_DIR = usual
    if tuned:
        _load_without_the_compiler(dispatcher)
    # It is compiled before it is saved, so a full disk costs only the cache.
    with event.install_listener("numba:compile", _Announcer()), suppress(OSError):
        dispatcher.compile(types)
    if not dispatcher.signatures:
        raise OSError(f"cannot read the cache in {folder}")
    return dispatcher


def _calling_twins(function: Callable[..., Any], tuned: bool) -> Any:
    """A copy that calls compiled kernels and machine instructions."""
    namespace = dict(function.__globals__)
    for name, value in used_by(function).items():
        if value is intrinsics.shared:
            namespace[name] = native.by_reference() if tuned else native.by_value
        elif getattr(value, "__module__", None) == intrinsics.__name__:
            namespace[name] = getattr(native, value.__name__)
        elif is_kernel(value):
            namespace[name] = _twin(value, tuned)
    return FunctionType(function.__code__, namespace)


@cache
def _twin(kernel: Callable[..., Any], tuned: bool) -> Any:
    function = _calling_twins(kernel, tuned)
    if not tuned:
        return numba.njit(function, error_model="numpy")
    options = {"no_cpython_wrapper": True, "pipeline_class": _for_linking(), **_tuned_options()}
    return numba.njit(function, error_model="numpy", **options)


class _Announcer(event.Listener):  # type: ignore[misc]
    has_spoken = False

    def on_start(self, _: Any) -> None:
        if not _Announcer.has_spoken:
            _Announcer.has_spoken = True
            _log.warning("compiling the search; this takes some seconds, and happens only once")
            with (
                uninterrupted()
            ):  # It loads the rest of itself now, and must not be left half done.
                numba.njit(lambda: 0)()

    def on_end(self, _: Any) -> None:
        pass


# All that follows uses numba's internals.


def _tuned_options() -> dict[str, bool]:
    """Kernels allocate nothing, and so need no reference counting."""
    return {"_nrt": False, "no_cfunc_wrapper": True}


def _load_without_the_compiler(dispatcher: Any) -> None:
    """numba would first load all that compiling needs, which takes a third of a second."""
    dispatcher._cache.load_overload = dispatcher._cache._load_overload


@cache
def _for_linking() -> type:
    """Leave optimising and machine code to the entry that a kernel is linked into. numba would do
    both again at each level of calls."""
    from numba.core.compiler import Compiler

    class ForLinking(Compiler):  # type: ignore[misc]
        def compile_extra(self, function: Any) -> Any:
            codegen = copy(self.state.targetctx.codegen())
            library = self.state.library = codegen.create_library(function.__qualname__)
            _replace(codegen, "set_env", lambda *_: None)
            _replace(library, "_optimize_final_module", lambda: None)
            _replace(
                library, "_finalize_final_module", lambda: _replace(library, "_finalized", True)
            )
            return super().compile_extra(function)

    return ForLinking


def _replace(owner: object, name: str, value: object) -> None:
    getattr(owner, name)  # If numba has dropped it, fail here, and not in machine code.
    setattr(owner, name, value)
