"""Writing files: whole or not at all, and with users' text kept as text."""

import csv
import io
import os
import secrets
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO

from workbench.formats.source import FileError, PathLike
from workbench.model import Database, limits
from workbench.model.spreadsheets import guarded
from workbench.model.values import Value, number_text


def is_stdout(path: PathLike) -> bool:
    return os.fspath(path) == "-"


@contextmanager
def atomic(path: PathLike) -> Iterator[IO[bytes]]:
    """A file that replaces `path` only once it is complete, or standard output for "-"."""
    if is_stdout(path):
        sys.stdout.flush()
        # A notebook's stream takes only text.
        stream = getattr(sys.stdout, "buffer", None) or io.BytesIO()
        yield stream
        if not hasattr(sys.stdout, "buffer") and isinstance(stream, io.BytesIO):
            sys.stdout.write(stream.getvalue().decode(errors="replace"))
        stream.flush()
        return
    target = Path(path).expanduser()
    try:
        if target.exists() and not target.is_file():
            # A pipe or a device must not be replaced.
            with target.open("wb") as file:
                yield file
            return
        target = target.resolve()
        temporary = target.with_name(f".{secrets.token_hex(6)}.part")
        try:
            with temporary.open("xb") as file:
                with suppress(OSError):
                    temporary.chmod(target.stat().st_mode)
                yield file
                file.flush()
                os.fsync(file.fileno())
            temporary.replace(target)
        finally:
            temporary.unlink(missing_ok=True)
    except OSError as error:
        raise FileError(f"cannot write {os.fspath(path)}: {error.strerror}") from None


def write_text(path: PathLike, parts: Iterable[str]) -> None:
    with atomic(path) as file:
        file.writelines(part.encode(errors="backslashreplace") for part in parts)


def write_csv(database: Database, path: PathLike) -> None:
    """The table with a header, and NA for null. Text that a spreadsheet would take for a formula
    gets a leading apostrophe, which `read_database` removes. CSV keeps no types or declared
    domains; an instance file does."""
    limits.CELLS.check(len(database) * len(database.attributes), "the CSV file would have")
    with atomic(path) as file:
        text = io.TextIOWrapper(file, "utf-8", "backslashreplace", newline="")
        writer = csv.writer(text)
        writer.writerow(map(_cell_text, database.names))
        writer.writerows(map(_cell_text, row) for row in database.rows())
        text.detach()


def _cell_text(value: Value | None) -> str:
    if isinstance(value, str):
        return guarded(value)
    return "NA" if value is None else number_text(value)


def refuse_to_overwrite(source: PathLike, target: PathLike) -> None:
    """A slip in a command must not cost the user the input."""
    with suppress(OSError):
        if not is_stdout(target) and os.path.samefile(source, target):
            raise FileError(f"{os.fspath(target)} is the input; choose another file to write")
