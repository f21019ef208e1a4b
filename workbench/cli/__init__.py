"""The `workbench` command. Other packages add commands through the entry point
`workbench.commands`, which names a function that takes the typer app."""

import errno
import logging
import os
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from importlib.metadata import entry_points, version
from typing import Annotated

import typer

from workbench import InputError
from workbench.cli import benchmarking, inspection, questions, ranking
from workbench.cli.console import BAD_INPUT, INTERRUPTED, keep_readable, note, tell, unsaid

__all__ = ["main"]


def main(arguments: Sequence[str] | None = None) -> int:
    """Run one command, and return its exit status."""
    keep_readable()
    unsaid.clear()
    given = list(sys.argv[1:] if arguments is None else arguments) or ["--help"]
    hints: list[str] = []
    try:
        with _log_as_notes():
            status = _app()(given, prog_name="workbench", standalone_mode=False)
        sys.stdout.flush()
        return int(status or 0)
    except (KeyboardInterrupt, typer.Abort) as stop:
        # typer takes any EOFError for the user's Ctrl-D, but no command reads from a prompt.
        if isinstance(stop.__context__, EOFError):
            raise stop.__context__ from None
        return INTERRUPTED
    except (OSError, SystemExit) as error:
        # typer turns a broken pipe into an exit with status 1.
        if not _reader_has_left(error.__context__ if isinstance(error, SystemExit) else error):
            raise
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except MemoryError:
        message = "the problem does not fit in memory"
    except InputError as error:
        message, hints = str(error), getattr(error, "__notes__", [])
    except Exception as error:
        # typer's usage errors have no public base class.
        if not hasattr(error, "format_message"):
            raise
        message = error.format_message()
    tell(f"error: {message}")
    note(hints)
    return BAD_INPUT


def _reader_has_left(error: BaseException | None) -> bool:
    """As in `workbench … | head`. Windows calls writing to a closed pipe an invalid argument."""
    if sys.platform == "win32" and isinstance(error, OSError) and error.filename is None:
        return error.errno in (errno.EPIPE, errno.EINVAL)
    return isinstance(error, BrokenPipeError)


def _app() -> typer.Typer:
    app = typer.Typer(
        add_completion=False,
        rich_markup_mode=None,
        pretty_exceptions_enable=False,
        context_settings={"max_content_width": 100, "help_option_names": ["-h", "--help"]},
    )
    app.callback()(_workbench)
    for plugin in entry_points(group="workbench.commands"):
        plugin.load()(app)
    for command in (
        ranking.rules,
        questions.solve,
        questions.best,
        questions.longest,
        questions.classify,
        questions.encode,
        inspection.inspect,
        benchmarking.bench,
        benchmarking.plot,
    ):
        app.command()(command)
    return app


def _print_version(asked: bool) -> None:
    if asked:
        print(f"rule-workbench {version('rule-workbench')}")
        raise typer.Exit


def _workbench(
    _: Annotated[
        bool,
        typer.Option("--version", callback=_print_version, is_eager=True, help="Show the version."),
    ] = False,
) -> None:
    """Exact answers about association rules, and the reductions that show why they are hard.

    Exit status: 0 answered, 1 a check failed, 2 bad input, 3 unknown, 130 interrupted.
    """


class _Notes(logging.Handler):
    def emit(self, record: logging.LogRecord) -> None:
        note([record.getMessage()])


@contextmanager
def _log_as_notes() -> Iterator[None]:
    logger, handler = logging.getLogger("workbench"), _Notes()
    level = logger.level
    logger.setLevel(logging.INFO)
    logger.addHandler(handler)
    try:
        yield
    finally:
        logger.removeHandler(handler)
        logger.setLevel(level)
