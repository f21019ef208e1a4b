"""Numbers as people write them: decimal commas, grouped digits and per cent."""

import re
from collections.abc import Sequence
from fractions import Fraction

from workbench.model.decimals import Decimals, scan
from workbench.model.values import Number, exact, parse_number

_GROUPING = " \u00a0\u202f\u2009'’"
_PATTERN = {
    mark: re.compile(
        rf"[+-]?(?:(?:\d+|[1-9]\d{{0,2}}(?:[{other}{_GROUPING}]\d{{3}})+)(?:[{mark}]\d*)?"
        rf"|[{mark}]\d+)"
        r"(?:[eE][+-]?\d{1,3})?(?: ?%)?",
        re.ASCII,
    )
    for mark, other in (".,", ",.")
}
_LINES = {mark: re.compile(f"(?:{p.pattern}\n)*+", re.ASCII) for mark, p in _PATTERN.items()}
_WHOLE = re.compile(r"(0|-?[1-9]\d{0,29})(\.0+)?|-?\d\.\d{1,30}[eE]\+\d\d", re.ASCII)
_RATIO = re.compile(r"-?[1-9]\d*/[1-9]\d*", re.ASCII)
_UNGROUP = {
    mark: str.maketrans({mark: ".", "%": None} | dict.fromkeys(other + _GROUPING))
    for mark, other in (".,", ",.")
}


class Figure(str):
    """A cell that its file stores as a number, so that no decimal mark is in question."""

    __slots__ = ()


def marks_that_fit(text: str) -> str:
    """The decimal marks with which `text` is a number: both, one or none."""
    if isinstance(text, Figure):
        return ".,"
    text = _plain(text)
    if _RATIO.fullmatch(text):
        # 2/4 would merge with 1/2, so it is more likely a date or a code.
        return ".," if str(parse_number(text)) == text else ""
    return "".join(mark for mark, pattern in _PATTERN.items() if pattern.fullmatch(text))


def all_fit(texts: Sequence[str], mark: str) -> bool:
    """Are all of `texts` numbers with the decimal mark `mark`?"""
    if not all(mark in marks_that_fit(text) for text in texts[:20]):
        return False
    lines = "\n".join([*texts, ""])
    at_once = lines.count("\n") == len(texts) and _LINES[mark].fullmatch(lines)
    return bool(at_once) or all(mark in marks_that_fit(text) for text in texts)


def read_number(text: str, mark: str) -> Number:
    """The exact value of a text that fits `mark`.

    >>> read_number("1.234,5", ","), read_number("1,234", "."), read_number("28%", ".")
    (Fraction(2469, 2), 1234, Fraction(7, 25))
    """
    number = exact(_plain(text).translate(_UNGROUP["." if isinstance(text, Figure) else mark]))
    return exact(Fraction(number, 100)) if text.endswith("%") else number


def read_decimals(texts: Sequence[str], mark: str) -> Decimals | None:
    """As `read_number`, for a whole column at once. None if it has ratios, say, or per cent."""
    lines = "\n".join(texts)
    return None if "%" in lines else scan(_plain(lines).translate(_UNGROUP[mark]).split("\n"))


def whole_number(text: str) -> int | None:
    """The integer in a cell, also where pandas or numpy wrote it as a float.

    >>> [whole_number(text) for text in ("2", "2.0", "2.000e+00", "02", "2.5")]
    [2, 2, 2, None, None]
    """
    match = _WHOLE.fullmatch(text)
    number = match and (int(match[1]) if match[1] else parse_number(text))
    return number if isinstance(number, int) else None


def _plain(text: str) -> str:
    return text.replace("−", "-").replace("\u00a0%", "%").replace("\u202f%", "%")
