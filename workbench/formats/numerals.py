"""Numbers as people write them: decimal commas, grouped digits and per cent."""

import re
from collections.abc import Iterable
from fractions import Fraction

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
_RATIO = re.compile(r"-?[1-9]\d*/[1-9]\d*", re.ASCII)
_UNGROUP = {
    mark: str.maketrans({mark: ".", "%": None} | dict.fromkeys(other + _GROUPING))
    for mark, other in (".,", ",.")
}


def marks_that_fit(text: str) -> str:
    """The decimal marks with which `text` is a number: both, one or none."""
    text = _plain(text)
    if _RATIO.fullmatch(text):
        # 2/4 would merge with 1/2, so it is more likely a date or a code.
        return ".," if str(parse_number(text)) == text else ""
    return "".join(mark for mark, pattern in _PATTERN.items() if pattern.fullmatch(text))


def common_marks(texts: Iterable[str]) -> str:
    """The decimal marks with which all of `texts` are numbers."""
    marks = ".,"
    for text in texts:
        if not (text.isascii() and text.isdigit()):
            marks = "".join(mark for mark in marks_that_fit(text) if mark in marks)
            if not marks:
                break
    return marks


def read_number(text: str, mark: str) -> Number:
    """The exact value of a text that fits `mark`.

    >>> read_number("1.234,5", ","), read_number("1,234", "."), read_number("28%", ".")
    (Fraction(2469, 2), 1234, Fraction(7, 25))
    """
    number = exact(_plain(text).translate(_UNGROUP[mark]))
    return exact(Fraction(number, 100)) if text.endswith("%") else number


def _plain(text: str) -> str:
    return text.replace("−", "-").replace("\u00a0%", "%").replace("\u202f%", "%")
