"""`workbench inspect`: how a file was read."""

from typing import Any

from workbench import Attribute
from workbench.cli.console import show
from workbench.cli.groups import Json, TableFile, grouped
from workbench.model.database import null_counts
from workbench.model.text import grid, name_text, value_text
from workbench.model.values import json_value

_COLUMNS_SHOWN = 40
_VALUES_SHOWN = 5


@grouped
def inspect(table: TableFile, as_json: Json = False) -> None:
    """Show how a table was read: every guess, and each column's type, values and nulls."""
    reading = table.read()
    database = reading.database
    columns = list(zip(database.attributes, null_counts(database).tolist(), strict=True))
    counts = {"rows": len(database), "attributes": len(columns), "nulls": database.nulls}
    data = {
        **counts,
        "columns": [_column_data(attribute, nulls) for attribute, nulls in columns],
        "guesses": dict(reading.guesses),
        "notes": list(reading.notes),
    }
    facts = [(name, f"{count:,}") for name, count in counts.items()]
    facts += [(f"--{name}", _guess_text(guess)) for name, guess in reading.guesses.items()]
    lines = [("column", "type", "nulls", "values", "")]
    lines += [
        (name_text(a.name), _kind(a), f"{nulls:,}", f"{len(a.domain):,}", _values_text(a))
        for a, nulls in columns[:_COLUMNS_SHOWN]
    ]
    text = f"{grid(facts, align='<')}\n\n{grid(lines, align='<')}"
    if len(columns) > _COLUMNS_SHOWN:
        text += f"\n… and {len(columns) - _COLUMNS_SHOWN:,} more; --json lists all"
    show(data, text, as_json)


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
    return text[:60] + " …" * (len(text) > 60 or len(domain) > _VALUES_SHOWN)


def _guess_text(guess: Any) -> str:
    if isinstance(guess, bool):
        return "yes" if guess else "no"
    if isinstance(guess, list):
        return ", ".join(text or "(empty)" for text in guess)
    return {"\t": "tab", " ": "space"}.get(guess, str(guess))
