"""Results as append-only JSON Lines, one measurement on each. See docs/experiments.md."""

import json
import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO, Any, TypeAlias

from workbench.formats.source import FileError, PathLike, Source

Record: TypeAlias = dict[str, Any]

VERSION = 2
STATUSES = ("ok", "timeout", "memory", "error", "skipped")

_OPENING = '{"version": '
_NUMBER = int | float | None
_FIELDS: dict[str, Any] = {
    "experiment": str,
    "size": int,
    "seed": int,
    "method": str,
    "status": str,
    "verdict": str | None,
    "seconds": _NUMBER,
    "cpu_seconds": _NUMBER,
    "peak_memory": _NUMBER,
    "added_memory": _NUMBER,
    "cells": _NUMBER,
    "timeout": _NUMBER,
    "memory_mb": _NUMBER,
    "counts": dict | None,
    "unit": str | None,
}


def read_records(path: PathLike) -> list[Record]:
    """Every measurement that no later one replaces. A last line cut short by a kill is ignored."""
    return _parse(Source.open(path))[0]


@contextmanager
def appending(path: PathLike | None) -> Iterator[tuple[list[Record], Callable[[Record], None]]]:
    """The records so far, and a function that adds one and has it on disk when it returns."""
    if path is None:
        yield [], lambda record: None
        return
    name = os.fspath(path)
    try:
        Path(path).parent.mkdir(parents=True, exist_ok=True)
        file = open(path, "a+b", buffering=0)  # noqa: SIM115
    except OSError as error:
        raise FileError(f"cannot write {name}: {error.strerror}") from None

    def append(record: Record) -> None:
        file.write(json.dumps({"version": VERSION, **record}).encode() + b"\n")
        os.fsync(file.fileno())

    with file:
        _lock(file, name)
        file.seek(0)
        data = file.readall()
        if data[:1] not in b"{\n":
            raise FileError(f"{name} is not a plain results file, so nothing can be added to it")
        records, torn = _parse(Source(name, data, "utf-8"))
        if torn:
            file.truncate(data.rfind(b"\n") + 1)
        elif data and not data.endswith(b"\n"):
            file.write(b"\n")
        yield records, append


def _parse(source: Source) -> tuple[list[Record], bool]:
    """The records, and whether an unfinished line follows them."""
    # After a power cut, a file can end in zeros.
    zeros, source.data = source.data.endswith(b"\0"), source.data.rstrip(b"\0")
    records: list[Record] = []
    lines = source.text.split("\n")
    for number, line in enumerate(lines, 1):
        if not line.strip():
            continue
        try:
            record = json.loads(line)
        except (ValueError, RecursionError):
            if number == len(lines) and _OPENING.startswith(line[: len(_OPENING)]):
                return _current(records), True
            raise source.error("this is no line of results: it is not JSON", number) from None
        records.append(_checked(record, source, number))
    if zeros and lines[-1].strip():
        records.pop()  # Its line is cut off with the zeros, so it will be measured again.
    return _current(records), zeros


def _current(records: list[Record]) -> list[Record]:
    """A line may replace the earlier ones of its measurement, or all those of its method."""
    kept, replaced = [], set[tuple[Any, ...]]()
    for r in reversed(records):
        method = r["experiment"], r["method"]
        scopes = {"method": method, "measurement": (*method, r["size"], r["seed"])}
        if replaced.isdisjoint(scopes.values()):
            kept.append(r)
        replaced |= {scope for name, scope in scopes.items() if r.get("replaces") == name}
    return kept[::-1]


def _checked(record: Any, source: Source, number: int) -> Record:
    version = record.get("version") if isinstance(record, dict) else None
    if type(version) is not int:
        raise source.error('this is no line of results: it has no "version"', number)
    if version > VERSION:
        raise source.error(
            f"format version {version} is newer than this release, which reads up to version "
            f"{VERSION}; upgrade rule-workbench",
            number,
        )
    wrong = [name for name, kind in _FIELDS.items() if not isinstance(record.get(name), kind)]
    if record.get("status") not in STATUSES:
        wrong.append("status")
    if wrong:
        raise source.error(f'this is no line of results: "{wrong[0]}" is missing or wrong', number)
    stored = {key: value for key, value in record.items() if key != "version"}
    return stored | {key: stored.get(key) for key in ("verdict", "seconds")}


def _lock(file: IO[bytes], name: str) -> None:
    """Two runs on one file would repeat each other's work. Closing it lifts the lock."""
    try:
        if sys.platform == "win32":
            import msvcrt

            # A lock there also keeps readers out, so it is on a byte far beyond any line.
            file.seek(2**31 - 2)
            msvcrt.locking(file.fileno(), msvcrt.LK_NBLCK, 1)
        else:
            import fcntl

            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except (BlockingIOError, PermissionError):
        raise FileError(f"{name} is being written by another run") from None
    except OSError:
        pass  # Some network file systems have no locks.
