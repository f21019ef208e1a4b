"""The obligations: what a reduction must get right, each with its name in reports."""

from difflib import get_close_matches

from reductions.karp import KarpReduction
from reductions.links import Link
from reductions.problems.base import DecisionProblem
from reductions.problems.registry import provides

GROWTH = "polynomial-growth"

DECISIVE = frozenset({"problems", "valid-instance", "yes-to-yes", "no-to-no"})
"""After one of these has failed, the lesser faults are not worth looking for."""


def meanings(link: Link) -> dict[str, str]:
    """The obligations of a reduction, the gravest first, each with what it means."""
    there, back = _noun(link.source, "source"), _noun(link.target, "target")
    forward, backward = map_names(link)
    return {
        "problems": "the problems' own methods work, and agree",
        "valid-instance": "the instance is valid, and of the kind claimed",
        "yes-to-yes": "YES maps to YES",
        "no-to-no": "NO maps to NO",
        GROWTH: "time and size grow polynomially",
        forward: f"{_a(there)} maps to {_a(back)}",
        backward: f"every {back} maps back to {_a(there)}",
    } | {claim.obligation: claim.meaning for claim in link.claims}


def map_names(link: Link) -> tuple[str, str]:
    """The obligations of the two maps: clique-to-rule and rule-to-clique, say."""
    a, b = (str(end.certificate).replace(" ", "-") for end in (link.source, link.target))
    if a == b or DecisionProblem.certificate in (a, b):
        return "forward", "backward"
    return f"{a}-to-{b}", f"{b}-to-{a}"


def unused_maps(link: Link) -> list[str]:
    """Notes on maps that their author may believe to be checked, and that are not."""
    notes = []
    for way, end in (("forward", link.target), ("backward", link.source)):
        if getattr(link, way) is not None:
            if not provides(end, DecisionProblem.check):
                notes.append(f"`{way}` is not checked, since {end.name} has no method `check`")
        elif not link.parts:
            own = set(dir(link.given)) - set(dir(KarpReduction))
            for misspelt in get_close_matches(way, own, n=1, cutoff=0.85):
                notes.append(f"`{misspelt}` is not called; is it `{way}`?")
    return notes


def _noun(problem: DecisionProblem, end: str) -> str:
    is_unnamed = problem.certificate == DecisionProblem.certificate
    return f"{end} certificate" if is_unnamed else problem.certificate


def _a(noun: str) -> str:
    return f"{'an' if noun[:1] in 'aeiou' else 'a'} {noun}"
