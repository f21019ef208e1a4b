"""`workbench verify`."""

import sys
from contextlib import redirect_stdout
from functools import cache
from itertools import pairwise
from typing import Annotated, Any

from typer import Argument, Option

import reductions
from reductions.commands.options import Parameters
from workbench import InputError
from workbench.cli.console import FAILED, UNKNOWN, leave_if, show
from workbench.cli.groups import Json, Method, grouped
from workbench.cli.scripts import defined_in, names_in

_PROBLEMS = "clique, independent-set, vertex-cover, 3-sat, rule, or FILE.py:NAME."
_LEAST_FOR_A_FILE = 3
"""Seconds, so that its imports get through however short the time limit is."""


@grouped
def verify(
    *,
    name: Annotated[
        str | None,
        Argument(
            metavar="[NAME | FILE.py:NAME]",
            help="A theorem, 3-sat-to-clique, independent-set-to-clique, "
            "vertex-cover-to-independent-set, or your own. Default: all of the paper's.",
        ),
    ] = None,
    then: Annotated[
        list[str] | None,
        Option(metavar="NAME", help="A reduction to apply next. It may be repeated."),
    ] = None,
    via: Annotated[
        list[str] | None,
        Option(metavar="PROBLEM", help="For plain functions: the problem before each --then."),
    ] = None,
    source: Annotated[
        str | None, Option(metavar="PROBLEM", help=f"{_PROBLEMS} Default: its own, or clique.")
    ] = None,
    target: Annotated[
        str | None, Option(metavar="PROBLEM", help="As --source. Default: its own, or rule.")
    ] = None,
    growth: Annotated[bool, Option(help="Check that time and size grow polynomially.")] = True,
    max_nodes: Annotated[int, Option(help="Try every input up to this size; at most 7.")] = 6,
    random_graphs: Annotated[int, Option(help="How many larger inputs to try.")] = 30,
    seed: int = 0,
    parameters: Parameters,
    method: Method = "auto",
    timeout: Annotated[float | None, Option(metavar="SECONDS", help="For each reduction.")] = None,
    jobs: Annotated[int | None, Option(help="Processes. Default: all cores.")] = None,
    as_json: Json = False,
) -> None:
    """Check a reduction between two problems, and show the smallest counterexample."""
    if name is None and (then or source or target):
        raise InputError("name the reduction that --then, --source or --target is for")
    if via and len(via) != len(then or ()):
        raise InputError("give one --via for each --then")
    # Each file runs once, so that its reduction and its problems are of one piece.
    run_file = cache(lambda path: names_in(path, timeout and max(timeout, _LEAST_FOR_A_FILE)))

    def from_file(text: str | None) -> Any:
        if text is None or ".py" not in text:
            return text
        path, _, attribute = text.rpartition(":")
        if not path.endswith(".py"):
            raise InputError(f"name what to take from the file, as in {text}:my_reduction")
        return defined_in(run_file(path), path, attribute)

    def reduction(text: str, alone: bool) -> Any:
        if text in reductions.NAMES or (alone and ".py" not in text):
            return reductions.get(text, **parameters.given())
        return from_file(text)

    ends = {"source": from_file(source), "target": from_file(target)}
    chosen = [reduction(each, not then) for each in ([name] if name else reductions.NAMES)]
    if then:
        steps = [*chosen, *(reduction(each, False) for each in then)]
        if via:
            between = pairwise([ends["source"], *map(from_file, via), ends["target"]])
            steps = [
                reductions.compose(step, source=start, target=end)
                for step, (start, end) in zip(steps, between, strict=True)
            ]
        chosen = [reductions.compose(*steps, **ends)]
    reports = []
    for each in chosen:
        with redirect_stdout(sys.stderr):  # What the code prints is no result.
            report = reductions.verify(
                each,
                max_nodes,
                **ends,
                growth=growth,
                as_printed=parameters.as_printed and not then,
                random_graphs=random_graphs,
                seed=seed,
                method=method,
                timeout=timeout,
                jobs=jobs,
            )
        reports.append(report)
        if not as_json:
            show(None, f"{report}\n", as_json)
    if as_json:
        data = [report.to_dict() for report in reports]
        show(data[0] if name else {"ok": all(reports), "reports": data}, "", as_json)
    # Seeing no YES or no NO case is a failed check; running out of time is not knowing.
    failed = any(r.counterexample or not (r.ok or r.timed_out) for r in reports)
    leave_if(failed, FAILED)
    leave_if(not all(reports), UNKNOWN)
