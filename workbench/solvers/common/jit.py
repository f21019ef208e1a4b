"""Compiling kernels with numba, cached on disk. No other module touches numba's internals."""

import hashlib
import logging
import time
from collections.abc import Callable
from contextlib import suppress
from copy import copy
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

from workbench.model.collector import collector_paused
from workbench.processes.interrupts import uninterrupted
from workbench.solvers.common.run import Run

# Interrupted while it loads, numba stays broken until the process ends.
with uninterrupted():
    import numba
    from numba.core.caching import FunctionCache
    from numba.core.compiler import Compiler

F = TypeVar("F", bound=Callable[..., Any])

_SOLVERS = Path(__file__).parents[1]
_SOURCES = sorted(
    p
    for part in ("common", "pruning", "search", "subgroups")
    for p in _SOLVERS.glob(f"{part}/*.py")
)
_DIGEST = hashlib.sha256(b"".join(path.read_bytes() for path in _SOURCES)).hexdigest()
_CALL = 20_000
"""The work that a call from Python counts as."""
_NO_CACHE = "no cache of compiled code can be written; set NUMBA_CACHE_DIR"
INTERPRETED = bool(numba.config.DISABLE_JIT)


class _Cache(FunctionCache):  # type: ignore[misc]
    def _index_key(self, signature: Any, codegen: Any) -> Any:
        # numba would notice a change to a kernel's own file, but not to the kernels it calls.
        return (*super()._index_key(signature, codegen), _DIGEST)

    def load_overload(self, signature: Any, context: Any) -> Any:
        # numba would first load all that compiling needs, which takes a third of a second.
        try:
            loaded = self._load_overload(signature, context)
        except Exception:  # A damaged file can make pickle raise anything.
            loaded = None
            with suppress(OSError):
                self.flush()
        if loaded is None:
            _tell("compiling the search; this takes some seconds, and happens only once")
            with uninterrupted():
                context.refresh()
        return loaded

    def save_overload(self, signature: Any, compiled: Any) -> None:
        try:
            super().save_overload(signature, compiled)
        except Exception:  # A full disk, or a damaged file that could not be replaced.
            _tell(_NO_CACHE)


class _ForLinking(Compiler):  # type: ignore[misc]
    """Leaves optimising and machine code to the entry that a kernel is linked into. numba would
    do both again at each level of calls. So Python must never call a kernel."""

    def compile_extra(self, function: Any) -> Any:
        codegen = copy(self.state.targetctx.codegen())
        if hasattr(codegen, "set_env"):
            library = self.state.library = codegen.create_library(function.__qualname__)
            codegen.set_env = lambda *_: None
            library._optimize_final_module = lambda: None
            library._finalize_final_module = lambda: setattr(library, "_finalized", True)
        return super().compile_extra(function)


def kernel(function: F) -> F:
    """A compiled step. It allocates nothing, and so pays for no reference counting."""
    return cast(F, _compiled(function, no_cpython_wrapper=True, pipeline_class=_ForLinking))


def entry(function: F) -> F:
    """A kernel that Python calls, through `resume`."""
    if INTERPRETED:
        return function
    dispatcher = _compiled(function, nogil=True)
    try:
        dispatcher._cache = _Cache(function)
    except RuntimeError:
        _tell(_NO_CACHE)
    return cast(F, dispatcher)


class Meter:
    """How compiled code reports its work, and knows when to return to Python."""

    nodes: int
    work: int
    pause_at: int


def resume(run: Run, meter: Meter, work: int, compiled: Any, *arguments: Any) -> int:
    """Let an entry go on for about `work`. It cannot be stopped, so it pauses by itself."""
    if not INTERPRETED and not compiled.overloads:
        # Not charged to the time limit: a short limit would never let it finish.
        before = time.perf_counter()
        with collector_paused():
            compiled.compile(tuple(map(numba.typeof, arguments)))
        run.excuse(time.perf_counter() - before)
    run.check(0)
    done, meter.nodes = int(meter.work), 0
    meter.pause_at = done + work
    outcome = compiled(*arguments)
    run.work += int(meter.work) - done + _CALL
    if meter.nodes:
        run.stats["nodes"] += int(meter.nodes)
    return int(outcome)


def turn_length(one_pass: int, spent: int) -> int:
    """Long enough to be worth the call, and never more than a few tenths of a second."""
    return min(max(4 * one_pass, 10 * _CALL, min(spent // 4, 10_000_000)), 40_000_000)


def _compiled(function: Any, **options: Any) -> Any:
    if INTERPRETED:
        return function
    dispatcher = numba.njit(
        function,
        no_cfunc_wrapper=True,
        error_model="numpy",
        no_rewrites=True,
        _nrt=False,
        **options,
    )
    template = dispatcher.get_call_template

    def one_version(arguments: Any, keywords: Any) -> Any:
        # numba would compile a copy for each constant and each width of integer that is passed.
        widened = (numba.int64 if isinstance(a, numba.types.Integer) else a for a in arguments)
        return template(tuple(widened), keywords)

    dispatcher.get_call_template = one_version
    return dispatcher


@cache
def _tell(message: str) -> None:
    logging.getLogger("workbench").warning(message)
