"""The measurements of one or more experiments."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from fnmatch import fnmatchcase
from typing import TYPE_CHECKING

from workbench.display import html
from workbench.experiments.growth.fitting import Fit
from workbench.experiments.growth.points import by_size, local_exponents, median
from workbench.experiments.growth.series import Series, series_of
from workbench.experiments.storing.records import STATUSES, Record, read_records
from workbench.formats.source import PathLike
from workbench.model import InputError
from workbench.model.text import grid, printable

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

REACH_SECONDS = (0.1, 1, 10)


class Results:
    """Records as they are stored: iterate for dicts, or take `to_frame()`. Results can be added."""

    def __init__(self, records: Iterable[Record]) -> None:
        self._records = tuple(records)

    def select(self, *experiments: str, methods: Iterable[str] | None = None) -> "Results":
        """The experiments with these names, in which * matches anything, and these methods."""
        wanted = [methods] if isinstance(methods, str) else None if methods is None else [*methods]
        chosen = {
            id(r): r
            for pattern in experiments or ["*"]
            for r in self
            if r["experiment"] == pattern or fnmatchcase(r["experiment"], pattern)
            if wanted is None or r["method"] in wanted
        }
        if not chosen:
            names = ", ".join(dict.fromkeys(r["experiment"] for r in self)) or "none"
            raise InputError(f"no results match; the experiments are: {names}")
        return Results(chosen.values())

    def to_frame(self) -> "pd.DataFrame":
        """One row for each measurement, with a column for each count."""
        import pandas as pd

        flat = ({**r, **(r.get("counts") or {}), **r} for r in self)
        return pd.DataFrame(list(flat)).drop(columns="counts", errors="ignore")

    def fits(self, metric: str = "seconds", *, by: str = "size") -> dict[tuple[str, str], Fit]:
        """The growth of `metric` for each (experiment, method), by "size" or "cells"."""
        return {key: s.fit() for key, s in self._series(metric, by).items()}

    def local_exponents(
        self, metric: str = "seconds", *, by: str = "size"
    ) -> dict[tuple[str, str], dict[tuple[float, float], float]]:
        """For each (experiment, method), the slope on log-log axes between neighbouring sizes."""
        return {key: local_exponents(s.points) for key, s in self._series(metric, by).items()}

    def reach(
        self, seconds: Iterable[float] = REACH_SECONDS, *, by: str = "size"
    ) -> dict[tuple[str, str], dict[float, float | None]]:
        """For each (experiment, method), the largest size whose median run took at most so long.
        Where the sizes or the time limit end sooner, the method could reach further."""
        limits, curves = list(seconds), self._series("seconds", by)
        return {key: {t: s.reach(t) for t in limits} for key, s in curves.items()}

    def _series(self, metric: str, by: str) -> dict[tuple[str, str], Series]:
        return {(s.experiment, s.method): s for s in series_of(self._records, metric, by)}

    def plot(
        self,
        path: PathLike | None = None,
        *,
        metric: str = "seconds",
        scale: str = "both",
        overlay: bool = False,
        fits: bool = True,
        by: str = "size",
        title: str | None = None,
        size: tuple[float, float] | None = None,
    ) -> "Figure":
        """Median and range against size, with failures and fits, saved to `path` if one is given.

        `scale` is "loglog", "semilog" (a log y-axis), "logx", "linear", or "both" of the first two.
        Each experiment has its own axes, unless `overlay` is set. `size` is in inches.
        """
        from workbench.display.style import save
        from workbench.experiments.figures.scaling import scaling_figure

        curves = series_of(self._records, metric, by)
        figure = scaling_figure(curves, metric, scale, overlay, fits, title, size)
        if path is not None:
            save(figure, path)
        return figure

    def draw(self, axes: "Axes", *, metric: str = "seconds", scale: str = "loglog") -> None:
        """Draw all curves, with their fits, on axes of your own."""
        from workbench.experiments.figures.scaling import draw_overlaid

        draw_overlaid(axes, series_of(self._records, metric), metric, scale)

    @property
    def disagreements(self) -> list[str]:
        """The instances on which verdicts differ from each other or from the expected one."""
        verdicts: dict[tuple[str, int, int], dict[str, str]] = defaultdict(dict)
        for r in self:
            if r["status"] == "ok" and r["verdict"] is not None:
                said = verdicts[r["experiment"], r["size"], r["seed"]]
                said[f"{r['method']} says"] = r["verdict"]
                said |= {"expected": r["expected"]} if r.get("expected") is not None else {}
        return [
            f"{name}, size {size}, seed {seed}: " + ", ".join(f"{k} {v}" for k, v in said.items())
            for (name, size, seed), said in verdicts.items()
            if len(set(said.values())) > 1
        ]

    def __add__(self, other: "Results") -> "Results":
        return Results([*self, *other])

    def __iter__(self) -> Iterator[Record]:
        return iter(self._records)

    def __len__(self) -> int:
        return len(self._records)

    def __repr__(self) -> str:
        return f"<Results: {len(self):,} measurements>"

    def __str__(self) -> str:
        return grid([[printable(cell) for cell in line] for line in summary(self)], align="<")

    def _repr_html_(self) -> str:
        header, *lines = summary(self)
        errors = dict.fromkeys(f"{r['method']}: {r['error']}" for r in self if r.get("error"))
        return html.block(html.table(lines, header), *map(html.caption, errors))


class Disagreement(Exception):
    """Two verdicts on one instance differ. Everything measured is stored, and is in `results`."""

    def __init__(self, results: Results) -> None:
        first, *others = results.disagreements
        more = f" (and {len(others)} more)" if others else ""
        super().__init__(f"verdicts disagree: {first}{more}")
        self.results = results


def load_results(path: PathLike) -> Results:
    """The measurements in a results file."""
    return Results(read_records(path))


def summary(results: Results) -> list[tuple[str, ...]]:
    """A header, and a line for each method of each experiment."""
    groups: dict[tuple[str, str], list[Record]] = defaultdict(list)
    for record in results:
        groups[record["experiment"], record["method"]].append(record)
    order = list(dict.fromkeys(name for name, _ in groups))
    fits, slopes, curves = (
        results.fits(),
        results.local_exponents(),
        results._series("seconds", "size"),
    )
    lines: list[tuple[str, ...]] = [
        (
            "experiment",
            "method",
            "runs",
            "reach in 0.1, 1, 10 s",
            "last exponents",
            "growth of time",
        )
    ]
    for key in sorted(groups, key=lambda key: (order.index(key[0]), key[1])):
        statuses = Counter(r["status"] for r in groups[key])
        runs = ", ".join(f"{statuses[status]} {status}" for status in STATUSES if statuses[status])
        far = "; ".join(_reach_text(curves[key], t) for t in REACH_SECONDS) if key in curves else ""
        last = " ".join(f"{slope:.1f}" for slope in [*slopes.get(key, {}).values()][-3:])
        lines.append((*key, runs, far, last, str(fits.get(key, ""))))
    return lines


def _reach_text(series: Series, seconds: float) -> str:
    """With ≥, unless a larger size is known to take longer."""
    if (size := series.reach(seconds)) is None:
        return "–"
    beyond = (point for point in map(median, by_size(series.points)) if point.size > size)
    return f"≥{size:,}" if all(point.value < seconds for point in beyond) else f"{size:,}"
