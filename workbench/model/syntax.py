"""Reading conditions back, from what they print and from their JSON."""

import json
import re
from collections.abc import Mapping
from typing import Any

from workbench.model.condition import AtLeast, AtMost, Condition, Equals, In, NotEquals, NotIn
from workbench.model.errors import InputError
from workbench.model.spreadsheets import unguarded
from workbench.model.text import WORD
from workbench.model.values import Value, parse_number

_TERM = rf'"(?:[^"\\]|\\.)*"|{WORD}'
_CONDITION = re.compile(
    rf"""\s*(?P<name>{_TERM})\s*
    (?: (?P<compare>=(?!>)|≠|!=) \s* (?P<value>{_TERM})
      | (?P<ray><=|>=|(?<=[\s"])[≤≥]) \s* (?P<bound>{WORD})
      | (?P<member>∈|∉|in\b|not\s+in\b) \s* \[ \s* (?P<low>{WORD}) \s*,\s* (?P<high>{WORD}) \s* \]
    )?
    \s*(?P<next>∧|&|and\b|⇒|=>|\Z)""",
    re.VERBOSE,
)


def parse_sides(text: str) -> tuple[list[Condition], list[Condition]]:
    """The body and the head of a printed rule, which may come from a cell of CSV."""
    sides: list[list[Condition]] = [[]]
    text, at = unguarded(text), 0
    while True:
        match = _CONDITION.match(text, at)
        if match is None:
            raise InputError(f"expected a condition at character {at + 1} of {text!r}")
        sides[-1].append(_condition(match))
        at = match.end()
        if match["next"] in ("⇒", "=>"):
            sides.append([])
        elif not match["next"]:
            break
    if len(sides) != 2:
        raise InputError(f"a rule has exactly one ⇒ (or =>), unlike {text!r}")
    return sides[0], sides[1]


def parse_condition(text: str) -> Condition:
    """The one condition that prints as `text`."""
    match = _CONDITION.match(text)
    if match is None or match["next"]:
        raise InputError(f"expected one condition, not {text!r}")
    return _condition(match)


def condition_from_dict(data: Mapping[str, Any]) -> Condition:
    """The inverse of `Condition.to_dict`."""
    match data:
        case {"attribute": str(name), "op": "=" | "!=" as op, "value": value}:
            return (Equals if op == "=" else NotEquals)(name, value)
        case {"attribute": str(name), "op": "in" | "not in" as op, "low": low, "high": high}:
            return (In if op == "in" else NotIn)(name, low, high)
        case {"attribute": str(name), "op": "<=" | ">=" as op, "value": value}:
            return (AtMost if op == "<=" else AtLeast)(name, value)
    raise InputError(f"not a condition: {data!r}")


def _condition(match: re.Match[str]) -> Condition:
    name = _text(match["name"])
    if match["compare"]:
        return (Equals if match["compare"] == "=" else NotEquals)(name, _value(match["value"]))
    if match["ray"]:
        return (AtMost if match["ray"] in ("<=", "≤") else AtLeast)(name, match["bound"])
    if match["member"]:
        return (In if match["member"] in ("∈", "in") else NotIn)(name, match["low"], match["high"])
    return Equals(name, True)


def _text(term: str) -> str:
    try:
        return str(json.loads(term, strict=False)) if term.startswith('"') else term
    except ValueError:
        raise InputError(f"bad escape in {term!r}") from None


def _value(term: str) -> Value:
    if term in ("True", "False"):
        return term == "True"
    number = parse_number(term)
    return _text(term) if number is None else number
