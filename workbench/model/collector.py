"""Pausing Python's cycle collector."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager

_MANY = 200_000


@contextmanager
def collector_paused() -> Iterator[None]:
    """For making very many objects that stay. The collector would walk over them again and again,
    and over any large graph beside them, which can take longer than making them."""
    was_enabled = gc.isenabled()
    try:
        gc.disable()
        yield
    finally:
        if gc.get_count()[0] > _MANY and not gc.get_freeze_count():
            # This moves them to the oldest generation, without the two walks on the way there.
            gc.freeze()
            gc.unfreeze()
        if was_enabled:
            gc.enable()
