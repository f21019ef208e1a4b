"""The plan of a check: the small cases, then the large ones, then making what failed small.

Nothing here calls a user's code. That runs in the `Sandbox`, and only outcomes come back.
"""

import math
from collections import Counter
from collections.abc import Callable
from contextlib import closing, suppress
from dataclasses import dataclass, field, replace
from textwrap import shorten
from typing import Any

from reductions.chains import with_ends
from reductions.checker.calls import Role, Setting, call_in
from reductions.checker.cases import Plan, all_cases, plan_of
from reductions.checker.explaining import Explanation
from reductions.checker.findings import Counterexample, End, ends_of
from reductions.checker.large_cases import SIZES, LargeCases
from reductions.checker.obligations import DECISIVE, GROWTH, meanings, unused_maps
from reductions.checker.report import Report
from reductions.checker.sandbox import Sandbox
from reductions.checker.smallest import Smallest
from reductions.checker.trial import check_cases, stall
from reductions.links import Link, link_of, resolved
from reductions.problems.base import Parts
from reductions.problems.parts import length
from workbench import InputError
from workbench.display.progress import progress_bar
from workbench.model.frozen import FrozenMap
from workbench.model.values import natural
from workbench.processes.tasks import Done, Stopped
from workbench.solvers.common.run import OutOfTime, Run, all_cores
from workbench.solvers.methods import check_method

_CALL_SECONDS, _PROBLEM_SECONDS, _LEAST_SECONDS = 5, 15, 1
_SHRINKING_SECONDS, _QUICK_JUDGE_SECONDS = 20, 2

_HARD_TO_JUDGE = (
    "a reduction's output can be too hard to judge; a lower max_nodes and random_graphs=0 keep the "
    "inputs smaller"
)
_IN_A_FORK = (
    "it ran in a copy of this process, which lacks its threads, and cannot be pickled for a fresh "
    "one; make thread pools and connections inside the reduction"
)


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
    check_method(method)
    options = _Options(
        plan_of(max_nodes, random_graphs, seed),
        growth,
        timeout,
        all_cores() if jobs is None else natural(jobs, "jobs", 1),
        progress,
    )
    whole = link_of(with_ends(resolved(reduction, as_printed), source, target), source, target)
    # A chain of several reductions has each of them checked first.
    links = [*whole.parts, whole] if len(whole.parts) > 1 else [whole]
    checks = [_Check(link.judged_by(method), options, run) for link in links]
    before = run.seconds
    for check in checks:
        check.setting.warm_up()
    run.excuse(run.seconds - before)
    *parts, report = (check.report() for check in checks)
    return replace(
        report,
        links=tuple(parts),
        timed_out=any(each.timed_out for each in (*parts, report)),
        seconds=run.seconds,
    )


@dataclass(frozen=True)
class _Options:
    plan: Plan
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
    """The check of one reduction. `report` runs it."""

    link: Link
    options: _Options
    run: Run
    groups: list[list[Parts]] = field(default_factory=list)
    """The small cases. A group is one task, such as a graph with each k."""
    listed: int = 0
    oddly_named: list[list[Parts]] = field(default_factory=list)
    tally: Counter[str] = field(default_factory=Counter)
    failures: dict[str, Counterexample] = field(default_factory=dict)
    """The first for each obligation."""
    notes: list[str] = field(default_factory=list)
    large: LargeCases | None = None
    timed_out: bool = False
    only_corners_fail: bool = False
    doubt: str | None = None
    """Why this is no pass, even if nothing fails."""

    def __post_init__(self) -> None:
        limit = self.options.limit
        self.setting = Setting(self.link, limit(_CALL_SECONDS), limit(_PROBLEM_SECONDS))
        self.sandbox = Sandbox(self.setting, self.options.jobs)
        self.meanings = meanings(self.link)

    def report(self) -> Report:
        began = self.run.seconds
        with closing(self.sandbox):
            try:
                self._search()
            except OutOfTime:
                self.timed_out = True
            found, nondegenerate = self._shrunk()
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
            obligations=FrozenMap(self._statuses(found)),
            counterexamples=tuple(found),
            nondegenerate=nondegenerate,
            growth=None if self.large is None else self.large.growth,
            notes=tuple(self.notes),
            seconds=self.run.seconds - began,
            _doubt=self.doubt,
            _only_corners_fail=self.only_corners_fail,
            _words=FrozenMap(self.meanings | nouns),
        )

    @property
    def _saw_all_groups(self) -> bool:
        return self.tally["graphs"] == len(self.groups)

    def _statuses(self, found: list[Counterexample]) -> dict[str, str]:
        held = "passed" if self._saw_all_groups else "held so far"
        statuses = {name: held if self.tally[name] else "not checked" for name in self.meanings}
        statuses |= {each.obligation: "failed" for each in found}
        if statuses["problems"] != "failed":
            del statuses["problems"]  # It is not the reduction's, so it shows only if it fails.
        return statuses

    def _search(self) -> None:
        listed = self.sandbox.call(self.run, all_cases, self.options.plan)
        if not isinstance(listed, Done):
            raise InputError(f"{listed.stage.name} {listed.why}")
        self.groups, self.listed, self.oddly_named, notes = listed.value
        self.notes += [*notes, *unused_maps(self.link)]
        total = len(self.groups) + (len(SIZES) if self.options.growth else 0)
        with progress_bar(f"verify {self.link.name}", total, self.options.progress) as advance:
            self._small_cases(advance)
            if self._saw_all_groups and not self.failures:
                self._other_names()
            if self.options.growth and self._saw_all_groups and DECISIVE.isdisjoint(self.failures):
                self._large_cases(advance)

    def _small_cases(self, advance: Callable[[int], None]) -> None:
        """Gadgets can make a random input too hard for any judge, and that must not cost a right
        reduction its pass. So where the judge is ours, from clauses, such inputs are left out."""
        may_leave_out, before = self.link.target._is_stated, len(self.groups)
        while (hard := self._go_on(advance, may_leave_out)) is not None:
            done = self.tally["graphs"]
            self.groups[done:] = [g for g in self.groups[done:] if length(g[0]) < length(hard)]
            self.oddly_named = [g for g in self.oddly_named if length(g[0]) < length(hard)]
        if len(self.groups) < before:
            self.notes.append(
                f"{before - len(self.groups)} of the {before - self.listed} larger inputs were "
                f"left out, since {self.link.target.name} was too hard to judge for one of "
                "their size"
            )

    def _go_on(self, advance: Callable[[int], None], may_leave_out: bool) -> Parts | None:
        """Check the groups that remain. It stops at one that may be left out, and returns its
        first input."""
        done = self.tally["graphs"]
        limits = [
            _QUICK_JUDGE_SECONDS if may_leave_out and position >= self.listed else math.inf
            for position in range(done, len(self.groups))
        ]
        tasks = [(g, None, limit) for g, limit in zip(self.groups[done:], limits, strict=True)]
        outcomes = self.sandbox.each(self.run, check_cases, tasks)
        for (group, _, limit), outcome in zip(tasks, outcomes, strict=True):
            if isinstance(outcome, Stopped):
                if limit < math.inf and call_in(outcome.stage).role is Role.JUDGE:
                    return group[0]
                self._was_stopped(group, outcome)
                break  # Each further stall would cost as long again.
            tally, failures = outcome.value
            self.tally.update(tally, graphs=1)
            self._keep(failures)
            advance(1)
            if not DECISIVE.isdisjoint(self.failures):
                break
        return None

    def _other_names(self) -> None:
        """The manual promises plain names, so what fails only with others is no fault."""
        search = Smallest(self.link, self.sandbox, self.run)
        if found := search.first_failure(self.oddly_named, self.meanings):
            label, names = ends_of(found)[0].lines()[0]
            self.notes.append(
                f"it relies on the {label} being 0, …, n − 1, which is allowed. With names such as "
                f"{shorten(names, 40, placeholder=' …')}: {found.message}"
            )

    def _was_stopped(self, group: list[Parts], stopped: Stopped) -> None:
        if found := stall(self.link, group, stopped):
            self._keep([found])
            return
        self.timed_out, self.doubt = True, f"{stopped.stage.name} {stopped.why}"
        lines = End(self.link.source, group[call_in(stopped.stage).case]).lines()
        self.notes.append(f"that was for the input: {'; '.join(map(' '.join, lines))}")
        self.notes.append(_IN_A_FORK if stopped.in_doubt else _HARD_TO_JUDGE)

    def _large_cases(self, advance: Callable[[int], None]) -> None:
        seed, failed = self.options.plan.seed, set(self.failures)
        self.large = large = LargeCases(self.link, self.sandbox, self.run, seed, advance, failed)
        try:
            large.check()
        finally:
            self.tally.update({name: n for name, n in large.tally.items() if name in self.meanings})
            self._keep(large.failures)
        if not large.conclusive:
            self.doubt = "its growth could not be judged"

    def _keep(self, failures: list[Counterexample]) -> None:
        for failure in failures:
            self.failures.setdefault(failure.obligation, failure)

    def _shrunk(self) -> tuple[list[Counterexample], Counterexample | None]:
        """The counterexamples, and a larger one if the first may be a corner case."""
        # With time of its own: a counterexample is worth having even at the limit.
        timeout = self.options.timeout
        run = Run(_SHRINKING_SECONDS if timeout is None else min(timeout, _SHRINKING_SECONDS))
        smallest = Smallest(self.link, self.sandbox, run)
        gravest_first = [self.failures[name] for name in self.meanings if name in self.failures]
        found = [c if c.obligation == GROWTH else smallest.shrunk(c) for c in gravest_first]
        explanation, other = Explanation(smallest, self.options.plan, self.groups), None
        with suppress(OutOfTime):
            if found and found[0].obligation != GROWTH:
                explanation.point_to_a_narrower_source(found[0])
                other = explanation.larger(found[0])
        self.notes += explanation.notes
        self.only_corners_fail = explanation.only_corners_fail
        if other is not None and other.obligation not in self.failures:
            found.append(other)
        if found and run.remaining == 0:
            self.notes.append("time ran out while shrinking, so smaller ones may exist")
        return found, other
