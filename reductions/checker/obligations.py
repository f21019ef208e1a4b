"""What a reduction owes, checked on one input."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from difflib import get_close_matches
from functools import partial
from itertools import islice
from typing import Any

from reductions.checker.calls import Broken, Calls, subject
from reductions.checker.findings import Counterexample, End, counterexample
from reductions.checker.growth import GROWTH
from reductions.checker.sandbox import Stopped
from reductions.checker.worker import Worker
from reductions.claims import claims_of, wrong_kind
from reductions.karp import KarpReduction
from reductions.links import Link, mapped
from reductions.problems.base import DecisionProblem, Parts, certificate_in, is_yes
from reductions.problems.parts import copied, text_of
from reductions.problems.registry import provides
from reductions.reduction import Reduction
from workbench import InputError
from workbench.processes.blame import blamed

DECISIVE = frozenset({"problems", "valid-instance", "yes-to-yes", "no-to-no"})
"""After one of these, the lesser faults are not worth looking for."""

_MOST_FORWARD, _MOST_BACKWARD = 24, 2_100


def meanings(link: Link) -> dict[str, str]:
    """The obligations, the gravest first."""
    there, back = (
        f"{role} certificate" if end.certificate == DecisionProblem.certificate else end.certificate
        for role, end in (("source", link.source), ("target", link.target))
    )
    forward, backward = map_names(link)
    return {
        "problems": "the problems' own methods work, and agree",
        "valid-instance": "the instance is valid, and of the kind claimed",
        "yes-to-yes": "YES maps to YES",
        "no-to-no": "NO maps to NO",
        GROWTH: "time and size grow polynomially",
        forward: f"{_a(there)} maps to {_a(back)}",
        backward: f"every {back} maps back to {_a(there)}",
    } | {claim.obligation: claim.meaning for claim in claims_of(link)}


def map_names(link: Link) -> tuple[str, str]:
    """Such as clique-to-rule and rule-to-clique."""
    a, b = (str(end.certificate).replace(" ", "-") for end in (link.source, link.target))
    plain = a == b or DecisionProblem.certificate in (a, b)
    return ("forward", "backward") if plain else (f"{a}-to-{b}", f"{b}-to-{a}")


@dataclass
class Trial:
    """One instance. `tally` counts what was checked, and `failure` is the first that broke."""

    calls: Calls
    instance: Parts
    tally: Counter[str] = field(default_factory=Counter)
    failure: Counterexample | None = None
    built: Parts | None = None
    _shown: tuple[Any, Any] = (None, None)
    """The certificates at the two ends that the check under way is about."""

    def __post_init__(self) -> None:
        self.link = self.calls.link
        self.source: DecisionProblem = self.link.source
        self.target: DecisionProblem = self.link.target

    def check(self) -> "Trial":
        with self.recording():
            if not self.is_assumed():
                self.tally["skipped"] += 1
                return self
            truth = self.judged(self.source, self.instance)
            self.tally["yes" if is_yes(truth) else "no"] += 1
            built = self.construct()
            verdict = self.same_answer(truth)
            if is_yes(truth) and self.link.forward:
                self.forward(
                    self._certificates(self.source, self.instance, truth, _MOST_FORWARD)[0]
                )
            if is_yes(truth) and self.link.backward:
                found, complete = self._certificates(self.target, built, verdict, _MOST_BACKWARD)
                self.tally["enumerated"] += complete
                self.backward(found)
            self._claims(built)
        return self

    @contextmanager
    def recording(self) -> Iterator[None]:
        try:
            yield
        except Broken as broken:
            self.failure = self.finding(broken.obligation, broken.message)

    def finding(self, obligation: str, message: str) -> Counterexample:
        source = End(self.source, self.instance, self._shown[0])
        if self.built is None:
            return counterexample(obligation, message, source)
        target = End(self.target, self.built, self._shown[1])
        key = self.target._key(self.built, self.instance)
        return counterexample(obligation, message, source, target, key)

    def is_assumed(self) -> bool:
        assumes = self.link.assumes
        if assumes is None:
            return True
        lent = _lent(self.instance)
        return bool(self.calls.of_reduction("assumes", lambda: bool(assumes(*lent))))

    def judged(self, problem: DecisionProblem, instance: Parts) -> Any:
        lent = _lent(instance)
        return self.calls.of_problem(problem, "judge", lambda: mapped(problem.judge, *lent))

    def construct(self) -> Parts:
        self._begin("valid-instance")
        made = self.calls.of_reduction("construct", self.link.construct, *_lent(self.instance))
        built: Parts | str = self.calls.of_problem(self.target, "invalid", lambda: self._read(made))
        if isinstance(built, str):
            raise self._broken(built)
        self.built = built
        if reason := self.calls.of_reduction("a claim", wrong_kind, self.link.given, self.built[0]):
            raise Broken("valid-instance", reason)
        return self.built

    def same_answer(self, truth: Any) -> Any:
        """The target's verdict, if it is the same as `truth`."""
        assert self.built is not None
        verdict = self.judged(self.target, self.built)
        self._begin("yes-to-yes" if is_yes(truth) else "no-to-no")
        self._shown = certificate_in(truth), certificate_in(verdict)
        if is_yes(truth) != is_yes(verdict):
            words = ("YES", "NO") if is_yes(truth) else ("NO", "YES")
            raise self._broken("the input is a {}, but it became a {}".format(*words))
        return verdict

    def forward(self, certificates: Sequence[Any]) -> list[Any]:
        return self._map(0, self.link.forward, certificates)

    def backward(self, certificates: Sequence[Any]) -> list[Any]:
        return self._map(1, self.link.backward, certificates)

    def _map(self, way: int, function: Any, certificates: Sequence[Any]) -> list[Any]:
        """Map each certificate to the other end, and check it there."""
        assert self.built is not None
        start, end = (self.target, self.source) if way else (self.source, self.target)
        if not (function and certificates and provides(end, DecisionProblem.check)):
            return []
        self._begin(map_names(self.link)[way])
        self.tally["rules"] += way * len(certificates)
        doer, lent, images = ("forward", "backward")[way], _lent(self.instance), []
        doer = getattr(getattr(function, "__func__", None), "__name__", doer)
        for each in certificates:
            self._shown = (None, each) if way else (each, None)
            images.append(self.calls.of_reduction(doer, mapped, function, *lent, copied(each)))
        instance = _lent(self.instance if way else self.built)
        for each, image in zip(certificates, images, strict=True):
            self._shown = (image, each) if way else (each, image)
            if reason := self._fault(end, instance, image):
                given = f"the {start.certificate} {text_of(each)}"
                raise self._broken(f"{given} became {text_of(image)}, but {reason}")
        return images

    def _fault(self, problem: DecisionProblem, instance: Parts, certificate: Any) -> str | None:
        def fault() -> str | None:
            try:
                if problem.check(*instance, certificate):
                    return None
                return problem.why_not(*instance, certificate) or f"it fails {problem.name}.check"
            except Exception as error:  # A check need not expect every kind of nonsense.
                return f"checking that raised {blamed(error)}"

        reason: str | None = self.calls.of_problem(problem, "check", fault)
        return reason

    def _certificates(
        self, problem: DecisionProblem, instance: Parts, verdict: Any, most: int
    ) -> tuple[list[Any], bool]:
        """The judge's and others, and whether they are all that there are."""
        lent = _lent(instance)
        others = self.calls.of_problem(
            problem, "certificates", lambda: list(islice(problem.certificates(*lent), most + 1))
        )
        found = [c for c in (certificate_in(verdict), *others) if c is not None and c is not ...]
        if provides(problem, DecisionProblem.check):
            # The judge's must pass, or a map would be blamed for what it was given.
            for reason in filter(None, (self._fault(problem, lent, c) for c in found[:1])):
                given = f"{problem.name} gave the {problem.certificate} {text_of(found[0])}"
                raise Broken("problems", f"{given}, but {reason}")
        return found[:most], len(found) <= most and not any(c is ... for c in others)

    def _claims(self, built: Parts) -> None:
        for obligation, _, method, fault in claims_of(self.link):
            if provides(self.link.given, method):
                self._begin(obligation)
                arguments = self.link.given, *_lent(self.instance), *built
                if reason := self.calls.of_reduction(method.__name__, fault, *arguments):
                    raise self._broken(reason)

    def _read(self, made: Any) -> Parts | str:
        """The target's instance, or why `made` is none."""
        try:
            return self.target._instance(made)
        except InputError as error:
            if isinstance(made, tuple | list) and self.target.name == KarpReduction.target:
                return f"{error}; for another problem than rules, name the target"
            return str(error)

    def _begin(self, obligation: str) -> None:
        self.calls.obligation, self._shown = obligation, (None, None)
        self.tally[obligation] += 1

    def _broken(self, message: str) -> Broken:
        return Broken(self.calls.obligation, message)


def check_cases(
    worker: Worker, cases: Sequence[Parts], ordinary: bool = False
) -> tuple[Counter[str], list[Counterexample]]:
    """A task. With `ordinary`, degenerate cases are left out."""
    tally: Counter[str] = Counter()
    failures = []
    for number, instance in enumerate(cases):
        trial = Trial(Calls(worker, number), instance)
        with trial.recording():
            if not (ordinary and is_degenerate(trial.calls, instance)):
                trial.check()
        tally.update(trial.tally)
        failures += [trial.failure] if trial.failure else []
    return tally, failures


def is_degenerate(calls: Calls, instance: Parts) -> bool:
    ask: Callable[[], bool] = partial(calls.link.source.degenerate, *_lent(instance))
    return bool(calls.of_problem(calls.link.source, "degenerate", ask))


def stall(link: Link, instance: Parts, stopped: Stopped) -> Counterexample | None:
    """The finding, if a user's code had to be stopped. A slow judge shows no fault."""
    if stopped.stage.whose == "checker" or stopped.stage.doer.endswith(".judge"):
        return None
    message = f"{subject(stopped.stage)} {stopped.why}"
    return counterexample(stopped.stage.obligation, message, End(link.source, instance))


def _lent(instance: Parts) -> Parts:
    return tuple(map(copied, instance))


def _a(noun: str) -> str:
    return f"{'an' if noun[:1] in 'aeiou' else 'a'} {noun}"


def unused_maps(link: Link) -> list[str]:
    """Notes on maps that their author may believe to be checked."""
    notes = []
    for way, end in (("forward", link.target), ("backward", link.source)):
        if getattr(link, way) and not provides(end, DecisionProblem.check):
            notes.append(f"`{way}` is not checked, since {end.name} has no method `check`")
        if not getattr(link, way) and not link.parts:
            own = set(dir(link.given)) - set(dir(Reduction))
            notes += [
                f"`{n}` is not called; is it `{way}`?" for n in get_close_matches(way, own, 1, 0.85)
            ]
    return notes
