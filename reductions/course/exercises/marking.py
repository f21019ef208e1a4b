"""Checking an answer, and giving hints. A judge looks at what an answer means, not at its form."""

import math
import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from reductions.checker.report import Report
from workbench import InputError, Rule
from workbench.display import html

Judge = Callable[[Any], Any]

EXERCISES: dict[str, tuple[Judge, tuple[str, ...]]] = {}
PROOFS: dict[str, tuple[str, ...]] = {}
"""The exercises that ask for a written proof. They have hints, but only a person can mark them."""

_SYNTAX = "Conditions use =, !=, >=, <= or in [l, u], with & between them and => before the head."
_BLANK = "Replace the ... with your answer."


class Wrong(Exception):
    """Ends a judge early, with the reason."""


@dataclass(frozen=True, repr=False)
class Feedback:
    """True for a right answer. `reason` is text, or something that shows itself."""

    title: str
    reason: Any = ""

    def __bool__(self) -> bool:
        return self.title == "Right"

    def __repr__(self) -> str:
        return f"{self.title}. {self.reason}".strip()

    def _repr_html_(self) -> str:
        reason = getattr(self.reason, "_repr_html_", lambda: html.text(self.reason))()
        return html.block(html.badge(self.title, html.GOOD if self else html.NEUTRAL), " ", reason)


def check(number: str, answer: Any) -> Feedback:
    """Is `answer` right? If not, the feedback has a case that shows it, but not the solution."""
    _hints(str(number))  # Refuses an unknown number.
    if str(number) in PROOFS:
        return Feedback("Not checked", "This is a written proof, which a person must read.")
    judge, _ = EXERCISES[str(number)]
    try:
        reason = judge(filled(answer))
    except Wrong as wrong:
        reason = wrong.args[0]
    except Exception as error:
        reason = f"Checking it raised {type(error).__name__}: {error}"
    if reason is None:
        return Feedback("Right")
    return Feedback("To do" if reason is _BLANK else "Not yet", reason)


def hint(number: str, which: int = 1) -> Feedback:
    """The first hint for an exercise, or a later one that tells more."""
    hints = _hints(str(number))
    which = min(max(which, 1), len(hints))
    more = f' For more: hint("{number}", {which + 1}).' if which < len(hints) else ""
    return Feedback(f"Hint {which} of {len(hints)}", hints[which - 1] + more)


def exercise(number: str, *hints: str) -> Callable[[Judge], None]:
    def register(judge: Judge) -> None:
        EXERCISES[number] = judge, hints

    return register


def proof(number: str, *hints: str) -> None:
    PROOFS[number] = hints


def _hints(number: str) -> tuple[str, ...]:
    known = PROOFS | {each: hints for each, (_, hints) in EXERCISES.items()}
    if number not in known:
        raise InputError(f"there is no exercise {number!r}; they are {', '.join(sorted(known))}")
    return known[number]


def filled(answer: Any) -> Any:
    if answer is ...:
        raise Wrong(_BLANK)
    return answer


def number_from(answer: Any) -> float:
    """Any finite number, of whatever type, or its text."""
    try:
        number = float(Fraction(answer) if isinstance(answer, str) else filled(answer))
    except (TypeError, ValueError, ZeroDivisionError):
        number = math.nan
    if not math.isfinite(number):
        raise Wrong(f"A finite number is wanted, not {answer!r}.")
    return number


def rule_from(answer: Any) -> Rule:
    try:
        return answer if isinstance(answer, Rule) else Rule.parse(filled(answer))
    except (InputError, TypeError) as error:
        raise Wrong(f"That is no rule: {error}. {_SYNTAX}") from None


def off(
    function: Callable[..., Any], cases: Iterable[tuple[Mapping[str, Any], Any]], by: float = 1e-9
) -> str | None:
    """The first case, as (arguments, right value), on which `function` is off by more than `by`."""
    for arguments, right in cases:
        given = number_from(function(*arguments.values()))
        if abs(given - right) > by:
            case = ", ".join(f"{name} = {value}" for name, value in arguments.items())
            way = "low" if given < right else "high"
            return f"For {case} it gives {given:.6g}, which is too {way}."
    return None


def letters(answer: Any, right: str, why: Mapping[str, str]) -> str | None:
    """For a choice of statements. `why` has a nudge for each, which does not settle it."""
    text = answer if isinstance(answer, str) else " ".join(answer)
    chosen = set(re.sub(r"\band\b|\W", "", text.lower()))
    if not chosen <= why.keys():
        return f"Choose among the letters {', '.join(why)}."
    wrong = sorted(chosen ^ set(right))
    return f"Think again about ({wrong[0]}). {why[wrong[0]]}" if wrong else None


def fault_in(report: Report) -> Any:
    return None if report.ok else report.nondegenerate or report.counterexample or report
