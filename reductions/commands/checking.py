"""`workbench verify`."""

from typing import Annotated, Any

from typer import Argument, Option

import reductions
from reductions.commands.options import Parameters
from workbench import InputError
from workbench.cli.console import FAILED, UNKNOWN, leave, show
from workbench.cli.groups import Json, Method, grouped
from workbench.cli.scripts import run_script


@grouped
def verify(
    *,
    name: Annotated[
        str | None, Argument(metavar="[NAME | FILE.py:NAME]", help="Default: all of the paper's.")
    ] = None,
    max_nodes: Annotated[int, Option(help="Try every graph up to this size; at most 7.")] = 6,
    random_graphs: Annotated[int, Option(help="How many larger graphs to try.")] = 30,
    seed: int = 0,
    parameters: Parameters,
    method: Method = "auto",
    timeout: Annotated[float | None, Option(metavar="SECONDS", help="For each reduction.")] = None,
    jobs: Annotated[int | None, Option(help="Processes. Default: all cores.")] = None,
    as_json: Json = False,
) -> None:
    """Check a reduction against networkx, and show the smallest counterexample."""
    chosen: list[Any]
    if name is not None and ".py" in name:
        path, _, attribute = name.rpartition(":")
        if not path.endswith(".py"):
            raise InputError(f"name the reduction in the file, as in {name}:my_reduction")
        chosen = [run_script(path, attribute)]
    else:
        chosen = [parameters.of(each) for each in ([name] if name else reductions.NAMES)]
    reports = []
    for each in chosen:
        reports.append(
            reductions.verify(
                each,
                max_nodes,
                as_printed=parameters.as_printed,
                random_graphs=random_graphs,
                seed=seed,
                method=method,
                timeout=timeout,
                jobs=jobs,
            )
        )
        if not as_json:
            show(None, f"{reports[-1]}\n", as_json)
    if as_json:
        data = [report.to_dict() for report in reports]
        show(data[0] if name else {"ok": all(reports), "reports": data}, "", as_json)
    # Seeing no YES or no NO case is a failed check; running out of time is not knowing.
    failed = any(r.counterexamples or not (r.ok or r.timed_out) for r in reports)
    leave(FAILED if failed else UNKNOWN * (not all(reports)))
