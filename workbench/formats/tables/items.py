"""Rows seen as lists of items: how much they look like that, and the database that they make."""

from collections import Counter
from collections.abc import Collection
from functools import cached_property
from itertools import chain, zip_longest

from workbench.formats.doubts import note_lookalikes
from workbench.formats.grids.grid import NULLS, Rows
from workbench.formats.grids.numerals import marks_that_fit, whole_number
from workbench.formats.options import Options
from workbench.formats.source import Source
from workbench.formats.tables.cells import null_texts
from workbench.model import Database

PADDING = ("", "nan", "NaN", "<NA>")
"""What pandas and numpy write for no item."""
_COLUMNS_JUDGED = 100


class Lists:
    """The evidence in a sample of rows. In baskets no position has a meaning of its own."""

    def __init__(self, rows: Rows, padding: Collection[str] = PADDING) -> None:
        self.rows = rows
        self.lists = [[cell for cell in row if cell not in padding] for row in rows]
        self.counts = Counter(chain.from_iterable(self.lists))
        columns = zip_longest(*(row[:_COLUMNS_JUDGED] for row in rows), fillvalue="")
        self.columns = [[cell for cell in column if cell in self.counts] for column in columns]

    @cached_property
    def whole(self) -> bool:
        """Are the items numbered, as in FIMI's files?"""
        return all(item.removesuffix(".0").isdecimal() for item in self.counts)

    @cached_property
    def measured(self) -> bool:
        """Does a column hold measurements, or one hold numbers and another words?"""
        if self.whole:
            return False
        kinds = set()
        for column in self.columns:
            values = list(dict.fromkeys(column))[:50]
            numbers = [value for value in values if marks_that_fit(value)]
            if 2 * sum(not n.removesuffix(".0").isdecimal() for n in numbers) > len(values):
                return True
            if 2 * len(column) > len(self.rows):
                kinds.add(2 * len(numbers) > len(values))
        return len(kinds) > 1

    @cached_property
    def repeats(self) -> float:
        """The share of cells that repeat an earlier one of their row."""
        return sum(len(each) - len(set(each)) for each in self.lists) / max(1, self.counts.total())

    @property
    def like_items(self) -> bool:
        """A basket may hold an item twice, but a table of yes and no is mostly repeats."""
        few = len(self.counts) <= max(map(len, self.lists), default=0)
        return not self.measured and self.repeats <= (0.2 if few else 0.4)

    @cached_property
    def _moving(self) -> set[str]:
        places = Counter(chain.from_iterable(map(set, self.columns)))
        return {item for item, count in places.items() if count > 1}

    @cached_property
    def shared(self) -> bool:
        """Do items turn up at different positions?"""
        recurring = sum(count > 1 for count in self.counts.values())
        return bool(self._moving) and 4 * len(self._moving) >= recurring

    @cached_property
    def mixed(self) -> bool:
        """Do they so much that each of three columns or more is largely such items?"""
        columns = list(filter(None, self.columns))[:3]
        return len(columns) > 2 and all(
            3 * sum(cell in self._moving for cell in column) >= len(column) for column in columns
        )

    @cached_property
    def packed(self) -> bool:
        """Is every empty cell to the right of every item?"""
        return all(all(row[: len(each)]) for row, each in zip(self.rows, self.lists, strict=True))

    @cached_property
    def padded(self) -> float:
        """The share of rows with fewer items than the fullest."""
        most = max(map(len, self.lists), default=0)
        return sum(len(each) < most for each in self.lists) / max(1, len(self.lists))

    @property
    def ascending(self) -> bool:
        return all(each == sorted(each, key=lambda item: (len(item), item)) for each in self.lists)

    def chance_of(self, row: Collection[str]) -> float:
        """How likely one more basket is to hold only new items, as many as `row` (Good, 1953)."""
        once = sum(count == 1 for count in self.counts.values())
        return float(((once + 1) / (self.counts.total() + 1)) ** min(len(row), 50))


def basket_table(
    source: Source, rows: Rows, options: Options, padding: Collection[str] = PADDING
) -> Database:
    """A basket for each of `rows`, even an empty one."""
    items = dict.fromkeys(chain.from_iterable(rows)).keys()
    nulls = null_texts(items, options.null, [*NULLS, *padding]) & items
    note_lookalikes(source, items - nulls, "items")
    source.guesses["null"] = list(NULLS if options.null is None else options.null)
    if options.null is None and (marks := nulls - {*padding}):
        kept = sorted(nulls - marks - {""}) or [""]
        source.doubt(f"{max(marks)!r} is read as null; if it is an item", null=kept)
    # pandas writes a column of numbers that has gaps as floats.
    floats = (item for item in items if item.endswith(".0"))
    renamed = {item: item[:-2] for item in floats if whole_number(item) is not None}
    if nulls or renamed:
        rows = [[renamed.get(c, c) for c in row if c not in nulls] for row in rows]
    return Database.from_baskets(rows)


def without_blanks(source: Source, rows: Rows, options: Options) -> Rows:
    """Blank rows are no baskets, unless the options say so."""
    if options.empty_rows:
        return rows
    last = next((i for i in reversed(range(len(rows))) if any(rows[i])), -1)
    kept = [row for row in rows if any(row)]
    if (blank := last + 1 - len(kept)) and options.empty_rows is None:
        source.doubt(
            f"blank rows ({blank:,}) are not counted; if they are baskets", empty_rows=True
        )
    return kept
