"""HTML and figures for notebooks. Importing this registers the renderers."""

from typing import TYPE_CHECKING

from workbench.display import embedded, html, ranking
from workbench.model import Database, Rule
from workbench.solvers.circuits import Circuit

if TYPE_CHECKING:
    from matplotlib.figure import Figure

__all__ = ["draw_circuit", "highlight"]

_RENDERERS = html, embedded, ranking


class _Marked:
    def __init__(self, markup: str) -> None:
        self._markup = markup

    def _repr_html_(self) -> str:
        return self._markup

    def __repr__(self) -> str:
        return "<a table with a rule marked, for a notebook>"


def highlight(database: Database, rule: Rule) -> object:
    """The table for a notebook, with the rule's columns and the rows that it covers marked."""
    return _Marked(html.block(html.rule_chips(rule), html.database_table(database, rule)))


def draw_circuit(circuit: Circuit, database: Database | None = None) -> "Figure":
    """The circuit's gates and wires. Given a database, those that are not 0 are lit."""
    from workbench.display.circuits import circuit_figure

    return circuit_figure(circuit, database)
