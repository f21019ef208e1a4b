"""Reports and counterexamples in a notebook: both ends, side by side."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import Any

from reductions.checker.findings import Counterexample, End, ends_of
from reductions.checker.growth import Growth
from reductions.checker.report import Report, exhibits, headline, obligation_lines
from reductions.problems.base import DecisionProblem
from reductions.problems.registry import provides
from workbench import InputError, Problem, Rule
from workbench.display import html
from workbench.display.embedded import image
from workbench.model.frozen import to_html
from workbench.processes.blame import blamed

_COLOURS = {"passed": html.GOOD, "failed": html.BAD}


@to_html.register
def _report(report: Report) -> str:
    lines = [
        (html.badge(status, _COLOURS.get(status, html.NEUTRAL)), name, meaning)
        for status, name, meaning in obligation_lines(report)
    ]
    lines += [
        (
            html.badge(link.status, _COLOURS.get(link.status, html.NEUTRAL)),
            f"link {i}",
            headline(link),
        )
        for i, link in enumerate(report.links, 1)
    ]
    parts = [_title(headline(report)), html.table(lines), *map(html.caption, report.notes)]
    if report.growth is not None:
        parts.append(_growth(report.growth))
    for title, found in exhibits(report):
        parts += [_title(title), _counterexample(found)]
    return html.block(*parts)


@to_html.register
def _growth(growth: Growth) -> str:
    return html.caption(growth.summary()) + (html.table(growth.table()) if growth.rungs else "")


@to_html.register
def _counterexample(found: Counterexample) -> str:
    source, *target = ends_of(found)
    shown = [_end(source, "The input", {}, "")]
    shown += [_end(end, "It became", found.key, found._guessed_key) for end in target]
    ends = [
        f'<div style="flex:0 1 auto;max-width:34em;overflow-x:auto">{end}</div>' for end in shown
    ]
    row = f'<div style="display:flex;flex-wrap:wrap;gap:2.5em">{"".join(ends)}</div>'
    broken = html.badge(found.obligation, html.BAD)
    return html.block(f'<p style="margin:.4em 0">{broken} {html.text(found.message)}</p>', row)


def _end(end: End, heading: str, key: Mapping[str, str], guess: str) -> str:
    parts = [html.caption(f"{heading}: {end.problem.name}"), *_pictures(end, key)]
    lines = end.lines()
    if guess:
        lines.append(("key", guess))
    return "".join([*parts, html.table(lines)])


def _pictures(end: End, key: Mapping[str, str]) -> Iterator[str]:
    from reductions.display.drawings import drawings
    from workbench.display.style import Picture

    if provides(end.problem, DecisionProblem.draw):
        figure = Picture(3.2, 2.8)
        try:
            end.problem.draw(figure.add_subplot(), *end.instance, end.certificate)
            yield image(figure, "the instance")
        except Exception as error:
            yield html.caption(f"{end.problem.name}.draw raised {blamed(error)}")
        return
    for figure, caption in drawings(end.problem, end.instance, end.certificate):
        yield image(figure, "the instance") + (html.caption(caption) if caption else "")
    for part in end.instance:
        if isinstance(part, Problem):
            yield _table(part, end.certificate, key)


def _table(problem: Problem, rule: Any, key: Mapping[str, str]) -> str:
    with suppress(InputError):  # The fault may be that the rule does not fit the table.
        return html.database_table(problem.database, rule if isinstance(rule, Rule) else None, key)
    return html.database_table(problem.database, None, key)


def _title(title: str) -> str:
    return f'<p style="margin:1em 0 .2em"><b>{html.text(title)}</b></p>'
