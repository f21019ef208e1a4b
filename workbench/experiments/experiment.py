"""A scaling experiment: a design that can run itself."""

from workbench.experiments.design import Design
from workbench.experiments.results import Results
from workbench.experiments.running.runner import run_suite
from workbench.formats.source import PathLike


class Experiment(Design):
    """Time each method on `make(size, seed)`, for every size and seed.

    `sizes` is a list or a `Ladder`, and `seeds` a number or a list. A method is a name for `solve`,
    a `Command`, or a function of the instance that returns an Answer, a verdict, or a dict of a
    "verdict" and counts. If the function has an attribute `warm_up`, that is called first, untimed.
    `timeout` seconds and `memory_mb` are hard limits for each measurement. `expected` is the known
    verdict, or a function of (size, seed) that gives it. `unit` says what a size counts.
    """

    def run(
        self,
        path: PathLike | None = None,
        *,
        jobs: int = 1,
        scheduler: str | None = None,
        progress: bool = True,
    ) -> Results:
        """Measure what the file at `path` does not hold yet, and append it there.

        `jobs` measurements run at once, or as many as the Dask `scheduler`'s workers take. Raises
        Disagreement if verdicts differ from each other or from `expected`.
        """
        return run_suite([self], path, jobs=jobs, scheduler=scheduler, progress=progress)
