"""Ends the children, and all that they started, once their supervisor is gone.

The supervisor may be killed without a chance to clean up, and a child may be stuck in native code.
So this runs as a script of its own. It reads a line of JSON [pid, folder] for each new child, and
[pid, null] for each that has ended, and acts when its input closes.
"""

import json
import os
import shutil
import signal
import sys
from contextlib import suppress

import psutil


def end(child: psutil.Process, folder: str) -> None:
    """Kill a child with its descendants and its process group, and remove its temporary files."""
    family = [child]
    with suppress(psutil.Error):
        child.suspend()  # So that it starts no more.
    with suppress(psutil.Error):
        family += child.children(recursive=True)
    if sys.platform != "win32":
        with suppress(OSError):
            os.killpg(child.pid, signal.SIGKILL)
    for process in family:
        with suppress(psutil.Error):
            process.kill()
    if sys.platform == "win32":
        psutil.wait_procs(family, timeout=2)  # Until then, their files cannot be removed.
    shutil.rmtree(folder, ignore_errors=True)


def guard() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    children: dict[int, tuple[psutil.Process, str]] = {}
    with suppress(ValueError):  # The last line may be cut short.
        for pid, folder in map(json.loads, sys.stdin):
            children.pop(pid, None)
            if folder is not None:
                with suppress(psutil.Error):
                    children[pid] = psutil.Process(pid), folder
    for child in children.values():
        end(*child)


if __name__ == "__main__":
    guard()
