"""The one place where a layout is chosen. Each says how well it fits, and one rule decides."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from enum import IntEnum
from typing import Any, Generic, NamedTuple, TypeVar

from workbench.formats.grids.sheet import Sheet
from workbench.formats.options import Options
from workbench.formats.source import FileError

T = TypeVar("T")

_MOST_RIVALS = 4


class Rank(IntEnum):
    NONE = 0
    """Does not fit, and is used only if the user names it."""
    POSSIBLE = 1
    PLAIN = 2
    """Nothing speaks against it, and nothing for it."""
    LIKELY = 3
    CERTAIN = 4
    """So evident that other readings are not worth a note."""


@dataclass(frozen=True)
class Proposal:
    """One way to read a sheet. `options` select it in full, and it is read by those alone, so that
    a `try:` gives just what it promises. `what` goes on from "read as"."""

    rank: Rank
    what: str
    options: Mapping[str, Any] = field(default_factory=dict)
    objection: str = ""
    line: int | None = None
    can_be_forced: bool = True


@dataclass(frozen=True)
class Layout(Generic[T]):
    """`takes` are the options that only some layouts have: giving one rules out the others."""

    name: str
    fits: Callable[[Sheet], Iterable[Proposal]]
    read: Callable[[Sheet, Options], T]
    takes: tuple[str, ...] = ()
    family: str = ""


class Choice(NamedTuple, Generic[T]):
    layout: Layout[T]
    fit: Proposal

    def read(self, sheet: Sheet) -> T:
        return self.layout.read(sheet, replace(sheet.options, **self.fit.options))


def choose(sheet: Sheet, layouts: Sequence[Layout[T]]) -> Choice[T]:
    """The best fit, and on a tie the earliest. Other fits get a note, and no fit is a refusal."""
    source, eligible = sheet.source, _eligible(sheet, layouts)
    choices = [Choice(layout, fit) for layout in eligible for fit in layout.fits(sheet)]
    choices.sort(key=lambda choice: -choice.fit.rank)
    if not choices:
        names = " or ".join(layout.name for layout in eligible)
        raise source.error(f"the rows are not laid out as {names}")

    def flags(choice: Choice[T]) -> dict[str, Any]:
        # The first layout of a family goes by the family's name, unless that would select another.
        family = choice.layout.family
        best = next(other for other in choices if other.layout.family == family)
        first = next(layout for layout in layouts if layout.family == family)
        short = family and best.layout is choice.layout is first
        return {"format": family if short else choice.layout.name, **choice.fit.options}

    best, *rivals = choices
    forced = sheet.options.format is not None and best.fit.can_be_forced
    if best.fit.rank is Rank.NONE and not forced:
        offers = [(c.fit.what, flags(c)) for c in choices if c.fit.can_be_forced]
        raise _refusal(sheet, [choice.fit for choice in choices], offers)
    if best.fit.rank is not Rank.CERTAIN:
        for rival in [rival for rival in rivals if rival.fit.rank][:_MOST_RIVALS]:
            source.doubt(f"read as {best.fit.what}; if it is {rival.fit.what}", **flags(rival))
    return best


def ranked_guesses(
    rank: Rank, header: Sequence[bool], skipped: Sequence[int] = (0,)
) -> Iterator[tuple[Rank, bool, int]]:
    """Guesses at a header and at the columns to skip list their answers, the likeliest first. This
    gives the likeliest of both at `rank`, and then a change to either as possible."""
    in_doubt = len(header) > 1 or len(skipped) > 1
    yield min(rank, Rank.LIKELY) if in_doubt else rank, header[0], skipped[0]
    yield from ((min(rank, Rank.POSSIBLE), other, skipped[0]) for other in header[1:])
    yield from ((min(rank, Rank.POSSIBLE), header[0], other) for other in skipped[1:])


def _eligible(sheet: Sheet, layouts: Sequence[Layout[T]]) -> list[Layout[T]]:
    named = sheet.options.format
    eligible = [layout for layout in layouts if named in (None, layout.name, layout.family)]
    for option in dict.fromkeys(option for layout in layouts for option in layout.takes):
        if sheet.options.is_given(option):
            # Where the user has named a layout, an option that it does not take is passed over.
            eligible = [layout for layout in eligible if option in layout.takes] or eligible
    return eligible


def _refusal(
    sheet: Sheet, fits: list[Proposal], offers: list[tuple[str, dict[str, Any]]]
) -> FileError:
    # A later layout is a more special one, and so is its objection.
    cause = next((fit for fit in reversed(fits) if fit.objection), fits[0])
    message = cause.objection or "no layout fits the rows"
    if not offers:
        return sheet.source.error(message, cause.line)
    (what, flags), *others = offers
    error = sheet.source.error(f"{message}. If it is {what}", cause.line, **flags)
    for what, flags in others[:_MOST_RIVALS]:
        error.add_note(sheet.source.with_hint(f"if it is {what}", flags))
    return error
