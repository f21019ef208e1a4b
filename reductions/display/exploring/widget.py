"""The explorer in a notebook."""

from pathlib import Path
from typing import Any

import anywidget
import traitlets

from reductions.display.exploring.scenes import Scenes

_HERE = Path(__file__).parent


class Explorer(anywidget.AnyWidget):  # type: ignore[misc]
    """`state` holds the graph's name, the theorem, k, and the positions of the chosen nodes."""

    _esm = (_HERE / "explorer.js").read_text("utf-8")
    _css = (_HERE / "explorer.css").read_text("utf-8")
    graphs: Any = traitlets.List().tag(sync=True)
    state: Any = traitlets.Dict().tag(sync=True)

    def __init__(self, scenes: Scenes) -> None:
        super().__init__(graphs=scenes.described(), state=scenes.start)
        self._scenes = scenes
        self.on_msg(self._solve)

    def __repr__(self) -> str:
        return "<the explorer: run this cell in Jupyter to open it>"

    def _solve(self, _: object, asked: dict[str, Any], buffers: object) -> None:
        self.send(asked | self._scenes.answer(asked["graph"], asked["theorem"], asked["k"]))
