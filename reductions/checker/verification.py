"""Checking a reduction: the small cases, then the ladder, then making what failed small."""

import math
from collections import Counter
from collections.abc import Callable
from contextlib import closing, suppress
from dataclasses import dataclass, field, replace
from typing import Any

import joblib

from reductions.chains import with_ends
from reductions.checker.calls import Setting
from reductions.checker.cases import all_cases
from reductions.checker.findings import Counterexample, End
from reductions.checker.growth import GROWTH
from reductions.checker.ladder import SIZES, Ladder
from reductions.checker.obligations import (
    DECISIVE,
    check_cases,
    meanings,
    stall,
    unused_maps,
)
from reductions.checker.report import Report
from reductions.checker.sandbox import Done, Sandbox, Stopped
from reductions.checker.shrink import degenerate, first_failure, shrink
from reductions.links import Link, link_of, resolved
from reductions.problems.base import Parts
from workbench import InputError
from workbench.display.progress import progress_bar
from workbench.model.frozen import FrozenMap
from workbench.model.values import natural
from workbench.solvers.common.run import OutOfTime, Run
from workbench.solvers.methods import check_method

_LARGEST_LISTED = 7
_CALL_SECONDS, _PROBLEM_SECONDS, _LEAST_SECONDS = 5, 15, 1
_SHRINKING_SECONDS = 20
_MOST_JOBS = 16


def verify(
    reduction: Any,
    max_nodes: int = 6,
    *,
    source: Any = None,
    target: Any = None,
    growth: bool = True,
    as_printed: bool = False,
    random_graphs: int = 30,
    seed: int = 0,
    method: str = "auto",
    timeout: float | None = None,
    jobs: int | None = None,
    progress: bool = True,
) -> Report:
    """Check a reduction against the judges of its two problems, and shrink what fails.

    `reduction` is a name, a `KarpReduction` or a function. `source` and `target` are names or
    `DecisionProblem`s: by default its own, and for a function "clique" and "rule".

    It is tried on every instance up to the size `max_nodes` (at most 7), then on `random_graphs`
    larger ones. A wrong verdict ends the check; after a lesser fault it goes on, in case there is
    a graver one. Unless `growth` is false, it then runs on ever larger inputs, to see that its
    time and output grow polynomially.

    Your code runs in up to `jobs` other processes, so a call that loops or eats memory is a
    finding. `timeout` is for the whole check; shrinking then gets as long again.
    """
    run = Run(timeout)
    if natural(max_nodes, "max_nodes", 0) > _LARGEST_LISTED:
        raise InputError(f"max_nodes must be at most {_LARGEST_LISTED}: beyond, there are too many")
    check_method(method)
    options = _Options(
        (max_nodes, natural(random_graphs, "random_graphs", 0), seed),
        growth,
        timeout,
        min(joblib.cpu_count(), _MOST_JOBS) if jobs is None else natural(jobs, "jobs", 1),
        progress,
    )
    whole = link_of(with_ends(resolved(reduction, as_printed), source, target), source, target)
    links = [
        replace(link, source=link.source._using(method), target=link.target._using(method))
        for link in (*whole.parts, whole)
    ]
    before = run.seconds
    for link in links:
        link.source._warm_up()
        link.target._warm_up()
    run.excuse(run.seconds - before)
    *parts, report = (
        _Check(link, options, run).report() for link in links[-1 if len(links) == 2 else 0 :]
    )
    return replace(
        report,
        links=tuple(parts),
        timed_out=any(each.timed_out for each in (*parts, report)),
        seconds=run.seconds,
    )


@dataclass(frozen=True)
class _Options:
    cases: tuple[int, int, int]
    """The largest size that is listed, the number of random instances, and the seed."""
    growth: bool
    timeout: float | None
    jobs: int
    progress: bool

    def limit(self, usual: float) -> float:
        """For one call. A loop should be found within a short time limit, but a very short one
        must not fail honest code."""
        half = math.inf if self.timeout is None else self.timeout / 2
        return max(_LEAST_SECONDS, min(usual, half))


@dataclass
class _Check:
    link: Link
    options: _Options
    run: Run
    groups: list[list[Parts]] = field(default_factory=list)
    tally: Counter[str] = field(default_factory=Counter)
    failures: dict[str, Counterexample] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    ladder: Ladder | None = None
    timed_out: bool = False
    doubt: str | None = None

    def __post_init__(self) -> None:
        limits = map(self.options.limit, (_CALL_SECONDS, _PROBLEM_SECONDS))
        self.sandbox = Sandbox(Setting(self.link, *limits), self.options.jobs)
        self.meanings = meanings(self.link)

    def report(self) -> Report:
        began = self.run.seconds
        with closing(self.sandbox):
            try:
                self._search()
            except OutOfTime:
                self.timed_out = True
            found, nondegenerate = self._shrunk()
        held = "held so far" if self.tally["graphs"] < len(self.groups) else "passed"
        status = {o: held if self.tally[o] else "not checked" for o in self.meanings}
        status |= {each.obligation: "failed" for each in found}
        if status["problems"] != "failed":
            del status["problems"]
        nouns = {
            "inputs": self.link.source.inputs or "",
            "certificates": f"{self.link.target.certificate}s",
        }
        counts = ("graphs", "yes", "no", "skipped", "rules", "enumerated")
        return Report(
            reduction=self.link.name,
            source=self.link.source.name,
            target=self.link.target.name,
            **{key: self.tally[key] for key in counts},  # type: ignore[arg-type]
            timed_out=self.timed_out,
            obligations=FrozenMap(status),
            counterexamples=tuple(found),
            nondegenerate=nondegenerate,
            growth=None if self.ladder is None else self.ladder.growth,
            notes=tuple(self.notes),
            seconds=self.run.seconds - began,
            _doubt=self.doubt,
            _words=FrozenMap(self.meanings | nouns),
        )

    def _search(self) -> None:
        listed = self.sandbox.call(self.run, all_cases, *self.options.cases)
        if not isinstance(listed, Done):
            raise InputError(f"{listed.stage.doer} {listed.why}")
        self.groups, notes = listed.value
        self.notes += [*notes, *unused_maps(self.link)]
        total = len(self.groups) + len(SIZES) * self.options.growth
        with progress_bar(f"verify {self.link.name}", total, self.options.progress) as advance:
            self._small_cases(advance)
            if self.options.growth and self.tally["graphs"] == len(self.groups):
                self._large_cases(advance)

    def _small_cases(self, advance: Callable[[int], None]) -> None:
        outcomes = self.sandbox.each(self.run, check_cases, [(group,) for group in self.groups])
        for group, outcome in zip(self.groups, outcomes, strict=True):
            if isinstance(outcome, Done):
                self.tally.update(outcome.value[0], graphs=1)
                self._note(outcome.value[1])
            elif found := stall(self.link, group[outcome.stage.case], outcome):
                # Each further stall would cost as long again.
                return self._note([found])
            else:
                self._give_up(group[outcome.stage.case], outcome)
                raise OutOfTime
            advance(1)
            if DECISIVE & set(self.failures):
                break
        return None

    def _give_up(self, instance: Parts, stopped: Stopped) -> None:
        self.doubt = f"{stopped.stage.doer} {stopped.why}"
        lines = End(self.link.source, instance).lines()
        self.notes.append(f"that was for the input: {'; '.join(map(' '.join, lines))}")
        self.notes.append(
            "a reduction's output can be too hard to judge; a lower max_nodes and "
            "random_graphs=0 keep the inputs smaller"
        )

    def _large_cases(self, advance: Callable[[int], None]) -> None:
        if DECISIVE & set(self.failures):
            return
        self.ladder = ladder = Ladder(
            self.link, self.sandbox, self.run, self.options.cases[2], advance, set(self.failures)
        )
        try:
            ladder.climb()
        finally:
            self.tally.update({o: n for o, n in ladder.tally.items() if o in self.meanings})
            self._note(ladder.failures)
        self.doubt = None if ladder.conclusive else "its growth could not be judged"

    def _note(self, failures: list[Counterexample]) -> None:
        for failure in failures:
            self.failures.setdefault(failure.obligation, failure)

    def _shrunk(self) -> tuple[list[Counterexample], Counterexample | None]:
        """The counterexamples, and the smallest that is not degenerate if the first one is."""
        # With time of its own: a counterexample is worth having even at the limit.
        timeout = self.options.timeout
        run = Run(_SHRINKING_SECONDS if timeout is None else min(timeout, _SHRINKING_SECONDS))
        found = [
            each if each.obligation == GROWTH else shrink(each, self.link, self.sandbox, run)
            for each in (self.failures[o] for o in self.meanings if o in self.failures)
        ]
        other = None
        with suppress(OutOfTime):
            other = self._nondegenerate(found[0], run) if found else None
        if other is not None and other.obligation not in self.failures:
            found.append(other)
        if found and run.remaining == 0:
            self.notes.append("time ran out while shrinking, so smaller ones may exist")
        return found, other

    def _nondegenerate(self, gravest: Counterexample, run: Run) -> Counterexample | None:
        assert gravest.source is not None
        corner = self.sandbox.call(run, degenerate, gravest.source.instance)
        if gravest.obligation == GROWTH or not (isinstance(corner, Done) and corner.value):
            return None
        # A fault in a corner can hide another kind of fault in the idea itself.
        wanted = DECISIVE | {gravest.obligation}
        _, other = first_failure(self.groups, wanted, self.link, self.sandbox, run, ordinary=True)
        if other is None:
            self.notes.append("of the inputs tried, only degenerate ones fail in this way")
            return None
        return shrink(other, self.link, self.sandbox, run, ordinary=True)
