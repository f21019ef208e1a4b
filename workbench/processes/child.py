"""The parent's side of one child: giving it a task, hearing how that goes, and ending it."""

import pickle
import sys
import threading
from contextlib import suppress
from queue import SimpleQueue
from tempfile import mkdtemp
from typing import Any, TypeAlias

import psutil

from workbench.processes import guardian, output, starting
from workbench.processes.board import Board
from workbench.processes.limits import Limits
from workbench.processes.messages import packed, receive, send
from workbench.processes.tasks import Cause, Done, Outcome, Stage, Stopped, Task
from workbench.processes.worker import Setup

Inbox: TypeAlias = "SimpleQueue[tuple[Child, bytes | None]]"
"""The messages of all children. None says that a child has ended."""

_STARTING = Stage("starting a process", 120, by_the_wall=True)


class Child:
    def __init__(self, setup: Setup, forked: bool, inbox: Inbox) -> None:
        self._unsent_setup = None if forked else packed(setup, for_a_fork=False)
        self.forked, self.folder = forked, mkdtemp(prefix="workbench-")
        self._board = Board(self.folder)
        start = starting.fork if forked else starting.fresh
        self._started = start(setup, self.folder)
        self.process = psutil.Process(self._started.pid)
        self._inherited = self.process.memory_info().rss if forked else 0
        self._exit_status: int | None = None
        self.can_go_on = True
        # A thread for each, since Windows cannot wait for several pipes at once.
        threading.Thread(target=self._listen, args=[inbox], daemon=True).start()

    def start(self, task: Task) -> None:
        self.kind = task.kind
        self._limits = Limits(self.process, self._inherited, task.memory, _STARTING)
        self._facts: dict[str, Any] = {}
        self._stages_seen, self._line = self._board.count, (-1, "")
        """The board's count at the last look; and the user's line, with the count at that time."""
        if self._unsent_setup is not None:
            self._send(self._unsent_setup)
            self._unsent_setup = None
        self._send(packed((task.function, task.arguments), self.forked))

    def hear(self, message: bytes | None) -> Outcome | None:
        """Take in a message (see worker.py). Gives the task's outcome, if that is now known."""
        self._read_the_board()
        if message is None:
            return self._stopped(Cause.CRASH, f"ended its process with exit status {self.kill()}")
        limits = self._limits
        match pickle.loads(message):
            case "line", line:
                self._line = line
            case "paused", paused:
                limits.pause(paused)
            case "facts", facts:
                self._facts |= facts
            case "output", (stream, content):
                output.show(stream, content)
            case "done", (value, retires):
                self.can_go_on = not retires
                return Done(value, self._facts, limits.peak_memory, limits.blocked)
            case "error", error:
                raise error
        return None

    @property
    def is_off_the_clock(self) -> bool:
        return self._limits.is_paused

    def look(self) -> Stopped | None:
        """The task's outcome, if it has passed a limit."""
        self._read_the_board()
        passed = self._limits.passed()
        return None if passed is None else self._stopped(*passed)

    def kill(self) -> int:
        """Gives the exit status."""
        self.can_go_on = False
        if self._exit_status is None:
            self._exit_status = -1
            self._board.close()
            guardian.end(self.process, self.folder)
            with suppress(OSError):
                self._started.tasks.close()
            with suppress(OSError):
                self._exit_status = self._started.wait()
        return self._exit_status

    def _read_the_board(self) -> None:
        count = self._board.count
        if count != self._stages_seen and (stage := self._board.read()) is not None:
            self._stages_seen = count
            self._limits.begin(stage)

    def _stopped(self, cause: Cause, why: str) -> Stopped:
        self.can_go_on = False
        stage, peak = self._limits.stage, self._limits.peak_memory
        count, line = self._line
        if count == self._stages_seen:
            why += line
        return Stopped(stage, cause, why, self._facts, peak, self.forked)

    def _send(self, content: bytes) -> None:
        # If the child has ended, the listener will say so.
        with suppress(OSError, ValueError):
            send(self._started.tasks, pickle.dumps((sys.path, content)))

    def _listen(self, inbox: Inbox) -> None:
        with self._started.messages as messages:
            while (message := receive(messages)) is not None:
                inbox.put((self, message))
        inbox.put((self, None))
