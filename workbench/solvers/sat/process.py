"""Running a program so that a time limit or Ctrl-C ends it at once."""

import queue
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from os import PathLike
from subprocess import DEVNULL, PIPE, STDOUT, Popen

from workbench.solvers.common.run import Run


@contextmanager
def output_of(command: Sequence[str | PathLike[str]], run: Run) -> Iterator[Iterator[str]]:
    """The lines that the program prints, errors among them. It is killed when the block ends."""
    printed: queue.Queue[str | None] = queue.Queue()

    def listen() -> None:
        for line in child.stdout or ():
            printed.put(line.strip())
        printed.put(None)

    def lines() -> Iterator[str]:
        while True:
            run.check(0)
            with suppress(queue.Empty):
                if (line := printed.get(timeout=0.05)) is None:
                    return
                yield line

    child = Popen(command, stdin=DEVNULL, stdout=PIPE, stderr=STDOUT, text=True, errors="replace")
    listener = threading.Thread(target=listen, daemon=True)
    try:
        listener.start()
        yield lines()
    finally:
        child.kill()
        child.wait()
        listener.join(timeout=0.2)
        if child.stdout and not listener.is_alive():
            child.stdout.close()
