"""Grading many files, each in a process of its own, and keeping what is done."""

import hashlib
import json
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, suppress
from dataclasses import asdict
from itertools import count
from pathlib import Path

from reductions.grading.hand_in import Homework, graded
from reductions.grading.marks import Mark, page_of, table_of
from workbench import InputError
from workbench.formats.output import atomic, write_text
from workbench.processes.supervisor import Supervisor
from workbench.processes.tasks import Done, Task
from workbench.processes.worker import Setup

_MEMORY = 3 << 30
"""For one file: its own process, and the checker's, which has a lower limit."""
_LARGEST_FILE = 1 << 22


def hand_ins(folder: Path, but: Sequence[Path]) -> tuple[list[Path], list[str]]:
    """The Python files, and the names of whatever else is there. `folder` may be one file."""
    if folder.is_file():
        return [folder], []
    try:
        entries = sorted(path for path in folder.iterdir() if path.name[:1] != ".")
    except OSError as error:
        raise InputError(f"cannot read the folder {folder}: {error.strerror}") from None
    own = {path.resolve() for path in but}
    entries = [path for path in entries if path.resolve() not in own and path.name != "__pycache__"]
    files = [path for path in entries if path.suffix == ".py" and not path.is_dir()]
    return files, [path.name for path in entries if path not in files]


class MarkBook:
    """The folder of results. Each is written as soon as it is known.

    Its subfolder `.graded` lets a later run pass over the files that have not changed. That is only
    a cache: whatever cannot be read from it is graded again.
    """

    def __init__(self, folder: Path) -> None:
        self.folder, self.table, self._cache = folder, folder / "marks.csv", folder / ".graded"
        self._marks: dict[str, Mark] = {}
        try:
            self._cache.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise InputError(f"cannot make the folder {folder}: {error.strerror}") from None

    def earlier(self, key: str) -> Mark | None:
        with suppress(OSError, ValueError, TypeError):
            return Mark(**json.loads((self._cache / key).read_bytes()))
        return None

    def enter(self, key: str | None, mark: Mark) -> None:
        write_text(self.folder / f"{mark.name}.html", [page_of(mark)])
        if key is not None:
            write_text(self._cache / key, [json.dumps(asdict(mark))])
        self._marks[mark.file] = mark
        table = table_of(self._marks[file] for file in sorted(self._marks))
        (self._cache / _digest(table)).touch()  # To know it from a table that has been edited.
        with atomic(self.table) as file:
            file.write(table)

    def set_edits_aside(self) -> Path | None:
        """If someone has changed the table, it gets another name, which is returned."""
        if not self.table.is_file() or (self._cache / _digest(self.table.read_bytes())).exists():
            return None
        names = (self.table.with_name(f"marks-edited-{number}.csv") for number in count(1))
        try:
            return self.table.rename(next(name for name in names if not name.exists()))
        except OSError as error:
            raise InputError(f"cannot move {self.table}: {error.strerror}") from None


def grade(
    files: Sequence[Path],
    homework: Homework,
    jobs: int,
    book: MarkBook | None,
    waiting: Callable[[], None],
) -> Iterator[Mark]:
    """The marks as they become known. `waiting` is called every few milliseconds."""
    tasks, keys = [], []
    for file in files:
        content, key, mark = _content(file), None, None
        if isinstance(content, str):
            mark = Mark(file.name, "error", content)
        else:
            key = _digest(repr((homework.settings, file.name, content)).encode(errors="replace"))
            mark = None if book is None else book.earlier(key)
        if mark is None:
            tasks.append(Task(graded, (file.absolute(), content), _MEMORY))
            keys.append(key)
            continue
        if book is not None:
            book.enter(key, mark)
        yield mark

    with closing(Supervisor(jobs, Setup(homework), may_fork=True)) as supervisor:
        for position, outcome in supervisor.as_they_end(tasks, waiting):
            if isinstance(outcome, Done):
                mark = outcome.value
            else:
                name = tasks[position].arguments[0].name
                mark = Mark(name, "error", f"{outcome.stage.name} {outcome.why}")
            assert mark is not None
            if book is not None:
                book.enter(keys[position], mark)
            yield mark


def _content(file: Path) -> bytes | str:
    """Or why it cannot be had."""
    try:
        if not file.is_file():
            return "it is no ordinary file"
        if file.stat().st_size > _LARGEST_FILE:
            return f"the file has over {_LARGEST_FILE >> 20} MB"
        return file.read_bytes()
    except OSError as error:
        return f"the file cannot be read: {error.strerror}"


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:32]
