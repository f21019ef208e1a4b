"""`workbench inspect`: how a file was read."""

from contextlib import suppress
from copy import deepcopy
from dataclasses import dataclass, replace
from typing import Annotated, Any

from typer import Argument, Option

from workbench import Attribute, InputError
from workbench.cli.console import show
from workbench.cli.files import Bipartite, Ends, Index, TableFile, told
from workbench.cli.groups import Json, grouped
from workbench.formats import graphs, tables
from workbench.formats.choice import Rank
from workbench.formats.graphs import GraphReading
from workbench.formats.instance import label_to_json
from workbench.formats.source import FileError
from workbench.formats.tables import NotATable, Reading
from workbench.model.database import null_counts
from workbench.model.text import grid, name_text, value_text
from workbench.model.values import json_value

_COLUMNS_SHOWN = 40
_VALUES_SHOWN = 5


@dataclass(kw_only=True)
class AnyFile(TableFile):
    file: Annotated[str, Argument(help="A table, baskets, a graph or an instance file, or -.")]
    format: Annotated[
        str | None, Option(help="As for solve, or as for clique. This and the rest are guessed.")
    ] = None
    index: Index = None
    ends: Ends = None
    bipartite: Bipartite = None

    def read_both(self) -> tuple[Reading | None, GraphReading | None]:
        """An edge list is a table too. Which is meant shows only in the command that is used."""
        options = self.options()
        if named := graphs.built_in(self.file):
            return None, named
        source = self.open()
        again = deepcopy(source)
        asked = self.index is not None or any(map(options.is_given, ("ends", "bipartite")))
        if asked or self.format in graphs.FORMATS:
            return None, graphs.parse_graph(source, options, self.index)
        table = graph = refusal = None
        try:
            table = tables.parse(source, options)
        except NotATable:
            return None, graphs.parse_graph(again, options)
        except FileError as error:
            refusal = error
        if self.format is None and (table is None or _may_be_a_graph(table)):
            with suppress(InputError):
                found = graphs.parse_graph(again, replace(options, format=None))
                graph = found if found.rank >= Rank.PLAIN else None
        if refusal:
            # Under a header that names no ends, it is more likely a damaged table.
            if not graph or (graph.rank < Rank.LIKELY and graph.guesses.get("header")):
                raise refusal
            graph = replace(graph, notes=(*graph.notes, f"it is no table: {refusal}"))
        return table, graph


@grouped
def inspect(source: AnyFile, as_json: Json = False) -> None:
    """Show how a table, baskets or a graph was read: every guess, and what came of it."""
    table, graph = source.read_both()
    data: dict[str, Any] = {}
    parts: list[tuple[Reading | GraphReading, str, str]] = []
    if graph:
        about, text = _graph(graph)
        data = about | {"graph": about}
        parts.append((graph, text, "`clique` and `reduce`"))
    if table:
        about, text = _table(table)
        data |= about
        # A table comes first, unless it is an odd one and the graph is evident.
        odd = table.of_baskets or table.notes or not table.guesses.get("header")
        place = int(bool(odd and graph and graph.rank >= Rank.LIKELY))
        parts.insert(place, (table, text, "`solve` and `rules`"))
    (first, text, _), *others = parts
    told(first)
    for other, more, commands in others:
        notes = "".join(f"\nnote: {each}" for each in other.notes)
        text += f"\n\n{commands} read it as {other.what}:\n{more}{notes}"
    show(data, text, as_json)


def _may_be_a_graph(table: Reading) -> bool:
    """Spares a large table or baskets the second reading, where it could come to nothing."""
    m, n = len(table.database), len(table.database.attributes)
    baskets = table.of_baskets
    return table.problem is None and (m < 5_000 or abs(m - n) < 2 or baskets or n < 6)


def _graph(reading: GraphReading) -> tuple[dict[str, Any], str]:
    graph = reading.graph
    degrees = [degree for _, degree in graph.degree()]
    nodes = [label_to_json(node) for node, _ in zip(graph, range(_VALUES_SHOWN), strict=False)]
    counts = {"nodes": len(graph), "edges": graph.number_of_edges(), "isolated": degrees.count(0)}
    data = counts | {"examples": nodes} | _how(reading)
    facts = [(name, f"{count:,}") for name, count in counts.items()]
    facts += [("degrees", f"{min(degrees, default=0):,} to {max(degrees, default=0):,}")]
    labels = ", ".join(map(str, nodes))[:70]
    facts += [("labels", f"{labels}, …" if len(graph) > len(nodes) else labels)]
    return data, grid(facts + _guesses(reading), align="<")


def _how(reading: Reading | GraphReading) -> dict[str, Any]:
    return {"read_as": reading.what, "guesses": dict(reading.guesses), "notes": list(reading.notes)}


def _guesses(reading: Reading | GraphReading) -> list[tuple[str, str]]:
    return [(f"--{k.replace('_', '-')}", _guess_text(v)) for k, v in reading.guesses.items()]


def _table(reading: Reading) -> tuple[dict[str, Any], str]:
    database = reading.database
    columns = list(zip(database.attributes, null_counts(database).tolist(), strict=True))
    counts = {"rows": len(database), "attributes": len(columns), "nulls": database.nulls}
    data = {
        **counts,
        "columns": [_column_data(attribute, nulls) for attribute, nulls in columns],
        **_how(reading),
    }
    facts = [(name, f"{count:,}") for name, count in counts.items()]
    facts += _guesses(reading)
    lines = [("column", "type", "nulls", "values", "")]
    lines += [
        (name_text(a.name), _kind(a), f"{nulls:,}", f"{len(a.domain):,}", _values_text(a))
        for a, nulls in columns[:_COLUMNS_SHOWN]
    ]
    text = f"{grid(facts, align='<')}\n\n{grid(lines, align='<')}"
    if len(columns) > _COLUMNS_SHOWN:
        text += f"\n… and {len(columns) - _COLUMNS_SHOWN:,} more; --json lists all"
    return data, text


def _kind(attribute: Attribute) -> str:
    return "numeric" if attribute.numeric else "boolean" if attribute.boolean else "categorical"


def _column_data(attribute: Attribute, nulls: int) -> dict[str, Any]:
    name, numeric, domain = attribute
    data = {"name": name, "type": _kind(attribute), "nulls": nulls, "distinct": len(domain)}
    if numeric and domain:
        return data | {"min": json_value(domain[0]), "max": json_value(domain[-1])}
    return data | {"examples": [json_value(value) for value in domain[:_VALUES_SHOWN]]}


def _values_text(attribute: Attribute) -> str:
    domain = attribute.domain
    if attribute.numeric and domain:
        return f"{value_text(domain[0])} to {value_text(domain[-1])}"
    text = ", ".join(map(value_text, domain[:_VALUES_SHOWN]))
    return f"{text[:60]} …" if len(text) > 60 or len(domain) > _VALUES_SHOWN else text


def _guess_text(guess: Any) -> str:
    if isinstance(guess, bool):
        return "yes" if guess else "no"
    if isinstance(guess, list):
        return ", ".join(text or "(empty)" for text in guess)
    return {"\t": "tab", " ": "space"}.get(guess, str(guess))
