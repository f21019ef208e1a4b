"""A grid as the layouts look at it: without its title, and with what they all ask of it."""

import re
from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

from workbench.formats.grids.grid import Grid, Rows
from workbench.formats.grids.header import counts_up, has_word_above_numbers, is_header
from workbench.formats.options import Options, is_portable, split_names
from workbench.formats.source import Source
from workbench.model.database import unknown_attribute

SAMPLE = 2_000
_SAMPLED_CELLS = 12_000
_INDEX = re.compile(r"|Unnamed: 0(\.\d+)*|rownames|\.\.\.1")


@dataclass
class Sheet:
    source: Source
    options: Options
    grid: Grid

    @cached_property
    def filled(self) -> Grid:
        return self.grid.filled()

    @property
    def top(self) -> list[str]:
        return self.filled.rows[0]

    @cached_property
    def sample(self) -> Rows:
        return self.filled.rows[: min(SAMPLE, max(50, _SAMPLED_CELLS // len(self.top)))]

    @cached_property
    def widths(self) -> Counter[int]:
        return Counter(map(len, self.filled.rows))

    @property
    def nearly_regular(self) -> bool:
        """Have nine rows in ten one width? Then the others may well be damage."""
        return 10 * max(self.widths.values()) >= 9 * self.widths.total()

    @property
    def spaced(self) -> bool:
        return self.source.guesses.get("separator") == " "

    @property
    def nulls(self) -> Collection[str]:
        if self.options.null is not None:
            return ("", *self.options.null)
        return self.grid.nulls

    @property
    def stated_header(self) -> tuple[bool, ...]:
        """What the user or the format says about a header, if anything."""
        stated = self.grid.header if self.options.header is None else self.options.header
        return () if stated is None else (stated,)

    @cached_property
    def header(self) -> tuple[bool, ...]:
        """Is the first row a table's header? The likeliest answer first, and none on a tie."""
        return self.stated_header or is_header(self.sample, self.nulls)

    def column(self, j: int, header: bool) -> list[str]:
        """The sample's cells in one column."""
        return [row[j] if j < len(row) else "" for row in self.sample[header:]]

    def row_numbers(self, header: bool) -> tuple[int, ...]:
        """How many columns on the left only number the rows, as pandas and R write them. The
        likeliest answer comes first."""
        if self.options.skip_columns is not None:
            return (self.options.skip_columns,)
        count, sure = 0, True
        while header and count < len(self.top) - 1 and _INDEX.fullmatch(self.top[count]):
            cells = [cell.removesuffix(".0") for cell in self.column(count, header)]
            if not all(map(str.isdecimal, cells)) or (2 * len(set(cells)) < len(cells)):
                break
            count, sure = count + 1, sure and counts_up(cells)
        if count:
            return (count,) if sure else (count, 0)
        first = self.column(0, header)
        from_zero = not header and len(first) > 2 and first[0] == "0" and counts_up(first)
        return (0, 1) if from_zero and len(self.top) > 1 else (0,)

    def names(self, header: bool) -> list[str]:
        """The columns' names as options give them. One that has none is I1, I2, …"""
        named = self.top if header else []
        unnamed = [""] * (max(self.widths) - len(named))
        return [name or f"I{j}" for j, name in enumerate([*named, *unnamed], 1)]

    def positions(self, entries: Iterable[str], header: bool) -> list[int]:
        """The columns that an option names. Unless all are names, numbers count from 1."""
        names = self.names(header)
        wanted = [name for entry in entries for name in split_names(entry, names)]
        numbers = [str(j) for j in range(1, len(names) + 1)]
        among = names if set(wanted) <= set(names) else numbers
        for name in wanted:
            if name not in names and name not in numbers:
                raise unknown_attribute(name, names)
        return [among.index(name) if name in among else names.index(name) for name in wanted]

    def option_for(self, columns: Sequence[int], header: bool) -> str:
        """The inverse of `positions`, in a form that survives any shell."""
        names = self.names(header)
        by_name = ",".join(names[j] for j in columns)
        unique = all(names.count(names[j]) == 1 and "," not in names[j] for j in columns)
        by_number = [str(j + 1) for j in columns]
        usable = header and unique and is_portable(by_name) and not by_name.startswith("-")
        return by_name if usable or set(by_number) <= set(names) else ",".join(by_number)


def with_corner(grid: Grid) -> None:
    """R's `write.table` and pandas' `to_string` leave out the cell above the rows' names. This
    puts it back, in a grid that begins with its header."""
    top, *rows = filter(any, grid.rows[:SAMPLE])
    if not rows or not all(top) or {len(row) for row in rows} != {len(top) + 1}:
        return
    first = [row[0] for row in rows]
    if len(set(first)) < len(first) or not any(row[-1] for row in rows):
        return
    named = has_word_above_numbers(["", *top], rows) and not has_word_above_numbers(
        rows[0], rows[1:]
    )
    numbered = all(map(str.isdecimal, first)) and not any(map(str.isdecimal, top))
    if (named and len(top) > 1) or (numbered and (counts_up(first) or len(top) > 1)):
        top.insert(0, "")
