"""The paper's Figure 5 as a table of what was measured on the twins."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from statistics import median

from workbench.display import html
from workbench.experiments.growth.fitting import Fit
from workbench.experiments.growth.points import local_exponents
from workbench.experiments.growth.series import Series, series_named, series_of
from workbench.experiments.storing.records import Record
from workbench.experiments.twins import TWINS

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
class Measured:
    """A table of text. It prints as Markdown, for the manual."""

    header: tuple[str, ...]
    lines: tuple[tuple[str, ...], ...]

    def __repr__(self) -> str:
        header, *lines = (f"| {' | '.join(line)} |" for line in (self.header, *self.lines))
        return "\n".join([header, "|---" * len(self.header) + "|", *lines])

    def _repr_html_(self) -> str:
        return html.block(html.table(self.lines, self.header))


def figure_5(results: Iterable[Record]) -> Measured:
    """A line for each twin, by the method that gets furthest on it."""
    lines = []
    for name, twin in TWINS.items():
        kind, _, reading = name.partition(" ")
        furthest = max(series_named(results, name), key=_reach)
        measured = _measured(results, furthest)
        lines.append((_CLASSES.get(kind, kind), twin.theorem, reading, *measured))
    return Measured(("class", "Theorem", "twin", *_MEASURED), tuple(lines))


def series_table(results: Iterable[Record]) -> Measured:
    """The same columns, for any experiments of one method each."""
    names = dict.fromkeys(record["experiment"] for record in results)
    lines = tuple((name, *_measured(results, series_named(results, name)[0])) for name in names)
    return Measured(("series", *_MEASURED), lines)


def law_text(found: Fit) -> str:
    """The law alone, with † if b^√n fits as well; or ? if the fit names none."""
    if found.law is None:
        return "?"
    return f"{found.law} †" if found.rival else str(found.law)


def on_the_halves(series: Iterable[Record], metric: str) -> list[Fit]:
    """The fits of one series on the lower and on the upper half of its seeds."""
    seeds = sorted({record["seed"] for record in series})
    halves = seeds[: len(seeds) // 2], seeds[len(seeds) // 2 :]
    parts = ([record for record in series if record["seed"] in half] for half in halves)
    return [series_of(part, metric)[0].fit() for part in parts]


_MEASURED = (
    "answers",
    "method",
    f"size in {_REACH_SECONDS} s",
    "last slope",
    "law of",
    "law",
    "on the halves",
)


def _reach(times: Series) -> float:
    return times.reach(_REACH_SECONDS) or 0


def _measured(results: Iterable[Record], times: Series) -> tuple[str, ...]:
    name, method = times.experiment, times.method
    series = [r for r in results if (r["experiment"], r["method"]) == (name, method)]
    metric = WORK[method] if name.startswith("NP") else "seconds"
    whole = series_of(series, metric)[0].fit()
    halves = [found.model for found in on_the_halves(series, metric)]
    verdicts = Counter(record["verdict"] for record in series if record["status"] == "ok")
    answers = ", ".join(f"{count} {verdict.upper()}" for verdict, count in verdicts.most_common())
    return (
        answers,
        method,
        f"{_reach(times):,}",
        f"{_last_slope(times):.1f}",
        "time" if metric == "seconds" else metric,
        law_text(whole),
        ", ".join(_SHORT.get(model, model) for model in halves),
    )


def _last_slope(times: Series) -> float:
    """Of time on log-log axes: the median of the last three steps. It needs no model."""
    return median(list(local_exponents(times.points).values())[-3:])
