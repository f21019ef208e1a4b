"""Names and values as one line of plain text, safe in a terminal and readable back."""

import json
import re
from collections.abc import Callable, Mapping, Sequence
from typing import Any

from workbench.model.spreadsheets import unguarded
from workbench.model.values import Value, number_text

WORD = r'[^\s=≠∈∉∧⇒&!\[\],"<>]+'
"""Text that needs no quotes in a rule."""

_KEYWORDS = {"and", "in", "not", "ε"}
_LIKE_A_LITERAL = re.compile(r"True|False|[+-]?(\d+/\d+|(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?)")


class Note(str):
    """Text for the user. `options` are those that it tells them to try, if any."""

    options: Mapping[str, Any] = {}

    def offering(self, **options: Any) -> "Note":
        self.options = options
        return self


def options_in(note: str) -> Mapping[str, Any]:
    return note.options if isinstance(note, Note) else {}


def printable(text: str) -> str:
    """`text` with line ends, escape sequences and other unprintable characters spelt out."""
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() else json.dumps(c)[1:-1] for c in text).replace(
        "\x7f", r"\u007f"
    )


def name_text(name: str) -> str:
    """An attribute's name, in quotes unless it is one plain word."""
    plain = re.fullmatch(WORD, name) and name.isprintable() and name not in _KEYWORDS
    if unguarded(name) != name:  # Reading a rule back would take that apostrophe for a guard.
        return _quoted(name).replace("'", r"\u0027")
    return name if plain else _quoted(name)


def value_text(value: Value | None) -> str:
    """A value. Text that could be taken for a number or for ε is quoted.

    >>> print(*map(value_text, [1, "1", "red", "dark red", None]))
    1 "1" red "dark red" ε
    """
    if value is None:
        return "ε"
    if isinstance(value, str):
        return _quoted(value) if _LIKE_A_LITERAL.fullmatch(value) else name_text(value)
    return number_text(value)


def counted(count: int, noun: str) -> str:
    """
    >>> counted(1, "row"), counted(2000, "row")
    ('1 row', '2,000 rows')
    """
    return f"1 {noun}" if count == 1 else f"{count:,} {noun}s"


def first_few(things: Sequence[Any], most: int, spell: Callable[[Any], str] = value_text) -> str:
    """
    >>> first_few([1, 2, 3], most=2)
    '1, 2, …'
    """
    text = ", ".join(map(spell, things[:most]))
    return f"{text}, …" if len(things) > most else text


def seconds_text(seconds: float) -> str:
    """As people write a time.

    >>> [seconds_text(each) for each in (0.00004, 0.0123, 1.26, 150.2, 7200)]
    ['0.001 s', '0.012 s', '1.3 s', '150 s', '7,200 s']
    """
    if seconds >= 9.95:
        return f"{seconds:,.0f} s"
    return f"{max(round(seconds, 3), 0.001):.2g} s"


def shape_text(rows: int, attributes: int) -> str:
    return f"{counted(rows, 'row')} × {counted(attributes, 'attribute')}"


def grid(lines: Sequence[Sequence[str]], align: str = ">") -> str:
    """Lines of cells as aligned columns."""
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    return "\n".join(
        "  ".join(f"{text:{align}{w}}" for text, w in zip(line, widths, strict=True)).rstrip()
        for line in lines
    )


def _quoted(text: str) -> str:
    return printable(json.dumps(text, ensure_ascii=False))
