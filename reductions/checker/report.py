"""What the checker found."""

from collections.abc import Mapping
from dataclasses import dataclass
from textwrap import indent
from typing import Any, Literal

from reductions.checker.findings import Counterexample, ends_of
from reductions.checker.growth import Growth
from reductions.checker.obligations import GROWTH
from reductions.problems.base import DecisionProblem, overrides
from workbench.model.frozen import Displayable, FrozenMap
from workbench.model.text import grid, printable, seconds_text

__all__ = ["Counterexample", "Report"]  # Pickles name both under this module.


@dataclass(frozen=True, kw_only=True, repr=False)
class Report(Displayable):
    """`yes` and `no` count the inputs by their true answer, and `skipped` those outside the
    reduction's assumptions. `graphs` counts the graphs, or whatever the source's inputs are.
    `rules` counts the target's certificates that were mapped back. In `enumerated` of the YES cases
    all were, but for equivalent ways to write one.

    `obligations` maps each to "passed", "failed", "not checked", or "held so far" if the check
    ended early. `counterexamples` has one for each that failed, the gravest first. If that one may
    be a corner case, `nondegenerate` is a larger one. A chain has its `links`' reports.
    """

    reduction: str
    graphs: int
    yes: int
    no: int
    skipped: int
    rules: int
    enumerated: int
    timed_out: bool
    obligations: Mapping[str, str]
    counterexamples: tuple[Counterexample, ...]
    seconds: float
    source: str = "clique"
    target: str = "rule"
    growth: Growth | None = None
    nondegenerate: Counterexample | None = None
    links: tuple["Report", ...] = ()
    notes: tuple[str, ...] = ()
    _doubt: str | None = None
    _only_corners_fail: bool = False
    _words: Mapping[str, str] = FrozenMap({"inputs": "graphs", "certificates": "rules"})
    """What the inputs and the certificates are called, and the meaning of each obligation."""

    @property
    def status(self) -> Literal["passed", "failed", "inconclusive"]:
        """A check that ran out of time, or saw no YES or no NO case, is no pass."""
        if self.counterexample:
            return "failed"
        return "inconclusive" if doubt(self) else "passed"

    @property
    def ok(self) -> bool:
        return self.status == "passed"

    @property
    def counterexample(self) -> Counterexample | None:
        """The gravest one, shrunk as far as it goes. Where a chain has none, a link's."""
        return next((c for report in (self, *self.links) for c in report.counterexamples), None)

    def to_dict(self) -> dict[str, Any]:
        """What `--json` prints."""
        plain = {key: value for key, value in vars(self).items() if not key.startswith("_")}
        single = {key: getattr(self, key) for key in ("counterexample", "nondegenerate", "growth")}
        return {"ok": self.ok, "status": self.status, **plain} | {
            "obligations": dict(self.obligations),
            **{key: value and value.to_dict() for key, value in single.items()},
            "counterexamples": [c.to_dict() for c in self.counterexamples],
            "links": [link.to_dict() for link in self.links],
            "notes": list(self.notes),
        }

    def __bool__(self) -> bool:
        return self.ok

    def __repr__(self) -> str:
        return f"<Report: {headline(self)}>"

    def __str__(self) -> str:
        lines = [grid([[*map(printable, line)] for line in obligation_lines(self)], align="<")]
        lines += [f"link {i}, {headline(link)}" for i, link in enumerate(self.links, 1)]
        lines += [f"note: {printable(note)}" for note in self.notes]
        parts = [(headline(self), "\n".join(lines))]
        if self.growth is not None:
            table = [[f"{name:7}", *cells] for name, *cells in self.growth.table() if cells]
            parts.append((printable(self.growth.summary()), grid(table)))
        parts += [(printable(title), str(found)) for title, found in exhibits(self)]
        return "\n\n".join(f"{title}\n{indent(body, '  ')}".rstrip() for title, body in parts)


def doubt(r: Report) -> str | None:
    """Why a check that found no fault is no pass."""
    if r.timed_out:
        return r._doubt or "time ran out"
    if not (r.yes and r.no):
        return f"no {'NO' if r.yes else 'YES'} case was seen"
    return r._doubt or next(
        (f"in {link.reduction}, {doubt(link)}" for link in r.links if not link), None
    )


def headline(r: Report) -> str:
    title = r.reduction
    if r.source not in title or r.target not in title:
        title += f" ({r.source} → {r.target})"
    facts = [f"INCONCLUSIVE ({doubt(r)})" if r.status == "inconclusive" else r.status.upper()]
    if r.yes or r.no or r.skipped:
        facts.append(counts_text(r))
    return printable(f"{title}: {'; '.join(facts)}; {seconds_text(r.seconds)}")


def counts_text(r: Report) -> str:
    counts = []
    if inputs := r._words["inputs"]:
        counts.append(_counted(r.graphs, inputs))
    counts += [f"{r.yes:,} YES", f"{r.no:,} NO"]
    if r.skipped:
        counts.append(f"{r.skipped:,} outside its assumptions")
    if r.rules:
        counts.append(f"{_counted(r.rules, r._words['certificates'])} mapped back")
    return ", ".join(counts)


def _counted(count: int, plural: str) -> str:
    return f"1 {plural.removesuffix('s')}" if count == 1 else f"{count:,} {plural}"


def obligation_lines(r: Report) -> list[tuple[str, str, str]]:
    return [(status, name, r._words.get(name, "")) for name, status in r.obligations.items()]


def exhibits(r: Report) -> list[tuple[str, Counterexample]]:
    """The counterexamples to show, with their titles. A link's fault explains the chain's, so it
    comes first."""
    shown = [
        (f"{title}, in link {i} ({link.reduction})", found)
        for i, link in enumerate(r.links, 1)
        for title, found in exhibits(link)
    ]
    whole = ", for the whole chain" if r.links else ""
    for found in (c for c in r.counterexamples if c is not r.nondegenerate):
        title = "Where it blew up" if found.obligation == GROWTH else "Smallest counterexample"
        shown.append((title + whole, found))
        if found is r.counterexamples[0] and r.nondegenerate is not None:
            shown.append((_larger_title(r.nondegenerate) + whole, r.nondegenerate))
    return shown


def _larger_title(found: Counterexample) -> str:
    if overrides(ends_of(found)[0].problem, DecisionProblem.degenerate):
        return "Smallest that is not degenerate"
    return "A larger counterexample"
