"""Ends the measuring processes, and all that they started, once the runner is gone.

The runner may be killed without a chance to clean up, and a child may be stuck in native code. So
this runs as a script of its own. It reads a line of JSON [pid, folder] for each new child, and
[pid, null] for each that has ended, and acts when its input closes.
"""

import json
import os
import shutil
import signal
import sys
from contextlib import suppress

import psutil


def end(child: psutil.Process, folder: str | None = None) -> None:
    """Kill a child's descendants and its process group, and remove its temporary files."""
    family = [child]
    with suppress(psutil.Error):
        child.suspend()  # So that it starts no more.
        family += child.children(recursive=True)
    if sys.platform != "win32":
        with suppress(OSError):
            os.killpg(child.pid, signal.SIGKILL)
    for process in family:
        with suppress(psutil.Error):
            process.kill()
    if folder is not None:
        shutil.rmtree(folder, ignore_errors=True)


def guard() -> None:
    children: dict[int, tuple[psutil.Process, str]] = {}
    with suppress(ValueError):
        for pid, folder in map(json.loads, sys.stdin):
            children.pop(pid, None)
            if folder is not None:
                with suppress(psutil.Error):
                    children[pid] = psutil.Process(pid), folder
    for child in children.values():
        end(*child)


if __name__ == "__main__":
    guard()
