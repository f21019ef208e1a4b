"""The commands that run and plot experiments."""

import re
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

from workbench import InputError
from workbench.cli.console import FAILED, leave_if, note, show
from workbench.cli.groups import Json, Output
from workbench.cli.scripts import run_script
from workbench.formats.output import is_stdout, write_text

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
    with _results_file(output) as path:
        try:
            results = run_suite(experiments, path, jobs=jobs, scheduler=scheduler)
        except Disagreement as failure:
            results = failure.results
    note(f"verdicts disagree: {each}" for each in results.disagreements)
    statuses = Counter(record["status"] for record in results)
    data = {"file": str(output), "measurements": len(results), "statuses": statuses}
    data |= {"disagreements": results.disagreements}
    data |= {"fits": _fits(results, "seconds", "size")} if as_json else {}
    show(data, results, as_json, output)
    leave_if(results.disagreements or statuses["error"], FAILED)


@contextmanager
def _results_file(output: Path) -> Iterator[Path]:
    """A run needs a real file. For standard output it is printed at the end, also after Ctrl-C."""
    if not is_stdout(output):
        yield output
        return
    with TemporaryDirectory() as folder:
        path = Path(folder, "results.jsonl")
        try:
            yield path
        finally:
            write_text(output, [path.read_text("utf-8")] if path.exists() else [])


def plot(
    file: Annotated[str, Argument(metavar="RESULTS", help="A file from `workbench bench`.")],
    output: Output,
    experiment: Annotated[
        list[str] | None, Option(help="Plot only this one; * matches anything. Repeatable.")
    ] = None,
    method: Annotated[list[str] | None, Option(help="Plot only this one. Repeatable.")] = None,
    metric: Annotated[
        str,
        Option(help="seconds, cpu_seconds, peak_memory, added_memory, or a count such as nodes."),
    ] = "seconds",
    scale: Annotated[str, Option(help="loglog, semilog, both, logx or linear.")] = "both",
    overlay: Annotated[bool, Option("--overlay", help="All experiments on the same axes.")] = False,
    by: Annotated[str, Option(help="The x-axis: size, or the non-null cells.")] = "size",
    title: Annotated[str | None, Option(help="A title above the figure.")] = None,
    size: Annotated[str | None, Option(metavar="WxH", help="In inches, such as 8x5.")] = None,
    as_json: Json = False,
) -> None:
    """Plot results, with fitted laws, as PNG, SVG or PDF. Standard output gets SVG."""
    from workbench.experiments import load_results

    results = load_results(file).select(*experiment or (), methods=method or None)
    inches = None if size is None else _inches(size)
    results.plot(
        output, metric=metric, scale=scale, overlay=overlay, by=by, title=title, size=inches
    )
    fits = _fits(results, metric, by) if as_json else None
    show({"file": str(output), "fits": fits}, f"wrote {output}", as_json, output)


def _inches(text: str) -> tuple[float, float]:
    try:
        width, height = map(float, re.split("[x×,]", text.lower()))
    except ValueError:
        raise InputError(
            f"--size is a width and a height in inches, such as 8x5, not {text!r}"
        ) from None
    return width, height


def _fits(results: "Results", metric: str, by: str) -> list[dict[str, object]]:
    slopes, reaches = results.local_exponents(metric, by=by), results.reach(by=by)
    return [
        {"experiment": key[0], "method": key[1], **found.to_dict()}
        | {"local_exponents": [[*sizes, slope] for sizes, slope in slopes[key].items()]}
        | {"reach": reaches.get(key, {})}
        for key, found in results.fits(metric, by=by).items()
    ]
