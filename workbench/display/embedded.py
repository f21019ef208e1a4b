"""Notebook HTML for the objects that need more than markup: figures, and circuits."""

from base64 import b64encode
from typing import TYPE_CHECKING

from workbench.display.html import Markup, block, caption, text
from workbench.model.frozen import to_html
from workbench.solvers.circuits import Circuit

if TYPE_CHECKING:
    from matplotlib.figure import Figure

MOST_DRAWN = 220
"""Nodes in a circuit that can still be told apart."""


def image(figure: "Figure", description: str) -> Markup:
    from workbench.display.style import rendered

    data = b64encode(rendered(figure, "png")).decode()
    return Markup(
        f'<img alt="{description}" style="max-width:100%" src="data:image/png;base64,{data}">'
    )


@to_html.register
def _circuit(circuit: Circuit) -> str:
    facts = repr(circuit).strip("<>")
    if circuit.size + circuit.m * circuit.n > MOST_DRAWN:
        return block(text(facts), caption("Too large to draw."))
    from workbench.display.circuits import circuit_figure

    return block(image(circuit_figure(circuit), "a circuit"), caption(facts))
