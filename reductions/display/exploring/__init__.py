"""The explorer: click nodes, and watch the table, the rule and its index follow.

`scenes.py` describes the reductions as data, and `explorer.js` draws them. The script counts the
rows itself, so the same one runs in a notebook (`widget.py`) and in a page (`page.py`).
"""

from collections.abc import Mapping
from typing import Any

from reductions.display.exploring.scenes import Scenes
from reductions.problems.simple_graphs import Graph


def explorer(
    graphs: Graph | Mapping[str, Graph] | None = None, theorem: str = "3.1", k: int = 4
) -> Any:
    """A widget with a choice of graph, theorem and k. It works by mouse and by keyboard.

    `graphs` is one graph or several by name; by default the paper's two and some of networkx's.
    """
    scenes = Scenes(graphs, theorem, k)
    try:
        from reductions.display.exploring.widget import Explorer
    except ImportError:
        raise ImportError('the explorer needs anywidget: install the extra "notebooks"') from None
    return Explorer(scenes)
