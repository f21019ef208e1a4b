"""Things in a file that are read as they stand, but that the user should hear of."""

import re
import unicodedata
from collections.abc import Collection

from workbench.formats.source import Source, shown

_MOST_COMPARED = 100_000
_SUMMARY = re.compile(r"(?i)(grand )?(totals?|sum|mean|average):?")
_WITH_UNIT = re.compile(r"([$€£¥]? ?)-?\d[\d.,]*( ?[^\d\s.,-]{0,6})")


def note_lookalikes(source: Source, texts: Collection[str], where: str) -> None:
    """Values that differ only in case, width or a final full stop are often one value."""
    if len(texts) > _MOST_COMPARED:
        return
    seen: dict[str, str] = {}
    for text in texts:
        other = seen.setdefault(unicodedata.normalize("NFKC", text).casefold().rstrip("."), text)
        if other != text and len(text) > 1:
            source.notes.append(f"{shown(other)} and {shown(text)} count as different {where}")
            return


def note_units(source: Source, texts: Collection[str], name: str) -> None:
    units = set()
    for text in texts:
        match = _WITH_UNIT.fullmatch(text)
        if match is None:
            return
        units.add("".join(match.groups()).strip())
    if (
        len(texts) > 2
        and len(units) == 1
        and (unit := units.pop())
        and not (len(unit) == 1 and unit.isupper())
    ):
        source.notes.append(f"{name!r} is categorical, since its numbers carry the unit {unit!r}")


def note_summary_row(source: Source, row: list[str], line: int) -> None:
    if _SUMMARY.fullmatch(label := next(filter(None, row), "")):
        source.notes.append(
            f"line {line}, {label!r}, counts as a row; delete it if it is a summary"
        )
