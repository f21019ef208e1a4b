"""Trying a reduction on one input: its construction, its answer, its maps and its claims.

A *judge* decides an instance of its problem. Its *verdict* is a certificate or True for YES, and
None or False for NO. Users' code gets only copies, since it may change what it is given.
"""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import partial
from itertools import islice
from typing import Any

from reductions.checker.calls import Broken, Calls, Role, call_in, subject
from reductions.checker.findings import Counterexample, End, counterexample
from reductions.checker.obligations import map_names
from reductions.links import Link, mapped
from reductions.problems.base import DecisionProblem, Parts, certificate_in, is_yes
from reductions.problems.parts import copied, distinct, length, text_of
from reductions.problems.registry import provides
from workbench import InputError
from workbench.processes.blame import blamed
from workbench.processes.tasks import Stopped
from workbench.processes.worker import Worker

_MOST_FORWARD, _MOST_BACKWARD = 24, 2_100
"""How many certificates of one input are mapped each way."""


@dataclass
class Trial:
    """Each step raises Broken if an obligation is not met, and `recording` keeps that as `failure`.

    `tally` counts how often each obligation was checked, and the other numbers of a `Report`.
    """

    calls: Calls
    instance: Parts
    tally: Counter[str] = field(default_factory=Counter)
    failure: Counterexample | None = None
    built: Parts | None = None
    """The target's instance, once it has been constructed."""
    _certificates: tuple[Any, Any] = (None, None)
    """Those of the source and of the target that the step under way is about."""

    def __post_init__(self) -> None:
        self.link = self.calls.link
        self.source: DecisionProblem = self.link.source
        self.target: DecisionProblem = self.link.target

    def check(self) -> None:
        """All the steps."""
        if not self.is_assumed():
            self.tally["skipped"] += 1
            return
        truth = self._judged(self.source, self.instance)
        self.tally["yes" if is_yes(truth) else "no"] += 1
        built = self.construct()
        verdict = self.same_answer(truth)
        if is_yes(truth) and self.link.forward:
            found, _ = self._some_certificates(self.source, self.instance, truth, _MOST_FORWARD)
            self.forward(found)
        if is_yes(truth) and self.link.backward:
            found, are_all = self._some_certificates(self.target, built, verdict, _MOST_BACKWARD)
            if are_all:
                self.tally["enumerated"] += 1
            self.backward(found)
        self._check_claims(built)

    @contextmanager
    def recording(self) -> Iterator[None]:
        try:
            yield
        except Broken as broken:
            source, target = End(self.source, self.instance, self._certificates[0]), None
            if self.built is not None:
                target = End(self.target, self.built, self._certificates[1])
            self.failure = counterexample(broken.obligation, broken.message, source, target)

    def is_assumed(self) -> bool:
        """Is the reduction meant for this input?"""
        assumes, instance = self.link.assumes, _copy(self.instance)
        if assumes is None:
            return True
        ask = partial(self.calls.of_reduction, Role.ASSUMPTION, "assumes")
        return bool(ask(lambda: bool(assumes(*instance))))

    def construct(self) -> Parts:
        self._begin("valid-instance")
        calls, instance = self.calls, _copy(self.instance)
        made = calls.of_reduction(Role.CONSTRUCTION, "construct", self.link.construct, *instance)
        built: Parts | str = calls.of_problem(self.target, "invalid", lambda: self._read(made))
        if isinstance(built, str):
            raise self._broken(f"it gave no instance of {self.target.name}: {built}")
        self.built = built
        if reason := calls.of_reduction(Role.MAP, "a claim", self.link.wrong_kind, *built):
            raise self._broken(reason)
        return built

    def same_answer(self, truth: Any) -> Any:
        """The target's verdict, if it agrees with `truth`, the source's."""
        assert self.built is not None
        verdict = self._judged(self.target, self.built)
        self._begin("yes-to-yes" if is_yes(truth) else "no-to-no")
        self._certificates = certificate_in(truth), certificate_in(verdict)
        if is_yes(truth) and not is_yes(verdict):
            raise self._broken("the input is a YES, but it became a NO")
        if is_yes(verdict) and not is_yes(truth):
            raise self._broken("the input is a NO, but it became a YES")
        return verdict

    def forward(self, certificates: Sequence[Any]) -> list[Any]:
        """Map the source's certificates to the target, and check them there."""
        return self._map(certificates, backwards=False)

    def backward(self, certificates: Sequence[Any]) -> list[Any]:
        return self._map(certificates, backwards=True)

    def _map(self, certificates: Sequence[Any], backwards: bool) -> list[Any]:
        assert self.built is not None
        there, back = map_names(self.link)
        if backwards:
            function, name, obligation = self.link.backward, "backward", back
            start, end, at_the_end = self.target, self.source, self.instance
        else:
            function, name, obligation = self.link.forward, "forward", there
            start, end, at_the_end = self.source, self.target, self.built
        if not (function and certificates and provides(end, DecisionProblem.check)):
            return []
        self._begin(obligation)
        if backwards:
            self.tally["rules"] += len(certificates)
        name = getattr(getattr(function, "__func__", None), "__name__", name)

        # All are mapped before any is checked, since each change of caller costs a message.
        images, instance = [], _copy(self.instance)
        call = self.calls.repeated(Role.MAP, name, partial(mapped, function, *instance))
        for each in certificates:
            self._certificates = (None, each) if backwards else (each, None)
            images.append(call(copied(each)))
        at_the_end = _copy(at_the_end)
        for position in distinct(images):
            each, image = certificates[position], images[position]
            self._certificates = (image, each) if backwards else (each, image)
            if reason := self._fault_in(image, end, at_the_end):
                given = f"the {start.certificate} {text_of(each)}"
                raise self._broken(f"{given} became {text_of(image)}, but {reason}")
        return images

    def _judged(self, problem: DecisionProblem, instance: Parts) -> Any:
        return self.calls.of_problem(
            problem, "judge", partial(mapped, problem.judge, *_copy(instance))
        )

    def _fault_in(self, certificate: Any, problem: DecisionProblem, instance: Parts) -> str | None:
        def fault() -> str | None:
            try:
                if problem.check(*instance, certificate):
                    return None
                return problem.why_not(*instance, certificate) or f"it fails {problem.name}.check"
            except Exception as error:  # A check need not expect every kind of nonsense.
                return f"checking that raised {blamed(error)}"

        reason: str | None = self.calls.of_problem(problem, "check", fault)
        return reason

    def _some_certificates(
        self, problem: DecisionProblem, instance: Parts, verdict: Any, most: int
    ) -> tuple[list[Any], bool]:
        """The judge's and others, and whether they are all that there are. A problem ends its
        list with `...` to say that there are more."""
        instance = _copy(instance)
        others = self.calls.of_problem(
            problem, "certificates", lambda: list(islice(problem.certificates(*instance), most + 1))
        )
        found = [c for c in (certificate_in(verdict), *others) if c is not None and c is not ...]
        # The judge's must pass, or a map would be blamed for what it was given.
        can_check = found and provides(problem, DecisionProblem.check)
        if can_check and (reason := self._fault_in(found[0], problem, instance)):
            given = f"{problem.name} gave the {problem.certificate} {text_of(found[0])}"
            raise Broken("problems", f"{given}, but {reason}")
        return found[:most], len(found) <= most and not any(c is ... for c in others)

    def _check_claims(self, built: Parts) -> None:
        for claim in self.link.claims:
            if provides(self.link.given, claim.method):
                self._begin(claim.obligation)
                fault = partial(claim.fault, self.link.given, *_copy(self.instance), *built)
                if reason := self.calls.of_reduction(Role.MAP, claim.method.__name__, fault):
                    raise self._broken(reason)

    def _read(self, made: Any) -> Parts | str:
        """The target's instance, or why `made` is none."""
        try:
            return self.target._instance(made)
        except InputError as error:
            return str(error)

    def _begin(self, obligation: str) -> None:
        self.calls.obligation, self._certificates = obligation, (None, None)
        self.tally[obligation] += 1

    def _broken(self, message: str) -> Broken:
        return Broken(self.calls.obligation, message)


def check_cases(
    worker: Worker,
    cases: Sequence[Parts],
    least_length: int | None = None,
    judge_seconds: float = math.inf,
) -> tuple[Counter[str], list[Counterexample]]:
    """A task: the tally of a trial on each case, and the failures. With a `least_length`,
    shorter cases are left out, and so are those that their problem calls degenerate."""
    tally: Counter[str] = Counter()
    failures = []
    for position, instance in enumerate(cases):
        trial = Trial(Calls(worker, position, judge_seconds=judge_seconds), instance)
        with trial.recording():
            if least_length is None or not is_a_corner(trial.calls, instance, least_length):
                trial.check()
        tally.update(trial.tally)
        if trial.failure is not None:
            failures.append(trial.failure)
    return tally, failures


def is_a_corner(calls: Calls, instance: Parts, least_length: int = 0) -> bool:
    problem = calls.link.source
    return length(instance) < least_length or bool(
        calls.of_problem(problem, "degenerate", partial(problem.degenerate, *_copy(instance)))
    )


def stall(link: Link, cases: Sequence[Parts], stopped: Stopped) -> Counterexample | None:
    """The counterexample, if `check_cases` had to be stopped by the fault of a user's code."""
    call = call_in(stopped.stage)
    if call.role in (Role.JUDGE, Role.BLAMELESS) or stopped.in_doubt:
        return None
    message = f"{subject(stopped.stage)} {stopped.why}"
    return counterexample(call.obligation, message, End(link.source, cases[call.case]))


def _copy(instance: Parts) -> Parts:
    return tuple(map(copied, instance))
