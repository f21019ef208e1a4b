"""What passes between the supervisor and a child: pickles, each sent as one string of bytes."""

import io
import pickle
import threading
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import suppress
from multiprocessing.pool import Pool
from typing import IO, Any

from workbench.processes.tasks import CannotBeSent


def send(stream: IO[bytes], message: bytes) -> None:
    pickle.dump(message, stream)
    stream.flush()


def receive(stream: IO[bytes]) -> bytes | None:
    """The next message, or None once the other side is gone."""
    try:
        return bytes(pickle.load(stream))
    except (EOFError, OSError, ValueError, pickle.UnpicklingError):
        return None


def packed(content: Any, for_a_fork: bool) -> bytes:
    """A fork has the same classes as its parent, and those must not be copied. A fresh process
    gets by value whatever it could not import, such as a notebook's functions."""
    import cloudpickle

    if for_a_fork:
        with suppress(Exception):
            return pickle.dumps(content)

    class Pickler(cloudpickle.Pickler):  # type: ignore[misc]
        def reducer_override(self, value: Any) -> Any:
            return _made_anew(value) or super().reducer_override(value)

    buffer = io.BytesIO()
    try:
        Pickler(buffer).dump(content)
    except Exception as error:
        raise CannotBeSent(f"this cannot be sent to another process: {error}") from None
    return buffer.getvalue()


def _made_anew(value: Any) -> tuple[Any, tuple[Any, ...]] | None:
    """Threads cannot travel. So a pool arrives as a new one of its size, and a lock open."""
    if type(value) in (ThreadPoolExecutor, ProcessPoolExecutor):
        return type(value), (value._max_workers,)
    if isinstance(value, Pool):
        return type(value), (vars(value)["_processes"],)
    for make in (threading.Lock, threading.RLock):
        if type(value) is type(make()):
            return make, ()
    return None
