"""What all figures share. They do not use pyplot, so they need no display and leave no state."""

import io
import warnings
from pathlib import Path
from typing import Any

from matplotlib.figure import Figure

from workbench.formats.output import atomic, is_stdout
from workbench.formats.source import PathLike
from workbench.model import InputError
from workbench.model.text import printable

# Okabe and Ito's colours, which readers with any colour blindness can tell apart.
BLUE, ORANGE, GREEN, PINK, SKY, YELLOW = (
    "#0072B2",
    "#D55E00",
    "#009E73",
    "#CC79A7",
    "#56B4E9",
    "#E69F00",
)
INK, GREY = "#222222", "#BBBBBB"
COLOURS = (BLUE, ORANGE, GREEN, PINK, INK, YELLOW, SKY)
MARKERS = "oDvPh*p<"


class Picture(Figure):
    """A figure that shows itself in a notebook."""

    def __init__(self, width: float = 8, height: float = 4, **options: Any) -> None:
        super().__init__(
            **{"figsize": (width, height), "layout": "constrained", "dpi": 96, **options}
        )

    def _repr_png_(self) -> bytes:
        return rendered(self, "png")


def rendered(figure: Figure, kind: str, dpi: float | None = None) -> bytes:
    buffer = io.BytesIO()
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        figure.savefig(buffer, format=kind, dpi=dpi or figure.dpi)
    return buffer.getvalue()


def save(figure: Figure, path: PathLike) -> None:
    kind = "svg" if is_stdout(path) else Path(path).suffix.lower().removeprefix(".")
    if kind not in ("png", "svg", "pdf"):
        raise InputError(f"{path} must end in .png, .svg or .pdf")
    with atomic(path) as file:
        file.write(rendered(figure, kind, dpi=130))


def label(text: object, most: int = 70) -> str:
    """Users' text for a figure, where $…$ would otherwise be typeset as mathematics."""
    plain = printable(str(text))
    return (plain if len(plain) <= most else plain[: most - 1] + "…").replace("$", r"\$")
