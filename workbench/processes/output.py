"""What a child prints or displays, passed on to its parent, which owns the terminal or notebook."""

import io
import sys
from collections.abc import Callable
from typing import Any, TextIO, cast

_MOST_CHARACTERS, _MOST_DISPLAYS = 20_000, 20
_CUT = "… (the rest is not shown)\n"


def in_ipython() -> bool:
    return "IPython" in sys.modules and sys.modules["IPython"].get_ipython() is not None


def show(stream: str, content: Any) -> None:
    """In the parent. `stream` is "stdout", "stderr" or "display"."""
    if stream == "display":
        sys.modules["IPython"].display.publish_display_data(*content)
    else:
        getattr(sys, stream).write(content)


class Relay:
    """In the child. It calls `pass_on` with the arguments for `show`, up to a limit."""

    def __init__(self, pass_on: Callable[[str, Any], None]) -> None:
        self._pass_on = pass_on
        self._characters = self._displays = 0

    def take_over_printing(self) -> None:
        sys.stdout = cast(TextIO, _Stream(self, "stdout"))
        sys.stderr = cast(TextIO, _Stream(self, "stderr"))

    def take_over_displays(self) -> None:
        """`display()` ends in IPython's publisher, and so does `plt.show()` in a notebook."""
        shell = sys.modules["IPython"].get_ipython() if in_ipython() else _new_shell()

        def publish(data: Any, metadata: Any = None, *_: Any, **__: Any) -> None:
            self._displays += 1
            if self._displays <= _MOST_DISPLAYS:
                self._pass_on("display", (data, metadata))
            if self._displays == _MOST_DISPLAYS:
                self._pass_on("stdout", _CUT)
                # Rendering is the slow part, and nobody would see it.
                shell.display_formatter.format = lambda *_, **__: ({}, {})

        shell.display_pub.publish = publish
        shell.display_pub.clear_output = lambda *_, **__: None

    def print(self, stream: str, text: str) -> None:
        room = _MOST_CHARACTERS - self._characters
        self._characters += len(text)
        if len(text) <= room:
            self._pass_on(stream, text)
        elif room >= 0:
            self._pass_on(stream, text[:room] + _CUT)


class _Stream(io.TextIOBase):
    def __init__(self, relay: Relay, name: str) -> None:
        self._relay, self._name = relay, name

    def write(self, text: str) -> int:
        self._relay.print(self._name, text)
        return len(text)


def _new_shell() -> Any:
    """For a fresh process. It keeps no history, and opens no window."""
    from IPython.core.interactiveshell import InteractiveShell
    from traitlets.config import Config

    shell = InteractiveShell.instance(config=Config({"HistoryManager": {"enabled": False}}))
    shell.enable_gui = lambda gui=None: None
    return shell
