"""Users' reductions in the forms that they come in."""

from collections.abc import Callable
from typing import Any

from reductions.graphs import Graph
from reductions.reduction import Reduction
from reductions.registry import get
from workbench import InputError, Problem

_BORROWED = ["name", "nulls", "index", "s", "rule_for", "clique_from", "recover", "size", "assumes"]


class _Adapted(Reduction):
    """A function from (graph, k) to a problem, or an object that is no subclass of Reduction."""

    name = "reduction"

    def __init__(self, source: Any, construct: Callable[[Graph, int], Any]) -> None:
        self._construct = construct
        self.name = getattr(source, "__name__", type(source).__name__)
        vars(self).update({key: getattr(source, key) for key in _BORROWED if hasattr(source, key)})

    def construct(self, graph: Graph, k: int) -> Problem:
        built = self._construct(graph, k)
        problem: Problem = getattr(built, "problem", built)
        return problem


def as_reduction(given: Any, as_printed: bool) -> Reduction:
    """A name, a Reduction or its class, an object with the same methods, or a function."""
    if isinstance(given, str):
        return get(given, as_printed=as_printed)
    if isinstance(given, type):
        try:
            given = given()
        except Exception as error:
            raise InputError(f"{given.__name__}() raised {error!r}; pass an instance") from error
    if as_printed:
        if not hasattr(given, "as_printed"):
            raise InputError("only the paper's reductions can be checked as printed")
        return get(given.name, **given.parameters | {"as_printed": True})
    if isinstance(given, Reduction):
        return given
    construct = getattr(given, "construct", getattr(given, "reduce", given))
    if not callable(construct):
        raise InputError(
            f"a reduction is a name, a Reduction or a function of (graph, k), not {given!r}"
        )
    return _Adapted(given, construct)


def provides(reduction: Reduction, method: str) -> bool:
    """Has the reduction its own `method`, in place of the one that Reduction leaves open?"""
    return getattr(getattr(reduction, method), "__func__", None) is not getattr(Reduction, method)
