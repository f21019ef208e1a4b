"""Checking one handed-in file. This runs in a child process, which is used for no other file."""

import os
import re
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

import reductions.display  # noqa: F401  It gives reports their HTML.
from reductions.checker.report import Report, counts_text, doubt
from reductions.grading.marks import Mark
from reductions.links import is_shipped
from workbench import InputError
from workbench.cli.scripts import defined_in, names_in
from workbench.display import html
from workbench.processes.blame import blamed
from workbench.processes.tasks import Stage
from workbench.processes.worker import Worker

_LOADING = Stage("the file", 15)
_SHIPPED = re.compile(
    rb"reductions\s*\.\s*(get|route|textbook|theorems|classics|registry)\b"
    rb"|from\s+reductions\s+import\b[^\n]*\b(get|route|textbook|theorems|classics|registry)\b"
)


class Homework(NamedTuple):
    """`check` verifies a reduction within `timeout` seconds. `settings` is all that decides its
    outcome, but for the file itself."""

    check: Callable[[Any], Report]
    timeout: float
    settings: str


def graded(worker: Worker, file: Path, content: bytes) -> Mark:
    """A task, whose context is the `Homework`."""
    homework: Homework = worker.context
    worker.retire()
    _leave_no_traces()
    Path(file.name).write_bytes(content)
    sys.path.append(str(file.parent))  # For a module that the lecturer has handed out.
    try:
        worker.begin(_LOADING)
        reduction = defined_in(names_in(file.name), file.name, "reduction")
        if isinstance(reduction, str) or is_shipped(reduction):
            raise InputError("`reduction` is a name, or a reduction that comes with the workbench")
        # `verify` keeps to its own limit. This one is for code that stops it from doing so.
        worker.begin(Stage("the check", 2 * homework.timeout + 60, by_the_wall=True))
        return _mark(file.name, content, homework.check(reduction))
    except InputError as error:
        return Mark(file.name, "error", str(error))
    except Exception as error:
        return Mark(file.name, "error", f"checking it raised {blamed(error)}")


def _leave_no_traces() -> None:
    """What the code prints goes nowhere, and files that it writes go where they are removed."""
    os.chdir(tempfile.mkdtemp())
    nowhere = os.open(os.devnull, os.O_WRONLY)
    for descriptor in (1, 2):
        os.dup2(nowhere, descriptor)
    sys.stdout = sys.stderr = os.fdopen(nowhere, "w", errors="replace")
    os.environ["MPLBACKEND"] = "agg"


def _mark(file: str, content: bytes, report: Report) -> Mark:
    found = report.counterexample
    if found is not None and found.obligation == "problems":
        reason = f"either its output is no instance, or the problem has a fault: {found.message}"
        markup = f"<p>{html.text(reason)}</p>{found._repr_html_()}"
        return Mark(file, "error", reason, found.obligation, text=str(found), markup=markup)
    remarks = []
    if report._only_corners_fail:
        remarks.append("only corner cases were found to fail")
    if report.skipped:
        total = report.skipped + report.yes + report.no
        remarks.append(f"`assumes` leaves out {report.skipped:,} of {total:,} inputs")
    if _SHIPPED.search(content):
        remarks.append("it uses reductions that come with the workbench")
    return Mark(
        file,
        report.status,
        found.message if found else doubt(report) or counts_text(report),
        found.obligation if found else "",
        remarks,
        report.yes,
        report.no,
        report.skipped,
        round(report.seconds, 1),
        dict(report.obligations),
        str(report),
        str(report._repr_html_()),
    )
