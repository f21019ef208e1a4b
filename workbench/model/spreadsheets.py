"""CSV that a spreadsheet shows as it was meant: text stays text, and is not run as a formula."""

import csv
import io
import re
from collections.abc import Iterable

_FORMULA = re.compile(r"'*[=+\-@\t\r]")
"""Text that a spreadsheet would run, or that looks like such text once it has been guarded."""


def guarded(text: str) -> str:
    """With an apostrophe before whatever could be taken for a formula.

    >>> print(guarded("=1+1"), guarded("x;=1+1;"))
    '=1+1 x;'=1+1;
    """
    # In some locales a spreadsheet splits at semicolons, whatever the quotes say.
    text = re.sub(r"(?<=[;\t])(?='*[=+\-@])", "'", text)
    return f"'{text}" if _FORMULA.match(text.lstrip(" ")) else text


def unguarded(text: str) -> str:
    """The inverse of `guarded`."""
    if "'" not in text:
        return text
    text = text[1:] if text[0] == "'" and _FORMULA.match(text[1:].lstrip(" ")) else text
    return re.sub(r"(?<=[;\t])'(?='*[=+\-@])", "", text)


def csv_text(rows: Iterable[Iterable[object]]) -> str:
    """None is an empty cell."""
    out = io.StringIO()
    writer = csv.writer(out, lineterminator="\n")
    writer.writerows([guarded(c) if isinstance(c, str) else c for c in row] for row in rows)
    return out.getvalue()


def for_excel(text: str) -> bytes:
    """Excel takes a file for UTF-8 only if it starts with a byte-order mark."""
    return text.encode("ascii" if text.isascii() else "utf-8-sig", "backslashreplace")
