"""`workbench verify`."""

import sys
from contextlib import redirect_stdout
from typing import Annotated

from typer import Argument, Option

import reductions
from reductions.commands.checks import Check, CheckOptions
from reductions.commands.options import Parameters
from workbench import InputError
from workbench.cli.console import FAILED, UNKNOWN, leave_if, show
from workbench.cli.groups import Json, grouped


@grouped
def verify(
    *,
    name: Annotated[
        str | None,
        Argument(
            metavar="[NAME | FILE.py:NAME]",
            help="A theorem, a textbook reduction such as 3-sat-to-clique, or your own. "
            "Default: all of the paper's.",
        ),
    ] = None,
    options: CheckOptions,
    parameters: Parameters,
    timeout: Annotated[float | None, Option(metavar="SECONDS", help="For each reduction.")] = None,
    jobs: Annotated[int | None, Option(help="Processes. Default: all cores.")] = None,
    as_json: Json = False,
) -> None:
    """Check a reduction between two problems, and show the smallest counterexample."""
    if name is None and (options.then or options.source or options.target):
        raise InputError("name the reduction that --then, --source or --target is for")
    check = Check(options, parameters.given(), timeout)
    reports = []
    for each in [check.reduction(each) for each in ([name] if name else reductions.NAMES)]:
        with redirect_stdout(sys.stderr):  # What the code prints is no result.
            reports.append(check(each, jobs, progress=True))
        if not as_json:
            show(None, f"{reports[-1]}\n", as_json)
    if as_json:
        data = [report.to_dict() for report in reports]
        show(data[0] if name else {"ok": all(reports), "reports": data}, "", as_json)
    # Seeing no YES or no NO case is a failed check; running out of time is not knowing.
    failed = any(r.counterexample or not (r.ok or r.timed_out) for r in reports)
    leave_if(failed, FAILED)
    leave_if(not all(reports), UNKNOWN)
