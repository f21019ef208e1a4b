"""The child's side: it runs tasks, and says what it is doing so that it can be stopped.

Its stages go on the `Board`. All else goes to the supervisor as messages, each a kind and a
content.

    "line"    where the user's code stands  "facts"   a dict to keep, even if the task is stopped
    "paused"  whether the clock stands      "done"    the task's value; whether to end this child
    "output"  what was printed or shown     "error"   the task raised this
"""

import builtins
import gc
import io
import os
import pickle
import signal
import sys
import threading
import time
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import takewhile
from typing import IO, Any, NamedTuple, NoReturn

from workbench.processes.blame import users_line
from workbench.processes.board import Board
from workbench.processes.clock import CLOCK
from workbench.processes.messages import packed, receive, send
from workbench.processes.output import Relay
from workbench.processes.tasks import CannotBeSent, Stage

_SECONDS_BETWEEN_LOOKS = 0.1


class Setup(NamedTuple):
    """What a child is given once, for all its tasks."""

    context: Any = None
    prepare: Callable[[Any], None] | None = None
    """Called with the context before the first task, to load what should be on nobody's clock."""
    shows_prints: bool = False
    shows_displays: bool = False


class Worker:
    """A task's first argument. It holds the `context`, and reports to the supervisor."""

    def __init__(self, tasks: IO[bytes], messages: IO[bytes], folder: str, forked: bool) -> None:
        self.context: Any = None
        self._tasks, self._messages, self._forked = tasks, messages, forked
        self._lock = threading.RLock()
        self._board = Board(folder)
        self._is_busy = self._retires = False

    def begin(self, stage: Stage) -> None:
        """Start the clock, also if it is the same stage again."""
        self._board.write(stage)

    def report(self, **facts: Any) -> None:
        self._send("facts", facts)

    def retire(self) -> None:
        """Let this be the last task in this process."""
        self._retires = True

    def serve(self, setup: Setup | None) -> NoReturn:
        """A fork has its `setup` already. A fresh process is sent it first."""
        signal.signal(signal.SIGINT, signal.SIG_IGN)  # The supervisor stops this process.
        # What the code reads or prints must not touch the conversation, or the user's results.
        os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
        os.dup2(2, 1)
        sys.stdin, builtins.input = io.StringIO(), _no_input
        try:
            self._set_up(setup or self._next())
        except Exception as error:
            self._send("error", error)
            _wait_to_be_killed()
        threading.Thread(target=self._look, args=[threading.get_ident()], daemon=True).start()
        while True:
            try:
                function, arguments = self._next()
                self._is_busy = True
                value = function(self, *arguments)
                self._send("paused", True)  # Pickling the value is not the last stage's doing.
                self._send("done", (value, self._retires))
            except Exception as error:
                self._send("error", error)
            self._is_busy = False

    def _set_up(self, setup: Setup) -> None:
        self.context = setup.context
        CLOCK.timekeepers = [self._paused]
        relay = Relay(lambda *output: self._send("output", output))
        if setup.shows_displays:
            relay.take_over_displays()
        if setup.shows_prints:
            relay.take_over_printing()
        if setup.prepare is not None:
            setup.prepare(self.context)
        gc.freeze()  # Or the collector would pass over all this, on a user's clock.
        sys.settrace(None)  # A fork inherits a debugger.

    @contextmanager
    def _paused(self) -> Iterator[None]:
        self._send("paused", True)
        try:
            yield
        finally:
            self._send("paused", False)

    def _next(self) -> Any:
        message = receive(self._tasks)
        if message is None:
            _wait_to_be_killed()
        path, content = pickle.loads(message)
        sys.path += [folder for folder in path if folder not in sys.path]
        try:
            return pickle.loads(content)
        except Exception as error:
            raise CannotBeSent(f"a fresh process cannot load this: {error!r}") from None

    def _look(self, main_thread: int) -> None:
        """While a stage lasts, tell on which line it stands."""
        seen = None
        while True:
            time.sleep(_SECONDS_BETWEEN_LOOKS)
            if self._is_busy and seen == self._board.count:
                self._send("line", (seen, _line_of(main_thread)))
            seen = self._board.count

    def _send(self, kind: str, content: Any) -> None:
        message = packed((kind, content), self._forked)
        try:
            with self._lock:
                send(self._messages, message)
        except OSError:
            _wait_to_be_killed()


def _line_of(thread: int) -> str:
    frames = traceback.walk_stack(sys._current_frames()[thread])
    # Below `serve`, a fork still has the frames of the code that started the supervisor.
    return users_line(takewhile(lambda each: each[0].f_code is not Worker.serve.__code__, frames))


def _wait_to_be_killed() -> NoReturn:
    """If the supervisor is gone, its guardian finds what this process started only through it."""
    time.sleep(10)
    os._exit(0)


def _no_input(prompt: object = "", /) -> str:
    raise EOFError("nobody can type an answer here")
