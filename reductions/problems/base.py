"""What a decision problem must be able to do, to be one end of a checked reduction."""

import inspect
from collections.abc import Collection, Hashable, Iterable, Iterator, Mapping, Sized
from functools import cached_property
from itertools import islice
from random import Random
from typing import Any, TypeAlias

from reductions.problems.clauses import Clause, first_unmet
from reductions.problems.keys import Key
from reductions.problems.parts import lines_of
from reductions.problems.satisfying import models
from workbench import InputError

Parts: TypeAlias = tuple[Any, ...]
"""An instance, as the arguments of its problem's `judge`."""

_DRAWS = 40
_MOST_SOLUTIONS = 16


class DecisionProblem:
    """Subclass this to define a problem of your own.

    An instance is the arguments of `judge` or `clauses`, and is passed to every method in the same
    way. Where one is returned, it is a tuple of those, or the one argument itself.

    A reduction's target needs only `clauses` or `judge`, and its source also `small` or `random`.
    `GraphProblem`, `FormulaProblem` and `NumbersProblem` have those already.
    """

    certificate = "certificate"
    """What a certificate is called in reports, such as "cover"."""
    inputs: str | None = None
    """What the instances' first parts are called, such as "graphs", for reports to count them."""
    most_small: int | None = 500
    """How many instances of each size are taken from `small`; None for all."""
    _certificate_remark = ""
    """What a report adds to a certificate, where its numbers could be misread."""
    _marked_ends = 2
    """In a picture, an edge is marked if so many of its ends are in the certificate."""

    @property
    def name(self) -> str:
        return type(self).__name__

    def judge(self, *instance: Any) -> Any:
        """A certificate, or just True, if the answer is YES. Otherwise None or False."""
        if not self._is_stated:
            raise NotImplementedError
        return next(self._solutions(instance), None)

    def check(self, *instance_and_certificate: Any) -> bool:
        """Does the certificate show that the answer is YES?"""
        if not self._derives(DecisionProblem.check):
            raise NotImplementedError
        return self.why_not(*instance_and_certificate) is None

    def clauses(self, *instance: Any) -> Iterable[Clause]:
        """Instead of `judge` and `check`: clauses that can all be met just if the answer is YES.

        Each is a list of literals, or made by `at_most`, `at_least` or `exactly`. A literal is a
        variable, which is any name that you like, or `Not(variable)`.
        """
        raise NotImplementedError

    def more_clauses(self, *instance_and_true: Any) -> Iterable[Clause]:
        """Where the clauses are too many to list: some that an attempt breaks, if it breaks any.
        The last argument lists its true variables."""
        return ()

    def certificate_from(self, *instance_and_true: Any) -> Any:
        """The certificate for a list of true variables; by default that list. For another kind,
        write `check` too."""
        return instance_and_true[-1]

    def small(self, size: int) -> Iterable[Any]:
        """The instances of a size 0, 1, 2, …, simplest first. By default, some random ones."""
        return self._drawn(size, Random(size))

    def random(self, size: int, rng: Random) -> Any:
        """An instance of about this size, or yield several. The size may be in the hundreds."""
        raise NotImplementedError

    def shrink(self, *instance: Any) -> Iterable[Any]:
        """Instances that are one step smaller, the boldest steps first."""
        return ()

    def large(self, size: int, rng: Random) -> Iterable[tuple[Any, Any]]:
        """Pairs of an instance and what is known of it: a planted certificate, False for a sure
        NO, or None. They measure growth, so some should be hard to solve."""
        return [(each, None) for _ in range(3) for each in one_or_more(self.random(size, rng))]

    def certificates(self, *instance: Any) -> Iterable[Any]:
        """Certificates to try the maps on, besides the judge's. End in `...` if there are more."""
        if not self._is_stated:
            return [...]
        found = list(islice(self._solutions(instance), _MOST_SOLUTIONS + 1))
        return found if len(found) <= _MOST_SOLUTIONS else [*found[:-1], ...]

    def why_not(self, *instance_and_certificate: Any) -> str | None:
        """What is wrong with a certificate that fails `check`."""
        *instance, certificate = instance_and_certificate
        if not (self._is_stated and self._reads_its_certificates):
            return None
        if not isinstance(certificate, Collection) or isinstance(certificate, str):
            return "it is not a collection of the true variables"
        true = self._true_in(certificate)
        unmet = first_unmet(self._spelt_out(self.clauses(*instance)), true) or first_unmet(
            self._spelt_out(self.more_clauses(*instance, list(true))), true
        )
        return unmet and f"it needs {unmet}"

    def invalid(self, *instance: Any) -> str | None:
        """What is wrong, if these arguments are no instance."""
        return None

    def degenerate(self, *instance: Any) -> bool:
        """Is it a corner case, which shows little? By default: is any part empty or 0?"""
        return any(not (len(p) if isinstance(p, Sized) else p) for p in instance)

    def describe(self, *instance: Any) -> list[tuple[str, str]]:
        """Lines for a report, each a label and a text."""
        return [line for part in self._named(instance).items() for line in lines_of(*part)]

    def draw(self, axes: Any, *instance_and_certificate: Any) -> None:
        """Draw on matplotlib's `axes`; the certificate may be None. Graphs and tables among an
        instance's parts are drawn without this."""
        raise NotImplementedError

    @property
    def _is_stated(self) -> bool:
        """Do the judge and the certificates come from `clauses`?"""
        return overrides(self, DecisionProblem.clauses) and not overrides(
            self, DecisionProblem.judge
        )

    @property
    def _reads_its_certificates(self) -> bool:
        """Can `_true_in` undo `certificate_from`?"""
        return not overrides(self, DecisionProblem.certificate_from)

    def _derives(self, method: Any) -> bool:
        """Does this method of the base class work, thanks to `clauses`?"""
        if method is DecisionProblem.check and self._is_stated:
            return self._reads_its_certificates or overrides(self, DecisionProblem.why_not)
        return method is DecisionProblem.judge and self._is_stated

    def _solutions(self, instance: Parts) -> Iterator[Any]:
        def more(true: list[Hashable]) -> Iterable[Clause]:
            return self._spelt_out(self.more_clauses(*instance, true))

        for true in models(self._spelt_out(self.clauses(*instance)), more):
            yield self.certificate_from(*instance, true)

    def _spelt_out(self, clauses: Iterable[Clause]) -> Iterable[Clause]:
        """Without any short forms that this kind of problem allows."""
        return clauses

    def _true_in(self, certificate: Any) -> Collection[Hashable]:
        if isinstance(certificate, Mapping):
            return {variable for variable, value in certificate.items() if value}
        return set(certificate)

    def _lists(self, size: int) -> bool:
        """Does `small` list the instances of this size? Otherwise it draws some."""
        return overrides(self, DecisionProblem.small)

    def _drawn(self, size: int, rng: Random) -> Iterator[Any]:
        if size > 0:
            for _ in range(_DRAWS):
                yield from one_or_more(self.random(size, rng))

    def _with_plain_names(self, instance: Parts) -> Parts:
        """With the names that the manual promises, such as 0, …, n − 1 for nodes. If it has those
        already, this very tuple."""
        return instance

    def _extremes(self, rng: Random) -> Iterable[tuple[Any, Any]]:
        """As `large`, for inputs that are easy to judge but would spoil the measure of growth."""
        return ()

    def _narrower(self) -> tuple["DecisionProblem", str] | None:
        """A special case that many textbook reductions are meant for, and words for its inputs."""
        return None

    def _using(self, method: str) -> "DecisionProblem":
        """This problem, with `method` for a judge that has methods to choose from."""
        return self

    def _warm_up(self) -> None:
        """Load what the judge needs, before any limit runs."""

    def _key(self, built: Parts, given: Parts) -> Key:
        """What the names in `built` stand for, where a reduction made it from `given`."""
        return Key()

    def _named(self, instance: Parts) -> dict[str, Any]:
        names = self._parts or [f"part {i + 1}" for i in range(len(instance))]
        return dict(zip(names, instance, strict=True))

    def _instance(self, value: Any) -> Parts:
        """A returned instance as arguments. Raises InputError if it is none."""
        names = self._parts
        if len(names) == 1 or not (names or isinstance(value, tuple)):
            value = (value,)
        if not isinstance(value, tuple | list) or len(value) != len(names or value):
            raise InputError(f"({', '.join(names)}) is expected, not {_kind(value)}")
        if reason := self.invalid(*value):
            raise InputError(reason)
        return tuple(value)

    @cached_property
    def _parts(self) -> list[str]:
        """The names of an instance's parts; none if `judge` takes any number."""
        found = inspect.signature(
            self.clauses if self._is_stated else self.judge
        ).parameters.values()
        if any(p.kind is p.VAR_POSITIONAL for p in found):
            return []
        return [p.name for p in found if p.default is p.empty and p.kind is not p.VAR_KEYWORD]


def overrides(owner: object, inherited: Any) -> bool:
    """Has `owner` a method of its own in place of this one?"""
    method = getattr(owner, inherited.__name__, None)
    return callable(method) and getattr(method, "__func__", None) is not inherited


def is_yes(verdict: Any) -> bool:
    """An empty certificate is still one, so truth would not do."""
    return verdict is not None and not (_is_truth_value(verdict) and not verdict)


def certificate_in(verdict: Any) -> Any:
    """The certificate that a judge gave, or None."""
    return None if _is_truth_value(verdict) else verdict


def one_or_more(made: Any) -> list[Any]:
    return list(made) if isinstance(made, Iterator) else [made]


def _is_truth_value(verdict: Any) -> bool:
    return type(verdict).__name__ in ("bool", "bool_")  # Python's or numpy's.


def _kind(value: Any) -> str:
    return f"{len(value)} parts" if isinstance(value, tuple | list) else type(value).__name__
