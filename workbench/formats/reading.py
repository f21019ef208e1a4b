"""What reading a table and reading a graph share."""

import logging
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from workbench.formats.source import Source
from workbench.model import InputError
from workbench.model.collector import collector_paused
from workbench.model.status import status
from workbench.model.text import options_in, printable


@contextmanager
def reading(source: Source) -> Iterator[None]:
    """Errors name the file, and a long read shows its progress."""
    with source.named_in_errors(), collector_paused(), status() as source.tell:
        try:
            yield
        except InputError as error:
            # The cause may be that the wrong sheet, member or code page was taken.
            for note in source.notes:
                if options_in(note).keys() & {"sheet", "member", "encoding"}:
                    error.add_note(note)
            raise


def log(name: str, notes: Iterable[str]) -> None:
    for note in notes:
        logging.getLogger("workbench").warning("%s", printable(f"{name}: {note}"))
