"""What grading one file gives, and the forms in which it is written."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from html import escape
from typing import Any

from workbench.display import html
from workbench.model.spreadsheets import csv_text, for_excel
from workbench.model.text import printable

_COLUMNS = (
    "file", "name", "status", "mark", "obligation", "reason", "remarks", "yes", "no",
    "assumed_away", "seconds",
)  # fmt: skip
_MEANINGS = {
    "passed": "It was right on every input that was tried. That is evidence, and no proof.",
    "failed": "It fails on the input below. Run your function on that to see why.",
    "inconclusive": "No fault was found, but the check could not be finished.",
    "error": "The reduction could not be checked.",
}
_STYLE = (
    "body{font:16px/1.45 system-ui,sans-serif;max-width:72em;margin:2em auto;padding:0 1em}"
    "td,th{padding:.15em .8em .15em 0;vertical-align:top;overflow-wrap:break-word}"
)


@dataclass(frozen=True)
class Mark:
    """`status` is that of `verify`, or "error". `text` and `markup` are the whole report."""

    file: str
    status: str
    reason: str
    obligation: str = ""
    remarks: list[str] = field(default_factory=list)
    """What the lecturer should know before trusting the status."""
    yes: int = 0
    no: int = 0
    assumed_away: int = 0
    seconds: float = 0.0
    obligations: dict[str, str] = field(default_factory=dict)
    text: str = ""
    markup: str = ""

    @property
    def name(self) -> str:
        return self.file.removesuffix(".py")

    @property
    def mark(self) -> int | None:
        """None where a person must decide."""
        if self.status == "inconclusive" or self.obligation == "problems":
            return None
        return int(self.status == "passed")

    def row(self) -> dict[str, Any]:
        return {column: getattr(self, column) for column in _COLUMNS}


def table_of(marks: Iterable[Mark]) -> bytes:
    def cell(value: Any) -> Any:
        if isinstance(value, list):
            value = "; ".join(value)
        return printable(value) if isinstance(value, str) else value

    return for_excel(csv_text([_COLUMNS, *(map(cell, mark.row().values()) for mark in marks)]))


def page_of(mark: Mark) -> str:
    """Feedback for the student, in one file that loads nothing and runs nothing."""
    colour = {"passed": html.GOOD, "inconclusive": html.NEUTRAL}.get(mark.status, html.BAD)
    title = escape(printable(mark.name))
    policy = "default-src 'none'; img-src data:; style-src 'unsafe-inline'"
    return (
        f'<!doctype html>\n<html lang="en"><head><meta charset="utf-8"><title>{title}</title>'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        f'<meta http-equiv="Content-Security-Policy" content="{policy}">'
        f"<style>{_STYLE}</style></head><body><h1>{title}</h1>"
        f"<p>{html.badge(mark.status, colour)} {_MEANINGS[mark.status]}</p>"
        f"{mark.markup or f'<p>{html.text(mark.reason)}</p>'}</body></html>\n"
    )


def for_gradescope(mark: Mark) -> dict[str, Any]:
    """Its results.json, out of one point. Every text is declared plain, so none is read as HTML."""
    report = mark.text or printable(mark.reason)
    verdict = {
        "name": f"The reduction: {mark.status}",
        "score": mark.mark or 0,
        "max_score": 1,
        "status": "passed" if mark.mark else "failed",
        "output": report,
    }
    obligations = [
        {"name": name, "status": status}
        for name, status in mark.obligations.items()
        if status in ("passed", "failed")
    ]
    return {
        "score": mark.mark or 0,
        "execution_time": round(mark.seconds),
        "output": _MEANINGS[mark.status],
        **dict.fromkeys(("output_format", "test_output_format", "test_name_format"), "text"),
        "extra_data": {"remarks": mark.remarks},
        "tests": [verdict, *obligations],
    }
