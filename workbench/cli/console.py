"""Output and exit statuses. Results go to stdout, notes to stderr, and all of it as plain text."""

import codecs
import io
import json
import sys
from collections.abc import Callable, Iterable
from typing import Any, TextIO, TypeVar

import typer

from workbench.formats.output import is_stdout
from workbench.formats.source import PathLike
from workbench.model.text import printable

T = TypeVar("T")

FAILED, BAD_INPUT, UNKNOWN, INTERRUPTED = 1, 2, 3, 130

unsaid: list[str] = []

_IN_ASCII = {
    **{"∧": "&", "∨": "|", "¬": "not ", "⇒": "=>", "→": "->", "∈": "in", "∉": "not in"},
    **{"≠": "!=", "≥": ">=", "≤": "<=", "≈": "~", "±": "+-", "×": "x", "·": "*", "−": "-"},
    **{"–": "-", "—": "-", "…": "...", "⋮": ":", "’": "'", "⟨": "<", "⟩": ">", "⌈": "ceil("},
    **{"⌉": ")", "√": "sqrt ", "∛": "cbrt ", "ε": "null", "θ": "theta", "α": "alpha", "ρ": "rho"},
    **{"ω": "omega", "₂": "2", "ⁿ": "^n", "⁻": "^-"},
    **{raised: f"^{digit}" for digit, raised in enumerate("⁰¹²³⁴⁵⁶⁷⁸⁹")},
}


def show(data: Any, text: object, as_json: bool, beside: PathLike | None = None) -> None:
    """A command's result. If the file that it wrote `beside` is stdout, this goes to stderr."""
    catch_up()
    lines = map(printable, str(text).split("\n"))
    stream = sys.stderr if beside is not None and is_stdout(beside) else sys.stdout
    _print(json.dumps(data) if as_json else "\n".join(lines), stream)


def tell(line: str) -> None:
    _print(printable(line), sys.stderr)


def announce(line: str) -> None:
    """A terminal gets `line` at once. Elsewhere it waits for a note or the result, so that a
    command which fails leaves one line, its error."""
    unsaid.append(line)
    if sys.stderr.isatty():
        catch_up()


def catch_up() -> None:
    while unsaid:
        tell(unsaid.pop(0))


def note(notes: Iterable[str]) -> None:
    for each in notes:
        catch_up()
        tell(f"note: {each}")


def keep_readable() -> None:
    """Where an encoding lacks a symbol, as Windows' does for a redirected stream, spell it in
    ASCII, as `Rule.parse` reads it. Any other character is escaped, so that none is lost."""

    def spell_out(error: UnicodeError) -> tuple[str, int]:
        assert isinstance(error, UnicodeEncodeError)
        lacking = error.object[error.start : error.end]
        return "".join(_IN_ASCII.get(c) or json.dumps(c)[1:-1] for c in lacking), error.end

    codecs.register_error("workbench", spell_out)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="workbench")


def _print(text: str, stream: TextIO) -> None:
    """A file gets UTF-8 if the user's own text needs it. Editors recognise that."""
    if isinstance(stream, io.TextIOWrapper) and not stream.isatty():
        try:
            "".join(set(text) - _IN_ASCII.keys()).encode(stream.encoding)
        except UnicodeError:
            stream.reconfigure(encoding="utf-8", errors=stream.errors)
    print(text, file=stream, flush=True)


def leave_if(condition: object, status: int) -> None:
    if condition:
        raise typer.Exit(status)


def even_if_interrupted(ask: Callable[[], T]) -> tuple[T, bool]:
    """The answer, and whether it is only what had been found when Ctrl-C came."""
    try:
        return ask(), False
    except KeyboardInterrupt as interrupt:
        if "answer" not in vars(interrupt):
            raise
        return vars(interrupt)["answer"], True
