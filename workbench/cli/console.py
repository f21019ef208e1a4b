"""Output and exit statuses. Results go to stdout, notes to stderr, and all of it as plain text."""

import json
import sys
from collections.abc import Callable, Iterable
from typing import Any, TypeVar

import typer

from workbench.model.text import printable

T = TypeVar("T")

FAILED, BAD_INPUT, UNKNOWN, INTERRUPTED = 1, 2, 3, 130


def show(data: Any, text: object, as_json: bool) -> None:
    lines = map(printable, str(text).split("\n"))
    print(json.dumps(data) if as_json else "\n".join(lines), flush=True)


def note(notes: Iterable[str]) -> None:
    for each in notes:
        print(f"note: {printable(each)}", file=sys.stderr)


def leave(status: int) -> None:
    if status:
        raise typer.Exit(status)


def even_if_interrupted(ask: Callable[[], T]) -> tuple[T, bool]:
    """The answer, and whether it is only what had been found when Ctrl-C came."""
    try:
        return ask(), False
    except KeyboardInterrupt as interrupt:
        if "answer" not in vars(interrupt):
            raise
        return vars(interrupt)["answer"], True
