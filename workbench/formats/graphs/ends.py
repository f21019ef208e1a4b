"""Which two columns of an edge list hold the ends. Named signs speak for or against each pair of
columns, and the pair with the greatest weight wins."""

import re
from collections.abc import Callable
from itertools import combinations, permutations

from workbench.formats.choice import Rank
from workbench.formats.grids.header import counts_up
from workbench.formats.grids.names import ID, are_dates, are_ids, plain
from workbench.formats.grids.numerals import marks_that_fit, whole_number
from workbench.formats.grids.sheet import Sheet

Pair = tuple[int, int]

_COLUMNS_TRIED = 12
_NOUN = r"(node|vertex|user|name)?(id|name)?"
_SURE = re.compile(rf"(source|src|from){_NOUN} (target|tgt|dst|dest|destination|to){_NOUN}")
_WEIGHT = re.compile(r"weight|rating|count|strength|time(stamp)?")
# These could be nodes too, or name other things than ends.
_USUAL = re.compile(
    r"u v|i j|a b|start end|head tail|subject object|parent child|follower followee|user item"
    r"|citing cited|(sender|origin) (receiver|recipient|dest|destination)"
    r"|(?P<stem>[a-z]+)(1 (?P=stem)2|0 (?P=stem)1|a (?P=stem)b|x (?P=stem)y)"
    r"|(source|from|start|home)(?P<tail>[a-z]*) (target|to|end|away)(?P=tail)"
    r"|(?P<lead>[a-z]+)(source|from) (?P=lead)(target|to)"
)


def named_ends(row: list[str], sure: bool = True) -> Pair | None:
    """The columns that a header such as "source,target" names, or else one like "user1,user2"."""
    words, pattern = list(map(plain, row[:100])), _SURE if sure else _USUAL
    pairs = permutations(range(len(words)), 2)
    return next(((i, j) for i, j in pairs if pattern.fullmatch(f"{words[i]} {words[j]}")), None)


class _Columns:
    """A sample, by columns. `start` is the first that does not only number the rows. Each public
    method is a sign, which the columns i < j show or not."""

    def __init__(self, sheet: Sheet, header: bool) -> None:
        width = max(2, min(max(sheet.widths), _COLUMNS_TRIED))
        self.cells = [[c.removesuffix(".0") for c in sheet.column(j, header)] for j in range(width)]
        self.values = [{*column} - {"", *sheet.nulls} for column in self.cells]
        self.kinds = list(map(_kind, self.values))
        self.names = [*map(plain, sheet.names(header)), "", ""]
        self.usual = named_ends(sheet.top[:width], sure=False) if header else None
        self.start = min(sheet.row_numbers(header)[0], width - 2)

    def come_first(self, i: int, j: int) -> bool:
        return (i, j) == (self.start, self.start + 1)

    def have_usual_names(self, i: int, j: int) -> bool:
        return {i, j} == {*(self.usual or ())}

    def are_called_ids_or_have_a_weight(self, i: int, j: int) -> bool:
        ids = self.names[i].endswith("id") and self.names[j].endswith("id")
        return j == i + 1 and (ids or bool(_WEIGHT.fullmatch(self.names[j + 1])))

    def share_labels(self, i: int, j: int) -> bool:
        """But are seldom equal in one row, as two classes or scores are."""
        is_seldom = self._loops(i, j) <= max(1, len(self.cells[i]) // 5)
        return is_seldom and not self.values[i].isdisjoint(self.values[j])

    def share_words(self, i: int, j: int) -> bool:
        """A weight may equal a node's number by chance, but hardly its name."""
        are_many = len(self.values[i] | self.values[j]) > 3
        return self.kinds[i] == "word" and are_many and self.share_labels(i, j)

    def make_a_loop(self, i: int, j: int) -> bool:
        return self._loops(i, j) > 0

    def share_many_labels(self, i: int, j: int) -> bool:
        common, all_ = self.values[i] & self.values[j], self.values[i] | self.values[j]
        return self.share_labels(i, j) and 3 * len(common) > len(all_)

    def follow_a_clock(self, i: int, j: int) -> bool:
        """A column of dates, of ids, or of times, which are longer than the labels."""
        if (i, j) != (self.start + 1, self.start + 2):
            return False
        before, labels = self.values[i - 1], self.values[i] | self.values[j]
        is_long = min(map(len, before), default=0) > max(map(len, labels), default=0)
        is_unique = len(before) == len(self.cells[i]) > 2
        is_serial = self.kinds[i - 1] == "word" and are_ids(before) and before.isdisjoint(labels)
        is_id = is_unique and (is_serial or ID.fullmatch(self.names[i - 1]))
        is_time = self.kinds[i - 1] == "whole" and is_long
        return bool(self.kinds[i - 1] == "date" or is_time or is_id)

    def follow_a_count(self, i: int, j: int) -> bool:
        """Row numbers, unless they are the nodes of a path."""
        if (i, j) != (self.start + 1, self.start + 2) or len(self.cells[i]) < 4:
            return False
        return counts_up(self.cells[i - 1]) and self.cells[i - 1][1:] != self.cells[i][:-1]

    def stand_around_a_relation(self, i: int, j: int) -> bool:
        """As in `a knows b`."""
        if (i, j) != (self.start, self.start + 2) or self.kinds[i + 1] != "word":
            return False
        between, labels = self.values[i + 1], self.values[i] | self.values[j]
        return between.isdisjoint(labels) and len(between) < len(labels) - 1

    def differ_in_kind(self, i: int, j: int) -> bool:
        return self.kinds[i] != self.kinds[j]

    def hold_measures(self, i: int, j: int) -> bool:
        return not {self.kinds[i], self.kinds[j]}.isdisjoint(["measure", "date"])

    def hold_few_labels(self, i: int, j: int) -> bool:
        """Too few to make so many different edges."""
        edges = set(zip(self.cells[i], self.cells[j], strict=True))
        return 4 * len(edges) < 3 * len(self.cells[i])

    def _loops(self, i: int, j: int) -> int:
        return sum(u == v != "" for u, v in zip(self.cells[i], self.cells[j], strict=True))


_SIGNS: dict[Callable[[_Columns, int, int], bool], int] = {
    _Columns.have_usual_names: 8,
    _Columns.come_first: 5,
    _Columns.follow_a_clock: 7,
    _Columns.follow_a_count: 7,
    _Columns.stand_around_a_relation: 6,
    _Columns.are_called_ids_or_have_a_weight: 1,
    _Columns.share_labels: 2,
    _Columns.share_many_labels: 2,
    _Columns.share_words: 4,
    _Columns.make_a_loop: -1,
    _Columns.hold_few_labels: -3,
    _Columns.differ_in_kind: -5,
    _Columns.hold_measures: -9,
}
_STRONG = _CLEAR_LEAD = 4
"""A pair needs one sign of this weight, or labels in common, to be considered at all."""


def likely_ends(sheet: Sheet, header: bool) -> list[tuple[Rank, Pair]]:
    """The best pair, and the next unless it is clearly worse."""
    if header and (named := named_ends(sheet.top)):
        return [(Rank.CERTAIN, named)]
    table = _Columns(sheet, header)
    weight = {}
    for pair in combinations(range(table.start, len(table.cells)), 2):
        shown = [each for sign, each in _SIGNS.items() if sign(table, *pair)]
        share = table.share_labels if len(table.cells) < 4 else table.share_many_labels
        if max(shown, default=0) >= _STRONG or share(*pair):
            weight[pair] = sum(shown)
    best, *others = sorted(weight, key=lambda pair: -weight[pair])
    rivals = [pair for pair in others[:1] if weight[best] - weight[pair] < _CLEAR_LEAD]
    rank = _rank(table, best, header)
    return [(rank, best), *((min(rank, Rank.POSSIBLE), pair) for pair in rivals)]


def _rank(table: _Columns, pair: Pair, header: bool) -> Rank:
    """How much the file looks like an edge list at all."""
    others = len(table.cells) - table.start - 2
    if table.have_usual_names(*pair) and others:
        return Rank.LIKELY
    if table.hold_measures(*pair):
        return Rank.PLAIN if not others and table.share_labels(*pair) else Rank.NONE
    if table.share_labels(*pair):
        return Rank.PLAIN
    # Two sides may have no node in common. But with many columns, it is more likely a table.
    signs = (
        table.are_called_ids_or_have_a_weight,
        table.stand_around_a_relation,
        table.follow_a_clock,
    )
    is_narrow = others + header <= 2 + any(sign(*pair) for sign in signs)
    return Rank.POSSIBLE if is_narrow else Rank.NONE


def _kind(values: set[str]) -> str:
    some = sorted(values)[:: max(1, len(values) // 100)]
    if all(whole_number(value) is not None or value.isdecimal() for value in some):
        return "whole"
    return "measure" if all(map(marks_that_fit, some)) else "date" if are_dates(some) else "word"
