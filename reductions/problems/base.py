"""What a decision problem must be able to do, to be one end of a checked reduction."""

import inspect
from collections.abc import Iterable, Iterator, Sized
from functools import cached_property
from random import Random
from typing import Any, TypeAlias

from reductions.problems.keys import Key
from reductions.problems.parts import lines_of
from workbench import InputError

Parts: TypeAlias = tuple[Any, ...]
"""An instance, as the arguments of its problem's `judge`."""

_DRAWS = 40


class DecisionProblem:
    """Subclass this to define a problem of your own.

    An instance is the arguments of `judge`, and is passed to every method in the same way. Where
    one is returned, it is a tuple of those, or the one argument itself.

    A reduction's target needs only `judge`, and its source also `small` or `random`.
    """

    certificate = "certificate"
    """What a certificate is called in reports, such as "cover"."""
    inputs: str | None = None
    """What the instances' first parts are called, such as "graphs", for reports to count them."""
    most_small: int | None = 500
    """How many instances of each size are taken from `small`; None for all."""
    _marked_ends = 2
    """In a picture, an edge is marked if so many of its ends are in the certificate."""

    @property
    def name(self) -> str:
        return type(self).__name__

    def judge(self, *instance: Any) -> Any:
        """A certificate, or just True, if the answer is YES. Otherwise None or False."""
        raise NotImplementedError

    def check(self, *instance_and_certificate: Any) -> bool:
        """Does the certificate show that the answer is YES?"""
        raise NotImplementedError

    def small(self, size: int) -> Iterable[Any]:
        """The instances of a size 0, 1, 2, …, simplest first. By default, some random ones."""
        rng = Random(size)
        if size > 0:
            for _ in range(_DRAWS):
                yield from one_or_more(self.random(size, rng))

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
        return [...]

    def why_not(self, *instance_and_certificate: Any) -> str | None:
        """What is wrong with a certificate that fails `check`."""
        return None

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
        found = inspect.signature(self.judge).parameters.values()
        if any(p.kind is p.VAR_POSITIONAL for p in found):
            return []
        return [p.name for p in found if p.default is p.empty and p.kind is not p.VAR_KEYWORD]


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
