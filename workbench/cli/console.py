"""Output and exit statuses. Results go to stdout, notes to stderr, and all of it as plain text."""

import json
import sys
from collections.abc import Iterable
from typing import Any

import typer

from workbench.model.text import printable

FAILED, BAD_INPUT, UNKNOWN, INTERRUPTED = 1, 2, 3, 130


def show(data: Any, text: object, as_json: bool) -> None:
    print(json.dumps(data) if as_json else "\n".join(map(printable, str(text).split("\n"))))


def note(notes: Iterable[str]) -> None:
    for each in notes:
        print(f"note: {printable(each)}", file=sys.stderr)


def leave(status: int) -> None:
    if status:
        raise typer.Exit(status)
