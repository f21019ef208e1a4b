"""The two ways to start a child: as a fork of this process, or as a fresh interpreter."""

import os
import sys
import tempfile
import warnings
from collections.abc import Callable
from contextlib import suppress
from subprocess import DEVNULL, PIPE, Popen
from typing import IO, Any, NamedTuple
from weakref import WeakSet

from workbench.processes.worker import Setup, Worker

_PARENTS_ENDS: WeakSet[IO[bytes]] = WeakSet()
"""Of the pipes that children read. A fork must not hold them open, or no child would see its parent
go."""


class Started(NamedTuple):
    pid: int
    tasks: IO[bytes]
    messages: IO[bytes]
    wait: Callable[[], int]
    """Waits for the process to end, and gives its exit status."""


def python(arguments: list[str], **options: Any) -> Popen[bytes]:
    """An interpreter that reads from a pipe. Ctrl-C does not reach it, so that the parent, which
    it does reach, can clean up."""
    if sys.platform == "win32":
        from subprocess import CREATE_NEW_PROCESS_GROUP

        options["creationflags"] = CREATE_NEW_PROCESS_GROUP
    process = Popen(
        [sys.executable, "-P", *arguments], stdin=PIPE, start_new_session=True, **options
    )
    assert process.stdin is not None
    _PARENTS_ENDS.add(process.stdin)
    return process


def fresh(setup: Setup, folder: str) -> Started:
    """`folder` is for the child's temporary files. The caller must send it the `setup`."""
    process = python(
        ["-m", "workbench.processes"],
        stdout=PIPE,
        stderr=None if setup.shows_prints else DEVNULL,
        env=os.environ | {"TMPDIR": folder},
    )
    assert process.stdin is not None
    assert process.stdout is not None
    return Started(process.pid, process.stdin, process.stdout, process.wait)


def fork(setup: Setup, folder: str) -> Started:
    (read_tasks, write_tasks), (read_messages, write_messages) = os.pipe(), os.pipe()
    tasks, messages = os.fdopen(write_tasks, "wb"), os.fdopen(read_messages, "rb")
    _PARENTS_ENDS.add(tasks)
    with warnings.catch_warnings():
        # Python warns that the fork lacks our threads. The supervisor allows for that.
        warnings.filterwarnings("ignore", ".*fork", DeprecationWarning)
        pid = os.fork()
    if pid == 0:
        try:
            os.setsid()
            _let_go_of_the_parents_ends()
            messages.close()
            os.environ["TMPDIR"] = tempfile.tempdir = folder
            ends = os.fdopen(read_tasks, "rb"), os.fdopen(write_messages, "wb")
            Worker(*ends, folder, forked=True).serve(setup)
        finally:
            os._exit(1)
    os.close(read_tasks)
    os.close(write_messages)
    return Started(pid, tasks, messages, lambda: os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1]))


def _let_go_of_the_parents_ends() -> None:
    """Not by closing them: a thread that the fork lacks may hold their locks."""
    nowhere = os.open(os.devnull, os.O_RDWR)
    for stream in _PARENTS_ENDS:
        with suppress(ValueError):  # It is closed already.
            os.dup2(nowhere, stream.fileno(), inheritable=False)
