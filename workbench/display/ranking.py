"""The top rules in a notebook: a table, with a bar for each rule."""

from fractions import Fraction

from workbench.display import html
from workbench.model.frozen import to_html
from workbench.model.ranking import RankedRule, TopRules, columns_of, headline

_WIDTH, _HEIGHT, _MOST_RULES = 170, 22, 100
_BAR, _HELD_OUT = "#0072B2", "#D55E00"


@to_html.register
def _top(top: TopRules) -> str:
    header, *numbers = columns_of(top)
    widest = max((each.tally.body for each in top.rules), default=1)
    lines = [
        (_with_its_others(each), _picture(each, widest), *map(_unbroken, cells))
        for each, cells in zip(top.rules[:_MOST_RULES], numbers, strict=False)
    ]
    legend = (
        "A bar's length is the rule's confidence, and its thickness the rows of its body. The line "
        "is the head's share of all rows, so what lies beyond it is what the rule adds."
    )
    if top.held_out:
        legend += " The dot is the confidence on the held-out rows."
    parts = [f"<b>{html.text(headline(top))}</b>"]
    if lines:
        parts += [html.table(lines, ["rule", "0 to 100%", *header]), html.caption(legend)]
    if len(top) > _MOST_RULES:
        parts.append(html.caption(f"{len(top) - _MOST_RULES:,} more rules are in to_frame()."))
    return html.block(*parts, *(html.caption(f"Note: {note}") for note in top.notes))


@to_html.register
def _ranked(each: RankedRule) -> str:
    facts = str(each).removeprefix(str(each.rule))
    return html.block(html.rule_chips(each.rule), html.text(facts))


def _with_its_others(each: RankedRule) -> html.Markup:
    if not each.same_rows:
        return html.rule_chips(each.rule)
    others = "<br>".join(html.rule_chips(other.rule) for other in each.same_rows[:_MOST_RULES])
    summary = (
        f'<summary style="opacity:.75">{len(each.same_rows):,} more on the same rows</summary>'
    )
    return html.Markup(f"{html.rule_chips(each.rule)}<details>{summary}{others}</details>")


def _unbroken(cell: str) -> html.Markup:
    return html.Markup(f'<span style="white-space:nowrap">{html.text(cell)}</span>')


def _picture(each: RankedRule, widest: int) -> html.Markup:
    def x(share: Fraction | None) -> str:
        return f"{4 + float(share or 0) * (_WIDTH - 8):.1f}"

    thickness = max(2, round((_HEIGHT - 6) * each.tally.body / widest))
    middle, usual = _HEIGHT / 2, Fraction(each.tally.head, each.tally.rows)

    def bar(end: Fraction | None, colour: str) -> str:
        ends = f'x1="4" x2="{x(end)}" y1="{middle}" y2="{middle}"'
        return f'<line {ends} stroke="{colour}" stroke-width="{thickness}"/>'

    parts = [bar(Fraction(1), "#8884"), bar(each.confidence, _BAR)]
    parts.append(f'<path d="M{x(usual)} 0V{_HEIGHT}" stroke="currentColor" stroke-width="1.5"/>')
    if each.holdout is not None and each.holdout.confidence is not None:
        place = f'cx="{x(each.holdout.confidence)}" cy="{middle}"'
        parts.append(f'<circle {place} r="4" fill="{_HELD_OUT}" stroke="white"/>')
    label = f"confidence {float(each.confidence or 0):.0%}, against {float(usual):.0%} in all rows"
    size = f'width="{_WIDTH}" height="{_HEIGHT}" style="vertical-align:middle;max-width:none"'
    return html.Markup(f'<svg role="img" aria-label="{label}" {size}>{"".join(parts)}</svg>')
