"""Compiling kernels with numba, cached on disk."""

import hashlib
import logging
import time
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar, cast

import numba
from numba.core.caching import FunctionCache
from numba.extending import intrinsic

from workbench.solvers.run import Run

F = TypeVar("F", bound=Callable[..., Any])
T = TypeVar("T")

_HERE = Path(__file__).parent
_SOURCES = sorted([*_HERE.glob("pruning/*.py"), *_HERE.glob("search/*.py"), _HERE / "table.py"])
_DIGEST = hashlib.sha256(b"".join(path.read_bytes() for path in _SOURCES)).hexdigest()


class _Cache(FunctionCache):  # type: ignore[misc]
    """numba would notice a change to a kernel's own file, but not to the kernels it calls."""

    def _index_key(self, signature: Any, codegen: Any) -> Any:
        return (*super()._index_key(signature, codegen), _DIGEST)

    def load_overload(self, signature: Any, context: Any) -> Any:
        loaded = super().load_overload(signature, context)
        if loaded is None:
            logging.getLogger("workbench").info("compiling the search; this happens only once")
        return loaded


def kernel(function: F) -> F:
    """A compiled step that allocates nothing, and so pays for no reference counting."""
    options = {"no_cpython_wrapper": True, "no_cfunc_wrapper": True, "error_model": "numpy"}
    return cast(F, numba.njit(function, _nrt=False, **options))


def entry(function: F) -> F:
    """A kernel that Python starts, through `launch`. It may allocate."""
    compiled = numba.njit(function, nogil=True, no_cfunc_wrapper=True, error_model="numpy")
    try:
        compiled._cache = _Cache(function)
    except RuntimeError:
        logging.getLogger("workbench").info("no cache can be written; set NUMBA_CACHE_DIR")
    return cast(F, compiled)


def launch(run: Run, compiled: Callable[..., T], *arguments: Any) -> T:
    """Call an entry so that the deadline and Ctrl-C stop it. It must watch `run.stop`.

    Compiling is not charged to the time limit: a short limit would never let it finish.
    """
    dispatcher: Any = compiled
    if not dispatcher.overloads:
        before = time.perf_counter()
        dispatcher.compile(tuple(map(numba.typeof, arguments)))
        run.excuse(time.perf_counter() - before)
    run.check()
    return run.shielded(lambda: compiled(*arguments))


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
