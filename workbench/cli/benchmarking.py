"""The commands that run and plot experiments."""

from collections import Counter
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

from workbench import InputError
from workbench.cli.console import FAILED, leave, note, show
from workbench.cli.groups import Json, Output
from workbench.cli.scripts import run_script

if TYPE_CHECKING:
    from workbench.experiments import Results


def bench(
    suite: Annotated[str, Argument(help="A Python file that defines a list `experiments`.")],
    output: Output,
    jobs: Annotated[int, Option(help="How many measurements run at once.")] = 1,
    scheduler: Annotated[
        str | None, Option(metavar="ADDRESS", help="Run on a Dask cluster.")
    ] = None,
    as_json: Json = False,
) -> None:
    """Run scaling experiments under hard limits. Run it again to go on after a stop."""
    from workbench.experiments import Disagreement, Experiment, run_suite

    experiments = run_script(suite, "experiments")
    if not isinstance(experiments, list | tuple) or {type(e) for e in experiments} != {Experiment}:
        raise InputError(f"in {suite}, `experiments` must be a list of Experiment")
    try:
        results = run_suite(experiments, output, jobs=jobs, scheduler=scheduler)
    except Disagreement as failure:
        results = failure.results
    errors = (f"{r['experiment']}, {r['method']}: {r['error']}" for r in results if r.get("error"))
    note(dict.fromkeys(errors))
    note(f"verdicts disagree: {each}" for each in results.disagreements)
    statuses = Counter(record["status"] for record in results)
    data = {"file": str(output), "measurements": len(results), "statuses": statuses}
    data |= {"disagreements": results.disagreements}
    show(data | {"fits": _fits(results, "seconds")} if as_json else None, results, as_json)
    leave(FAILED * bool(results.disagreements or set(statuses) == {"error"}))


def plot(
    file: Annotated[str, Argument(metavar="RESULTS", help="A file from `workbench bench`.")],
    output: Output,
    experiment: Annotated[
        list[str] | None, Option(help="Plot only this one; * matches anything. Repeatable.")
    ] = None,
    method: Annotated[list[str] | None, Option(help="Plot only this one. Repeatable.")] = None,
    metric: Annotated[
        str, Option(help="seconds, cpu_seconds, peak_memory, or a count such as nodes.")
    ] = "seconds",
    scale: Annotated[str, Option(help="loglog, semilog, both, logx or linear.")] = "both",
    overlay: Annotated[bool, Option("--overlay", help="All experiments on the same axes.")] = False,
    as_json: Json = False,
) -> None:
    """Plot results, with fitted laws, as PNG, SVG or PDF."""
    from workbench.experiments import load_results

    results = load_results(file).select(*experiment or (), methods=method or None)
    results.plot(output, metric=metric, scale=scale, overlay=overlay)
    fits = _fits(results, metric) if as_json else None
    show({"file": str(output), "fits": fits}, f"wrote {output}", as_json)


def _fits(results: "Results", metric: str) -> list[dict[str, object]]:
    fits = results.fits(metric).items()
    return [{"experiment": e, "method": m, **found.to_dict()} for (e, m), found in fits]
