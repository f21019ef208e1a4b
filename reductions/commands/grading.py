"""`workbench grade`."""

import json
from collections import Counter
from importlib.metadata import version
from pathlib import Path
from textwrap import shorten
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

from reductions.commands.checks import Check, CheckOptions
from workbench import InputError
from workbench.cli.console import note, show, tell
from workbench.cli.groups import Json, grouped
from workbench.formats.output import refuse_to_overwrite, write_text
from workbench.model.text import counted, first_few, grid, printable
from workbench.model.values import natural

if TYPE_CHECKING:
    from reductions.grading.hand_in import Homework
    from reductions.grading.marks import Mark

_WARNING = "handed-in code runs with all of your rights; grade in a throw-away machine"


@grouped
def grade(
    *,
    folder: Annotated[Path, Argument(help="Each .py file in it must define `reduction`.")],
    output: Annotated[
        Path | None,
        Option("-o", "--output", help="The folder for marks.csv and the pages. Default: marks."),
    ] = None,
    gradescope: Annotated[
        Path | None, Option(metavar="FILE", help="Write Gradescope's results for one hand-in.")
    ] = None,
    options: CheckOptions,
    timeout: Annotated[float, Option(metavar="SECONDS", help="For each file.")] = 120,
    jobs: Annotated[int | None, Option(help="Files at a time. Default: all cores.")] = None,
    as_json: Json = False,
) -> None:
    """Check a folder of handed-in reductions, and write marks and a page of feedback for each.

    Their code runs with all of your rights. Run it again to go on after an interruption.
    """
    from reductions.grading import folder as grading
    from reductions.grading.marks import Mark, for_gradescope
    from workbench.display.progress import progress_bar
    from workbench.solvers.common.run import all_cores

    def tell_gradescope(mark: Mark) -> None:
        if gradescope is not None:
            write_text(gradescope, [json.dumps(for_gradescope(mark), indent=1), "\n"])

    check = Check(options, {}, timeout)
    homework = _homework(check)
    jobs = all_cores() if jobs is None else natural(jobs, "--jobs", 1)
    if output is None and gradescope is None:
        output = Path("marks")
    own = [*check.files, *filter(None, [output, gradescope])]
    files, others = grading.hand_ins(folder.expanduser(), but=own)
    if gradescope is not None and len(files) != 1:
        found = first_few([file.name for file in files] or others or ["nothing"], 8, printable)
        tell_gradescope(Mark("", "error", f"hand in exactly one .py file; there is {found}"))
        raise InputError(f"--gradescope is for one .py file, and {folder} has {len(files)}")
    if not files:
        raise InputError(f"there is no .py file in {folder}")
    if gradescope is not None:
        refuse_to_overwrite(files[0], gradescope)

    note([_WARNING])
    if others:
        note([f"not graded, since only .py files are: {first_few(others, 8, printable)}"])
    book = None if output is None else grading.MarkBook(output.expanduser())
    if book is not None and (kept := book.set_edits_aside()):
        note([f"{book.table} had been edited, and is kept as {kept.name}"])
    marks: list[Mark] = []
    try:
        with progress_bar("grading", len(files)) as advance:
            for mark in grading.grade(files, homework, jobs, book, lambda: advance(0)):
                marks.append(mark)
                advance(1)
    except KeyboardInterrupt:
        if book is not None:
            tell(f"{len(marks)} of {len(files)} are graded; the same command goes on from there")
        raise
    marks.sort(key=lambda mark: mark.file)
    tell_gradescope(marks[0])
    written = [f"{book.table}, and a page for each file"] if book is not None else []
    written += [str(gradescope)] if gradescope is not None else []
    data = {"marks": [mark.row() for mark in marks], "folder": output and str(output)}
    show(data, f"{_summary(marks)}\nwrote {' and '.join(written)}", as_json, beside=gradescope)


def _homework(check: Check) -> "Homework":
    """A slip of the lecturer's must be one error now, and not one for each student."""
    import reductions.display.drawings  # noqa: F401  Each fork would import matplotlib again.
    from reductions.checker.cases import plan_of
    from reductions.grading.hand_in import Homework
    from reductions.problems.registry import as_problem, require_inputs
    from workbench.solvers.common.run import Run
    from workbench.solvers.methods import check_method

    options, timeout = check.options, check.timeout or 0
    plan_of(options.max_nodes, options.random_graphs, options.seed)
    check_method(options.method)
    Run(timeout)
    source, target = as_problem(check.source or "clique"), as_problem(check.target or "rule")
    require_inputs(source)
    for problem in (source, target):
        problem._using(options.method)._warm_up()
    contents = [file.read_bytes() for file in check.files]
    return Homework(check, timeout, repr((version("rule-workbench"), options, timeout, contents)))


def _summary(marks: "list[Mark]") -> str:
    lines = []
    for mark in marks:
        reason = f"{mark.obligation}: {mark.reason}" if mark.obligation else mark.reason
        lines.append((printable(mark.name), mark.status, shorten(printable(reason), 240)))
        lines += [("", "", f"({remark})") for remark in mark.remarks]
    statuses = Counter(mark.status for mark in marks).most_common()
    totals = ", ".join(f"{count} {status}" for status, count in statuses)
    return f"{grid(lines, align='<')}\n{counted(len(marks), 'file')}: {totals}"
