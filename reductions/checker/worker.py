"""The process in which users' code runs. It says what it is doing, so that it can be stopped."""

import builtins
import ctypes
import gc
import io
import os
import pickle
import signal
import sys
import threading
import time
import traceback
from contextlib import suppress
from multiprocessing.connection import Connection
from typing import Any, Literal, NamedTuple, NoReturn, TextIO, cast

import cloudpickle

from workbench import InputError
from workbench.processes.blame import users_line

_SECONDS_BETWEEN_LOOKS = 0.1
_MOST_PRINTED = 20_000
_PR_SET_PDEATHSIG = 1


class Stage(NamedTuple):
    """A call under way. `doer` names the code, and `seconds` is its limit."""

    doer: str
    seconds: float
    whose: Literal["reduction", "problem", "checker"] = "checker"
    obligation: str = "problems"
    case: int = 0


class Worker:
    """What a task is given, besides its arguments: the `context`, and a way to report."""

    def __init__(self, connection: Connection, context: Any, forked: bool) -> None:
        self.context = context
        self._connection, self._forked = connection, forked
        self._lock = threading.RLock()
        self._stage: Stage | None = None
        self._calls = self._printed = 0

    def begin(self, stage: Stage) -> None:
        """Start the clock for a call."""
        self._calls += 1
        if stage != self._stage:
            self._stage = stage
            self._send("stage", stage)

    def serve(self) -> NoReturn:
        sys.stdout, sys.stderr = (cast(TextIO, _Relay(self, name)) for name in ("stdout", "stderr"))
        sys.stdin, builtins.input = io.StringIO(), _no_input
        threading.Thread(target=self._look, args=[threading.get_ident()], daemon=True).start()
        while True:
            task, arguments = pickle.loads(self._connection.recv_bytes())
            try:
                result = task(self, *arguments)
                self.begin(Stage("the checker", float("inf")))
                self._send("done", result)
            except Exception as error:
                self._send("error", error)
            self._stage = None

    def relay(self, stream: str, text: str) -> None:
        before, self._printed = self._printed, self._printed + len(text)
        if before <= _MOST_PRINTED:
            cut = "… (the rest is not shown)\n" * (self._printed > _MOST_PRINTED)
            self._send("printed", (stream, text[: _MOST_PRINTED - before] + cut))

    def _look(self, main: int) -> None:
        """Tell whether a stage is making new calls, or else on which line it stands."""
        seen = None
        while True:
            time.sleep(_SECONDS_BETWEEN_LOOKS)
            with self._lock:
                if seen == self._calls and (frame := sys._current_frames().get(main)):
                    self._send("line", users_line(traceback.walk_stack(frame)))
                else:
                    self._send("progress", None)
            seen, frame = self._calls, None

    def _send(self, kind: str, content: Any) -> None:
        message = packed((kind, content), self._forked)
        try:
            with self._lock:
                self._connection.send_bytes(message)
        except OSError:  # The parent is gone.
            os._exit(0)


class _Relay(io.TextIOBase):
    """Prints appear where they would have: a notebook's streams belong to the parent."""

    def __init__(self, worker: Worker, stream: str) -> None:
        self._worker, self._stream = worker, stream

    def write(self, text: str) -> int:
        self._worker.relay(self._stream, text)
        return len(text)


def packed(message: Any, forked: bool) -> bytes:
    """After a fork both sides have the same classes, and those must not be copied."""
    with suppress(Exception):
        if forked:
            return pickle.dumps(message)
    try:
        return cast(bytes, cloudpickle.dumps(message))
    except Exception as error:
        raise InputError(f"instances and certificates must be picklable: {error}") from None


def work(connection: Connection, context: Any, forked: bool) -> NoReturn:
    try:
        if sys.platform == "linux":
            # Native code holds up `_look`, which would otherwise notice that the parent is gone.
            ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, signal.SIGKILL)
        if sys.platform != "win32":
            os.setsid()
        signal.signal(signal.SIGINT, signal.SIG_IGN)  # The parent stops this process.
        gc.freeze()  # Or the collector would pass over the parent's objects, on a user's clock.
        sys.settrace(None)
        Worker(connection, context if forked else pickle.loads(context), forked).serve()
    finally:
        os._exit(1)


def _no_input(prompt: object = "", /) -> str:
    raise EOFError("nobody can type an answer during a check")
