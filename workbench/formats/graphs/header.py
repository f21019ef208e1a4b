"""Whether an edge list's first row is a header. The first sign that has an answer decides."""

from itertools import chain

from workbench.formats.graphs.ends import named_ends
from workbench.formats.grids.grid import NULLS
from workbench.formats.grids.header import NO, PROBABLY, PROBABLY_NOT, UNDECIDED, YES, counts_up
from workbench.formats.grids.names import are_ids, plain
from workbench.formats.grids.numerals import marks_that_fit
from workbench.formats.grids.sheet import Sheet

Answers = tuple[bool, ...]

_COLUMNS_JUDGED = 50


class _Rows:
    def __init__(self, sheet: Sheet) -> None:
        self.sheet, (self.top, *self.rest) = sheet, sheet.sample
        width = min(len(self.top), _COLUMNS_JUDGED)
        self.columns = [{*sheet.column(j, header=True)} - {*NULLS} for j in range(width)]
        self.numbers = [bool(cells) and all(map(marks_that_fit, cells)) for cells in self.columns]
        self.words = [cell not in NULLS and not marks_that_fit(cell) for cell in self.top]
        self.nodes = set[str]().union(*self.columns[:2])
        self.recurs = not {*self.top[:2]}.isdisjoint(cell for row in self.rest for cell in row[:3])


def is_header(sheet: Sheet) -> Answers:
    """The answers that are worth trying, the likeliest first."""
    rows = _Rows(sheet)
    signs = (_names_the_ends, _above_numbers, _from_pandas, _usual_names, _unlike_nodes)
    return sheet.stated_header or next(filter(None, (sign(rows) for sign in signs)), NO)


def _names_the_ends(rows: _Rows) -> Answers:
    given = {name for entry in rows.sheet.options.ends for name in entry.split(",")}
    named = named_ends(rows.top) or any(not name.isdecimal() for name in given & {*rows.top})
    after_an_index = len(rows.top) > 2 and not rows.top[0] and all(rows.top[1:])
    return YES if named or after_an_index else UNDECIDED if rows.rest else NO


def _above_numbers(rows: _Rows) -> Answers:
    """One node may have a name where all others have numbers."""
    pairs = list(zip(rows.words, rows.numbers, strict=False))[2 * rows.recurs :]
    return YES if any(map(all, pairs)) else UNDECIDED


def _from_pandas(rows: _Rows) -> Answers:
    """Columns without names are written as 0,1, which is also many a graph's first edge."""
    sheet = rows.sheet
    if len(rows.top) < 2 or rows.top[0] != "0" or not counts_up(rows.top):
        return UNDECIDED
    if not any(rows.numbers[:2]):
        return YES
    if sheet.spaced or sheet.grid.typed or sheet.filled.lines[0] > 1:
        return NO
    whole = all(map(str.isdecimal, rows.columns[-1]))
    return PROBABLY_NOT if rows.recurs and whole else PROBABLY


def _usual_names(rows: _Rows) -> Answers:
    """Such as user1,user2 or u,v, unless the nodes are called so too."""
    ends = named_ends(rows.top[:_COLUMNS_JUDGED], sure=False)
    if ends is None or not {rows.top[j] for j in ends}.isdisjoint(chain(*rows.rest)):
        return UNDECIDED
    name, nodes = rows.top[ends[0]], rows.columns[ends[0]]
    stem = plain(name).rstrip("01ax")
    if stem and all(plain(node).startswith(stem) for node in nodes):
        return UNDECIDED
    letters = all(len(cell) == 1 for cell in (name, *nodes))
    return UNDECIDED if letters else YES if len(stem) > 2 else PROBABLY


def _unlike_nodes(rows: _Rows) -> Answers:
    """Two words that never occur again."""
    if rows.recurs or len(rows.top) < 2 or not all(rows.words[:2]):
        return UNDECIDED
    letters = {*map(len, rows.nodes)} == {1} and len(rows.top[0]) > 1
    if len(rows.rest) > 1 and (letters or (are_ids(rows.nodes) and not are_ids(rows.top[:2]))):
        return PROBABLY
    return PROBABLY_NOT if len(rows.rest) > 3 else NO
