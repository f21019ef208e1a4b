"""The plan of a check: the small cases, then the large ones, then making what failed small.

Nothing here calls a user's code. That runs in the `Sandbox`, and only outcomes come back.
"""

import math
from collections import Counter
from collections.abc import Callable
from contextlib import closing, suppress
from dataclasses import dataclass, field, replace
from typing import Any

from reductions.chains import with_ends
from reductions.checker.calls import Setting, call_in
from reductions.checker.cases import Plan, all_cases
from reductions.checker.findings import Counterexample, End
from reductions.checker.large_cases import SIZES, LargeCases
from reductions.checker.obligations import DECISIVE, GROWTH, meanings, unused_maps
from reductions.checker.report import Report
from reductions.checker.sandbox import Sandbox
from reductions.checker.smallest import Smallest
from reductions.checker.trial import check_cases, stall
from reductions.links import Link, link_of, resolved
from reductions.problems.base import Parts
from workbench import InputError
from workbench.display.progress import progress_bar
from workbench.model.frozen import FrozenMap
from workbench.model.values import natural
from workbench.processes.tasks import Done, Stopped
from workbench.solvers.common.run import OutOfTime, Run, all_cores
from workbench.solvers.methods import check_method

_LARGEST_LISTED = 7
_CALL_SECONDS, _PROBLEM_SECONDS, _LEAST_SECONDS = 5, 15, 1
_SHRINKING_SECONDS = 20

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
    if natural(max_nodes, "max_nodes", 0) > _LARGEST_LISTED:
        raise InputError(f"max_nodes must be at most {_LARGEST_LISTED}: beyond, there are too many")
    check_method(method)
    options = _Options(
        Plan(max_nodes, natural(random_graphs, "random_graphs", 0), seed),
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
    tally: Counter[str] = field(default_factory=Counter)
    failures: dict[str, Counterexample] = field(default_factory=dict)
    """The first for each obligation."""
    notes: list[str] = field(default_factory=list)
    large: LargeCases | None = None
    timed_out: bool = False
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
        self.groups, notes = listed.value
        self.notes += [*notes, *unused_maps(self.link)]
        total = len(self.groups) + (len(SIZES) if self.options.growth else 0)
        with progress_bar(f"verify {self.link.name}", total, self.options.progress) as advance:
            self._small_cases(advance)
            if self.options.growth and self._saw_all_groups and DECISIVE.isdisjoint(self.failures):
                self._large_cases(advance)

    def _small_cases(self, advance: Callable[[int], None]) -> None:
        outcomes = self.sandbox.each(self.run, check_cases, [(group,) for group in self.groups])
        for group, outcome in zip(self.groups, outcomes, strict=True):
            if isinstance(outcome, Stopped):
                self._was_stopped(group, outcome)
                return  # Each further stall would cost as long again.
            tally, failures = outcome.value
            self.tally.update(tally, graphs=1)
            self._keep(failures)
            advance(1)
            if not DECISIVE.isdisjoint(self.failures):
                return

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
        """The counterexamples, and the smallest that is not degenerate if the first one is."""
        # With time of its own: a counterexample is worth having even at the limit.
        timeout = self.options.timeout
        run = Run(_SHRINKING_SECONDS if timeout is None else min(timeout, _SHRINKING_SECONDS))
        smallest = Smallest(self.link, self.sandbox, run)
        gravest_first = [self.failures[name] for name in self.meanings if name in self.failures]
        found = [c if c.obligation == GROWTH else smallest.shrunk(c) for c in gravest_first]
        other = None
        with suppress(OutOfTime):
            if found and found[0].obligation != GROWTH and smallest.is_a_corner(found[0]):
                other = self._nondegenerate(found[0], replace(smallest, no_corners=True))
        if other is not None and other.obligation not in self.failures:
            found.append(other)
        if found and run.remaining == 0:
            self.notes.append("time ran out while shrinking, so smaller ones may exist")
        return found, other

    def _nondegenerate(self, corner: Counterexample, smallest: Smallest) -> Counterexample | None:
        # A fault in a corner can hide another kind of fault in the idea itself.
        other = smallest.first_failure(self.groups, DECISIVE | {corner.obligation})
        if other is None:
            self.notes.append("of the inputs tried, only degenerate ones fail in this way")
            return None
        return smallest.shrunk(other)
