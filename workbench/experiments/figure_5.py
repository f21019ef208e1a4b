"""The paper's Figure 5 as a table of what was measured on the twins."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from statistics import median

from workbench.experiments.fitting import Fit
from workbench.experiments.results import Results
from workbench.experiments.twins import TWINS
from workbench.model.frozen import Displayable

WORK = {"search": "nodes", "sat": "conflicts"}
"""The count on which each method's NP series are fitted."""

_CLASSES = {"NP": "NP-complete", "TC0": "TC⁰", "AC0": "AC⁰"}
_SHORT = {
    "inconclusive": "?",
    "logarithmic": "log",
    "polynomial": "poly",
    "root-exponential": "b^√n",
    "exponential": "exp",
}
_REACH_SECONDS = 1


@dataclass(frozen=True, repr=False)
class Measured(Displayable):
    """A table of text. It prints as Markdown, for the manual."""

    header: tuple[str, ...]
    lines: tuple[tuple[str, ...], ...]

    def __repr__(self) -> str:
        header, *lines = (f"| {' | '.join(line)} |" for line in (self.header, *self.lines))
        return "\n".join([header, "|---" * len(self.header) + "|", *lines])


def figure_5(results: Results) -> Measured:
    """A line for each twin, by the method that gets furthest on it."""
    lines = []
    for name, twin in TWINS.items():
        kind, _, reading = name.partition(" ")
        reach = results.select(name).reach([_REACH_SECONDS])
        _, method = max(reach, key=lambda key: reach[key][_REACH_SECONDS] or 0)
        measured = _measured(results.select(name, methods=[method]))
        lines.append((_CLASSES.get(kind, kind), twin.theorem, reading, *measured))
    return Measured(("class", "Theorem", "twin", *_MEASURED), tuple(lines))


def series_table(results: Results) -> Measured:
    """The same columns, for any experiments of one method each."""
    names = dict.fromkeys(record["experiment"] for record in results)
    lines = tuple((name, *_measured(results.select(name))) for name in names)
    return Measured(("series", *_MEASURED), lines)


def law_text(found: Fit) -> str:
    """The law alone, with † if b^√n fits as well; or ? if the fit names none."""
    if found.law is None:
        return "?"
    return f"{found.law} †" if found.rival else str(found.law)


def on_the_halves(series: Results, metric: str) -> list[Fit]:
    """The fits of one series on the lower and on the upper half of its seeds."""
    seeds = sorted({record["seed"] for record in series})
    halves = seeds[: len(seeds) // 2], seeds[len(seeds) // 2 :]
    parts = (Results(record for record in series if record["seed"] in half) for half in halves)
    return [found for part in parts for found in part.fits(metric).values()]


_MEASURED = (
    "answers",
    "method",
    f"size in {_REACH_SECONDS} s",
    "last slope",
    "law of",
    "law",
    "on the halves",
)


def _measured(series: Results) -> tuple[str, ...]:
    (((name, method), reach),) = series.reach([_REACH_SECONDS]).items()
    metric = WORK[method] if name.startswith("NP") else "seconds"
    whole = series.fits(metric)[name, method]
    halves = [found.model for found in on_the_halves(series, metric)]
    verdicts = Counter(record["verdict"] for record in series if record["status"] == "ok")
    answers = ", ".join(f"{count} {verdict.upper()}" for verdict, count in verdicts.most_common())
    return (
        answers,
        method,
        f"{reach[_REACH_SECONDS] or 0:,}",
        f"{_last_slope(series.local_exponents()[name, method]):.1f}",
        "time" if metric == "seconds" else metric,
        law_text(whole),
        ", ".join(_SHORT.get(model, model) for model in halves),
    )


def _last_slope(slopes: Mapping[tuple[float, float], float]) -> float:
    """Of time on log-log axes: the median of the last three steps. It needs no model."""
    return median(list(slopes.values())[-3:])
