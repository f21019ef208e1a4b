"""Running one measurement in a child process, under hard limits on time and memory."""

import json
import os
import pickle
import queue
import sys
import threading
import time
from collections import defaultdict
from contextlib import suppress
from subprocess import DEVNULL, PIPE, Popen
from tempfile import mkdtemp
from typing import Any, NamedTuple

import psutil

from workbench.processes import guardian

_SETUP_SECONDS = 600
"""For imports, compiling and making the instance."""
_POLL_SECONDS = 0.01
_KEPT_BYTES = 400 << 20
_IDLE_CHILDREN = 8


class Job(NamedTuple):
    """`payload` is the pickled work. Jobs share a child only if they have the same `kind`: the
    same run, since code may be edited between two, and the same method."""

    kind: tuple[str, str]
    payload: bytes
    path: list[str]
    timeout: float
    memory: int


class _Child:
    def __init__(self) -> None:
        # In a session of its own, so that Ctrl-C reaches only the parent, which cleans up.
        command = [sys.executable, "-P", "-m", "workbench.experiments.running.measuring"]
        self.folder = mkdtemp(prefix="workbench-")
        environment = os.environ | {"TMPDIR": self.folder}
        self.popen = Popen(
            command,
            stdin=PIPE,
            stdout=PIPE,
            stderr=DEVNULL,
            env=environment,
            start_new_session=True,
        )
        self.process = psutil.Process(self.popen.pid)
        self.family = [self.process]
        self.messages: queue.Queue[dict[str, Any]] = queue.Queue()
        threading.Thread(target=self._listen, daemon=True).start()

    def _listen(self) -> None:
        assert self.popen.stdout is not None
        with self.popen.stdout as lines, suppress(ValueError):
            for line in lines:
                self.messages.put(json.loads(line))
        code = self.popen.wait()
        self.messages.put({"status": "error", "error": f"the process died with exit status {code}"})

    def measure(self, job: Job) -> dict[str, Any]:
        assert self.popen.stdin is not None
        with suppress(OSError, ValueError):
            pickle.dump((job.path, job.payload), self.popen.stdin)
            self.popen.stdin.flush()
        result: dict[str, Any] = {}
        deadline, peak, polls = time.monotonic() + _SETUP_SECONDS, 0, 0
        while "status" not in result:
            try:
                message = self.messages.get(timeout=_POLL_SECONDS)
            except queue.Empty:
                polls += 1
                peak = max(peak, self.memory(recount=polls % 10 == 0))
                if peak > job.memory:
                    result["status"] = "memory"
                elif time.monotonic() > deadline and "started" in result:
                    result["status"] = "timeout"
                elif time.monotonic() > deadline:
                    result |= {"status": "error", "error": f"set-up took over {_SETUP_SECONDS} s"}
                continue
            result |= message
            if "started" in message:
                deadline, peak = time.monotonic() + job.timeout, self.memory()
        result.pop("started", None)
        result["peak_memory"] = max(peak, result.get("peak_memory", 0))
        if "baseline" in result:
            result["added_memory"] = max(0, result["peak_memory"] - result.pop("baseline"))
        return _within_limits(result, job)

    def memory(self, recount: bool = False) -> int:
        """Resident bytes, with those of any processes that the child has started."""
        total = 0
        with suppress(psutil.Error):
            if recount:
                self.family = [self.process, *self.process.children(recursive=True)]
        for process in self.family:
            with suppress(psutil.Error):
                total += process.memory_info().rss
        return total

    def kill(self) -> None:
        guardian.end(self.process, self.folder)
        assert self.popen.stdin is not None
        with suppress(OSError):
            self.popen.stdin.close()


def _within_limits(result: dict[str, Any], job: Job) -> dict[str, Any]:
    """A limit may be passed between two polls. That is no measurement either."""
    if result["status"] == "ok" and result["peak_memory"] > job.memory:
        result["status"] = "memory"
    if result["status"] == "ok" and (
        result["seconds"] > job.timeout or result["verdict"] == "unknown"
    ):
        result["status"] = "timeout"
    if result["status"] != "ok":
        bound = min(result.get("seconds", job.timeout), job.timeout)
        seconds = bound if result["status"] == "timeout" else None
        result |= {"verdict": None, "seconds": seconds, "cpu_seconds": None, "counts": {}}
    return result


class Children:
    """Starting a child takes longer than most measurements, so one that finished well and has not
    grown is used again, for the same method only."""

    def __init__(self) -> None:
        self._idle: dict[tuple[str, str], list[_Child]] = defaultdict(list)
        self._all: set[_Child] = set()
        self._lock = threading.Lock()
        self._closed = False
        self._guardian: Popen[str] | None = None

    def measure(self, job: Job) -> dict[str, Any]:
        with self._lock:
            if self._closed:
                raise RuntimeError("the run has been stopped")
            idle = self._idle[job.kind]
            child = idle.pop() if idle and idle[-1].popen.poll() is None else self._new()
        result = child.measure(job)
        with self._lock:
            self._idle[job.kind] = [*self._idle.pop(job.kind), child]
            grown = child.memory() > min(_KEPT_BYTES, job.memory // 2)
            if result.pop("spent", False) or result["status"] != "ok" or grown:
                self._retire(job.kind)
            if sum(map(len, self._idle.values())) > _IDLE_CHILDREN:
                self._retire(next(kind for kind, waiting in self._idle.items() if waiting))
        return result

    def close(self) -> None:
        with self._lock:
            self._closed = True
            for child in list(self._all):
                self._end(child)
            if self._guardian is not None:
                self._guardian.communicate()

    def _new(self) -> _Child:
        if self._guardian is None:
            command = [sys.executable, "-P", guardian.__file__]
            self._guardian = Popen(
                command,
                stdin=PIPE,
                stdout=DEVNULL,
                stderr=DEVNULL,
                text=True,
                start_new_session=True,
            )
        self._all.add(child := _Child())
        self._tell_guardian(child.popen.pid, child.folder)
        return child

    def _retire(self, kind: tuple[str, str]) -> None:
        self._end(self._idle[kind].pop())

    def _end(self, child: _Child) -> None:
        if child in self._all:
            self._all.remove(child)
            child.kill()
            self._tell_guardian(child.popen.pid, None)

    def _tell_guardian(self, pid: int, folder: str | None) -> None:
        assert self._guardian is not None
        with suppress(OSError):
            print(json.dumps([pid, folder]), file=self._guardian.stdin, flush=True)


_ON_THIS_WORKER: dict[str, Children] = {}


def measure_on_worker(job: Job) -> dict[str, Any]:
    """For Dask, whose workers outlive a run. Their children end with the run, or when they do."""
    return _ON_THIS_WORKER.setdefault(job.kind[0], Children()).measure(job)


def release_on_worker(run: str) -> None:
    _ON_THIS_WORKER.pop(run, Children()).close()
