"""Labels at the ends of curves, placed so that they cover neither a curve nor each other."""

from collections.abc import Sequence
from functools import partial
from itertools import product
from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.path import Path
from matplotlib.transforms import Bbox


class End(NamedTuple):
    text: str
    x: float
    y: float
    colour: str
    bold: bool = False


def label_ends(axes: Axes, ends: Sequence[End], size: float = 9) -> None:
    """Call it last, once the figure's layout is final. Earlier labels get the better places."""
    figure: Any = axes.get_figure()
    figure.draw_without_rendering()
    figure.set_layout_engine("none")
    frame, point = axes.get_window_extent(), figure.dpi / 72
    ink = np.concatenate([np.empty((0, 2)), *(_pixels(line) for line in axes.lines)])
    taken = [text.get_window_extent() for text in axes.texts]
    anchors = axes.transData.transform(np.reshape([(end.x, end.y) for end in ends], (-1, 2)))
    for end, anchor in zip(ends, anchors, strict=True):
        weight = "bold" if end.bold else "normal"
        text = axes.text(0, 0, end.text, size=size, weight=weight, color=end.colour, va="bottom")
        width, height = text.get_window_extent().size

        across = [
            *np.linspace(-width, 0, 5),
            *(np.arange(6, 70, 10) * point),
            *(-width - np.arange(6, 70, 10) * point),
        ]
        up = np.arange(-90, 91, 5) * point - height / 2
        # Lean away from the ends nearby, to leave them room.
        near = anchors[np.abs(anchors - anchor).max(axis=1) < width, 0]
        lean = int((near < anchor[0]).any()) - int((near > anchor[0]).any())
        centre = anchor + np.array([lean * width * 0.6, height / 2])
        corners = (anchor + step for step in product(across, up))
        boxes = (Bbox([corner, corner + np.array([width, height])]) for corner in corners)
        box = min(boxes, key=partial(_cost, anchor, centre, point, frame, ink, taken))
        taken.append(box)
        text.set(position=axes.transAxes.inverted().transform(box.min), transform=axes.transAxes)
        nearest = np.clip(anchor, box.min, box.max)
        if np.linalg.norm(nearest - anchor) > 10 * point:
            style = {"arrowstyle": "-", "color": end.colour, "linewidth": 0.6, "shrinkB": 4}
            axes.annotate(
                "",
                (end.x, end.y),
                tuple(axes.transData.inverted().transform(nearest)),
                arrowprops=style,
            )
            ink = np.concatenate([ink, np.linspace(nearest, anchor, 20)])


def _cost(
    anchor: Any, centre: Any, point: float, frame: Any, ink: Any, taken: list[Bbox], box: Any
) -> float:
    """Covering a label or leaving the axes is worst, then covering a curve, then being far off."""
    near = box.padded(3 * point)
    covered = ((near.min <= ink) & (ink <= near.max)).all(axis=1).sum()
    outside = (box.min < frame.min).any() or (box.max > frame.max).any()
    distance = np.linalg.norm(np.clip(anchor, box.min, box.max) - anchor) / point
    off_centre = np.linalg.norm((box.min + box.max) / 2 - centre) / point * 1.2
    leader = Path([np.clip(anchor, box.min, box.max), anchor])
    crossed = sum(leader.intersects_bbox(other, filled=False) for other in taken)
    clashes = near.count_overlaps(taken) + outside + crossed / 4
    return float(1000 * clashes + 100 * min(covered, 1) + covered + distance + off_centre)


def _pixels(line: Any) -> Any:
    """Points along a line, close enough together that no label fits between them."""
    corners = line.get_transform().transform(line.get_xydata()).reshape(-1, 2)
    if len(corners) < 2 or line.get_linestyle() == "None":
        return corners
    return np.linspace(corners[:-1], corners[1:], max(8, 300 // len(corners))).reshape(-1, 2)
