"""Notebook HTML. Users' text reaches a page only through `text`."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from html import escape

import numpy as np

from workbench.model import Answer, Condition, Database, Problem, Rule
from workbench.model.answer import facts
from workbench.model.database import window
from workbench.model.evaluation import evaluate
from workbench.model.frozen import FrozenMap, to_html
from workbench.model.text import counted, printable, shape_text, value_text
from workbench.questions.classification import Classification, remark

# Translucent, so that they suit light and dark themes.
IN_RULE, COVERED = "rgba(0,114,178,.22)", "rgba(213,94,0,.25)"
GOOD, BAD, NEUTRAL = "#00795A", "#B84A00", "#666666"

_ROWS, _COLUMNS, _CONDITIONS, _CHARACTERS = 12, 16, 14, 1000


class Markup(str):
    """HTML that is safe already."""


def text(content: object) -> str:
    if isinstance(content, Markup):
        return content
    plain = printable(str(content))
    plain = plain if len(plain) <= _CHARACTERS else plain[:_CHARACTERS] + "…"
    # A notebook would typeset $…$ as mathematics, but not across elements.
    return escape(plain).replace("$", "<span>$</span>").replace("\\", "<span>\\</span>")


def block(*parts: str) -> Markup:
    return Markup(f'<div class="tex2jax_ignore mathjax_ignore">{"".join(parts)}</div>')


def caption(content: object) -> Markup:
    return Markup(f'<div style="opacity:.75;font-size:90%;margin:.3em 0">{text(content)}</div>')


def badge(content: str, colour: str) -> Markup:
    style = f"background:{colour};color:white;border-radius:4px;padding:1px 8px;font-weight:bold"
    return Markup(f'<span style="{style}">{text(content)}</span>')


def table(lines: Iterable[Sequence[object]], header: Sequence[object] = ()) -> Markup:
    def row(cells: Sequence[object], tag: str) -> str:
        inner = "".join(f'<{tag} style="text-align:left">{text(c)}</{tag}>' for c in cells)
        return f"<tr>{inner}</tr>"

    head = f"<thead>{row(header, 'th')}</thead>" if header else ""
    body = "".join(row(line, "td") for line in lines)
    return Markup(
        f'<table style="margin-left:0;table-layout:auto">{head}<tbody>{body}</tbody></table>'
    )


def database_table(
    database: Database, rule: Rule | None = None, key: Mapping[str, str] = FrozenMap()
) -> Markup:
    """The table, cut to size. A rule's columns and the rows that it covers are marked, and `key`
    is written under the columns' names."""
    m, used = len(database), set(rule.attributes if rule else ())
    covered = evaluate(rule.conditions, database).rows if rule else np.zeros(m, dtype=bool)
    ends = {*range(min(m, _ROWS - 3)), *range(max(m - 3, 0), m)}
    shown = range(m) if m <= 2 * _ROWS else sorted(ends | {*np.flatnonzero(covered)[:4].tolist()})
    names = database.names[:_COLUMNS]
    more = "<td>…</td>" if len(names) < len(database.names) else ""

    def cell(tag: str, content: str, colour: str | None, faint: bool = False) -> str:
        style = f"background:{colour};" if colour else ""
        if faint:
            style += "opacity:.45"
        content = content if len(content) <= 40 else content[:39] + "…"
        return (
            f'<{tag} style="{style}">{text(content)}</{tag}>'
            if style
            else f"<{tag}>{text(content)}</{tag}>"
        )

    head = "".join(cell("th", name, IN_RULE if name in used else None) for name in names)
    lines = []
    for i, values in zip(shown, window(database, shown, names), strict=True):
        if i and i - 1 not in shown:
            lines.append(f"<tr><th>⋮</th>{'<td>⋮</td>' * len(names)}{more}</tr>")
        colour = COVERED if covered[i] else None
        plain = (v if isinstance(v, str) and v != "ε" else value_text(v) for v in values)
        cells = (cell("td", t, colour, v is None) for t, v in zip(plain, values, strict=True))
        lines.append(f"<tr>{cell('th', str(i + 1), None, True)}{''.join(cells)}{more}</tr>")
    shape = f"{shape_text(m, len(database.names))}, {counted(database.nulls, 'null')} (ε)"
    under = "".join(cell("td", key.get(name, ""), None) for name in names)
    under = f'<tr style="font-size:85%"><td></td>{under}{more}</tr>' if key else ""
    grid = f"<thead><tr><th></th>{head}{more}</tr>{under}</thead><tbody>{''.join(lines)}</tbody>"
    return block(f'<table style="margin-left:0;table-layout:auto">{grid}</table>', caption(shape))


def rule_chips(rule: Rule) -> Markup:
    def side(conditions: Collection[Condition], colour: str) -> str:
        style = f"background:{colour};border-radius:4px;padding:1px 5px;white-space:nowrap"
        chips = [f'<span style="{style}">{text(c)}</span>' for c in [*conditions][:_CONDITIONS]]
        if rest := len(conditions) - len(chips):
            chips.append(f"… {rest:,} more")
        return " ∧ ".join(chips)

    sides = f"{side(rule.body, IN_RULE)} <b>⇒</b> {side(rule.head, IN_RULE)}"
    return Markup(f'<span style="line-height:1.9">{sides}</span>')


@to_html.register
def _database(database: Database) -> str:
    return database_table(database)


@to_html.register
def _rule(rule: Rule) -> str:
    return block(rule_chips(rule))


@to_html.register
def _problem(problem: Problem) -> str:
    return block(f"<b>{text(problem)}</b>")


@to_html.register
def _answer(answer: Answer) -> str:
    colour = {"yes": GOOD, "no": BAD}.get(answer.verdict, NEUTRAL)
    rich = {"verdict": badge(answer.verdict.upper(), colour)}
    rich |= {"rule": rule_chips(answer.rule)} if answer.rule else {}
    return block(table((name, rich.get(name, fact)) for name, fact in facts(answer)))


@to_html.register
def _classification(found: Classification) -> str:
    lines = [(c.complexity, c.theorem, c.reason, c.method) for c in found.cases]
    return block(table(lines, ("class", "theorem", "because", "method")), caption(remark(found)))
