"""Compiling kernels with numba, cached on disk."""

import hashlib
import logging
import time
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar, cast

from workbench.solvers.common.run import Run, uninterrupted

# Interrupted while it loads, numba stays broken until the process ends.
with uninterrupted():
    import numba
    from numba.core.caching import FunctionCache
    from numba.extending import intrinsic

F = TypeVar("F", bound=Callable[..., Any])
T = TypeVar("T")

_SOLVERS = Path(__file__).parents[1]
_SOURCES = sorted(
    p for part in ("common", "pruning", "search") for p in _SOLVERS.glob(f"{part}/*.py")
)
_DIGEST = hashlib.sha256(b"".join(path.read_bytes() for path in _SOURCES)).hexdigest()


class _Cache(FunctionCache):  # type: ignore[misc]
    """numba would notice a change to a kernel's own file, but not to the kernels it calls."""

    def _index_key(self, signature: Any, codegen: Any) -> Any:
        return (*super()._index_key(signature, codegen), _DIGEST)

    def load_overload(self, signature: Any, context: Any) -> Any:
        loaded = super().load_overload(signature, context)
        if loaded is None:
            _tell("compiling the search; this takes some seconds, and happens only once")
        return loaded


def kernel(function: F) -> F:
    """A compiled step. It allocates nothing, and so pays for no reference counting."""
    return cast(F, _compiled(function, _nrt=False, no_cpython_wrapper=True))


def entry(function: F) -> F:
    """A kernel that Python calls too, after `prepare` or through `launch`."""
    return cast(F, _cached(_compiled(function, _nrt=False, nogil=True)))


def allocating_entry(function: F) -> F:
    return cast(F, _cached(_compiled(function, nogil=True)))


def prepare(run: Run, compiled: Any, *arguments: Any) -> None:
    """Compile an entry for such arguments, or load it from the cache.

    That is not charged to the time limit: a short limit would never let it finish.
    """
    if not compiled.overloads:
        before = time.perf_counter()
        with uninterrupted():
            compiled.typingctx.refresh()
            compiled.targetctx.refresh()
        compiled.compile(tuple(map(numba.typeof, arguments)))
        run.excuse(time.perf_counter() - before)


def launch(run: Run, compiled: Callable[..., T], *arguments: Any) -> T:
    """Call an entry so that the deadline and Ctrl-C stop it. It must watch `run.stop`."""
    prepare(run, compiled, *arguments)
    run.check()
    return run.shielded(lambda: compiled(*arguments))


def _compiled(function: Any, **options: bool) -> Any:
    dispatcher = numba.njit(function, no_cfunc_wrapper=True, error_model="numpy", **options)
    template = dispatcher.get_call_template

    def one_version(arguments: Any, keywords: Any) -> Any:
        # numba would compile a copy for each constant and each width of integer that is passed.
        widened = (numba.int64 if isinstance(a, numba.types.Integer) else a for a in arguments)
        return template(tuple(widened), keywords)

    dispatcher.get_call_template = one_version
    return dispatcher


def _cached(dispatcher: Any) -> Any:
    try:
        dispatcher._cache = _Cache(dispatcher.py_func)
    except RuntimeError:
        _tell("no cache of compiled code can be written; set NUMBA_CACHE_DIR")
    return dispatcher


@cache
def _tell(message: str) -> None:
    logging.getLogger("workbench").warning(message)


if TYPE_CHECKING:

    def popcount(word: Any) -> int: ...
    def lowest_bit(word: Any) -> int: ...

else:

    @intrinsic
    def popcount(context, word):
        """The number of bits set."""
        return numba.int64(numba.int64), lambda _, builder, __, args: builder.ctpop(args[0])

    @intrinsic
    def lowest_bit(context, word):
        """The position of the lowest bit set."""

        def generate(context, builder, _, args):
            return builder.cttz(args[0], context.get_constant(numba.boolean, False))

        return numba.int64(numba.int64), generate
