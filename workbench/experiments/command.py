"""An outside SAT solver as a method."""

import os
import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from shutil import which
from tempfile import TemporaryDirectory
from typing import Any

from workbench.model import InputError, Problem
from workbench.model.frozen import set_fields
from workbench.processes.meters import run_program
from workbench.questions import encode

_BY_STATUS = {10: "yes", 20: "no"}
_BY_LINE = {
    rb"(s )?SATISFIABLE": "yes",
    rb"(s )?UNSATISFIABLE": "no",
    rb"([sc] )?(UNKNOWN|INDETERMINATE)": "unknown",
}


class CommandFailed(Exception):
    pass


@dataclass(frozen=True, init=False)
class Command:
    """A program and its arguments, in which {cnf} stands for a DIMACS file of the problem.

    The file is written before the clock starts, by `encoding`: "sat-plain" or "sat". Exit status
    10 is a YES and 20 a NO; with 0, the line that starts with "s" decides. A program that gives up
    at a limit of its own counts as a time-out.
    """

    arguments: tuple[str, ...]
    encoding: str

    def __init__(
        self, arguments: Iterable[str | os.PathLike[str]], encoding: str = "sat-plain"
    ) -> None:
        listed = isinstance(arguments, Iterable) and not isinstance(arguments, str)
        words = tuple(map(str, arguments)) if listed else ()
        if not any("{cnf}" in word for word in words[1:]):
            raise InputError('a command is a list that names the file, as in ["kissat", "{cnf}"]')
        if encoding not in ("sat", "sat-plain"):
            raise InputError(f"the encoding must be sat-plain or sat, not {encoding!r}")
        set_fields(self, arguments=words, encoding=encoding)

    def __call__(self, problem: Problem) -> dict[str, Any]:
        with self.prepared(problem) as run:
            return run()

    def __str__(self) -> str:
        return Path(self.arguments[0]).name

    @contextmanager
    def prepared(self, problem: Problem) -> Iterator[Callable[[], dict[str, Any]]]:
        """Write the file, and give the part that is to be timed."""
        if not isinstance(problem, Problem):
            raise InputError(
                f"a command needs make to give a Problem, not {type(problem).__name__}"
            )
        if not which(self.arguments[0]):
            raise InputError(f"there is no program {self.arguments[0]!r}")
        with TemporaryDirectory() as folder:
            path, formula = Path(folder, "problem.cnf"), encode(problem, self.encoding)
            with path.open("w", encoding="utf-8", newline="\n") as file:
                file.writelines(line for line in formula.dimacs() if line[0] != "c")
            counts = {"variables": formula.variables, "clauses": formula.count}
            del formula
            words = [word.replace("{cnf}", str(path)) for word in self.arguments]
            yield lambda: {"verdict": self._verdict(words), **counts}

    def _verdict(self, words: list[str]) -> str:
        done = run_program(words)
        if done.returncode in _BY_STATUS:
            return _BY_STATUS[done.returncode]
        for line, verdict in _BY_LINE.items():
            if done.returncode == 0 and re.search(rb"(?m)^%s\s*$" % line, done.stdout):
                return verdict
        complaint = (done.stderr.strip() or done.stdout.strip()).decode(errors="replace")[-1500:]
        raise CommandFailed(
            f"{self} gave no verdict, and exit status {done.returncode}: {complaint}"
        )
