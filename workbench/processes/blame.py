"""Finding the line of a user's own code that led to an error or a stall."""

import traceback
from collections.abc import Iterable
from pathlib import Path
from types import FrameType

from workbench.processes.libraries import is_library


def users_line(frames: Iterable[tuple[FrameType, int]]) -> str:
    """ " (in f, mine.py line 3)" for the first frame outside all libraries, or nothing."""
    for frame, line in frames:
        # Run with -m, one of our modules is called __main__; its spec has the real name.
        spec, name = frame.f_globals.get("__spec__"), frame.f_globals.get("__name__")
        if not is_library(getattr(spec, "name", name)):
            # A function that came by cloudpickle knows its file only through its globals.
            file = Path(frame.f_globals.get("__file__") or "its cell").name
            named = [part for part in frame.f_code.co_qualname.split(".") if part[:1] != "<"]
            return f" (in {named[-1] if named else frame.f_code.co_name}, {file} line {line})"
    return ""


def blamed(error: BaseException) -> str:
    """The error, with the last line of the user's own that led to it."""
    frames = reversed(list(traceback.walk_tb(error.__traceback__)))
    return f"{type(error).__name__}: {error}"[:2000].removesuffix(": ") + users_line(frames)
