"""A reduction in any of the forms that users give, brought into one: a *link*, as of a chain."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from reductions.claims import Claim, claims_of, wrong_kind
from reductions.karp import KarpReduction
from reductions.problems.base import DecisionProblem
from reductions.problems.registry import as_problem, instance_of, provides
from reductions.reduction import Reduction
from reductions.registry import get
from reductions.theorems.construction import Construction
from workbench import InputError


@dataclass(frozen=True)
class Link:
    """A map that is missing is None. `given` may hold further claims, and `parts` are the links
    of a chain."""

    name: str
    source: DecisionProblem
    target: DecisionProblem
    construct: Callable[..., Any]
    forward: Callable[..., Any] | None
    backward: Callable[..., Any] | None
    assumes: Callable[..., Any] | None
    given: Any
    parts: tuple["Link", ...]

    @property
    def claims(self) -> tuple[Claim, ...]:
        return claims_of(self.given, self.source.name, self.target.name)

    def wrong_kind(self, *built: Any) -> str | None:
        """How a constructed instance differs from the kind that the reduction claims to make."""
        return wrong_kind(self.given, built[0])

    def judged_by(self, method: str) -> "Link":
        """With `method` at each end whose judge has methods to choose from."""
        return replace(self, source=self.source._using(method), target=self.target._using(method))


def resolved(given: Any, as_printed: bool = False) -> Any:
    """The reduction that a name or a class stands for."""
    given = get(given, as_printed=as_printed) if isinstance(given, str) else instance_of(given)
    if not as_printed:
        return given
    if not hasattr(given, "as_printed"):
        raise InputError("only the paper's reductions can be checked as printed")
    return get(given.name, **given.parameters | {"as_printed": True})


def link_of(given: Any, source: Any = None, target: Any = None) -> Link:
    """From a KarpReduction, an object with the same methods, or a function. `source` and `target`
    overrule its own."""
    # A subclass may change `reduce`, which users call, and leave `construct` as it is.
    own_reduce = provides(given, Reduction.reduce) and provides(given, Construction.reduce)
    prefers_reduce = isinstance(given, Reduction) or not hasattr(given, "construct")
    construct = (
        given.reduce if own_reduce and prefers_reduce else getattr(given, "construct", given)
    )
    if not callable(construct):
        raise InputError(f"a reduction is a name, a KarpReduction or a function, not {given!r}")
    parts = getattr(given, "_links", ())
    forward = _own(given, KarpReduction.forward, Reduction.forward)
    backward = _own(given, KarpReduction.backward, Reduction.backward)
    if forward is None and provides(given, Reduction.rule_for):
        forward = partial(Reduction.forward, given)
    name = getattr(given, "name", getattr(given, "__name__", type(given).__name__))
    return Link(
        name=f"{name} as printed" if getattr(given, "as_printed", False) else str(name),
        source=as_problem(getattr(given, "source", "clique") if source is None else source),
        target=as_problem(getattr(given, "target", "rule") if target is None else target),
        construct=construct,
        forward=forward if all(part.forward for part in parts) else None,
        backward=(backward or _own(given, Reduction.clique_from))
        if all(part.backward for part in parts)
        else None,
        assumes=_own(given, KarpReduction.assumes, Reduction.assumes),
        given=given,
        parts=parts,
    )


def is_shipped(given: Any) -> bool:
    """Is this reduction, or its class, all ours? A user's subclass is not."""
    if parts := getattr(given, "_links", ()):
        return all(is_shipped(part.given) for part in parts)
    home = (given if isinstance(given, type) else type(given)).__module__
    return home.startswith(("reductions.theorems.", "reductions.textbook."))


def mapped(function: Callable[..., Any], *arguments: Any) -> Any:
    """What a map of certificates gives. If it yields that, it is collected, to be read again."""
    certificate = function(*arguments)
    return list(certificate) if isinstance(certificate, Iterator) else certificate


def _own(given: Any, *inherited: Any) -> Any:
    if all(provides(given, method) for method in inherited):
        return getattr(given, inherited[0].__name__)
    return None
