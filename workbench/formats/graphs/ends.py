"""Which two columns of an edge list hold the ends."""

import re
from itertools import combinations, permutations
from operator import eq

from workbench.formats.choice import Rank
from workbench.formats.grids.header import counts_up
from workbench.formats.grids.names import ID, are_dates, plain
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
    def __init__(self, sheet: Sheet, header: bool) -> None:
        width = min(max(sheet.widths), _COLUMNS_TRIED)
        cells = [sheet.column(j, header) for j in range(max(width, 2))]
        self.cells = [[c.removesuffix(".0") for c in column] for column in cells]
        self.values = [{*column} - {"", *sheet.nulls} for column in self.cells]
        self.kinds = list(map(_kind, self.values))

    def overlap(self, pair: Pair) -> float:
        """The share of labels that occur at both ends. Ends are seldom equal."""
        i, j = pair
        loops = sum(u == v != "" for u, v in zip(self.cells[i], self.cells[j], strict=True))
        if loops > max(1, len(self.cells[i]) // 5) or "date" in (self.kinds[i], self.kinds[j]):
            return 0
        return len(self.values[i] & self.values[j]) / max(1, len(self.values[i] | self.values[j]))

    def common(self, pair: Pair) -> int:
        return len(self.values[pair[0]] & self.values[pair[1]])

    def is_a_clock(self, j: int) -> bool:
        """Does column j hold dates, ids, or times that are longer than the numbers beside them?"""
        later = min(map(len, self.values[j]), default=0) > max(
            map(len, self.values[j + 1]), default=0
        )
        return self.kinds[j] == "date" or self.is_key(j) or (self.kinds[j] == "whole" and later)

    def alike(self, pair: Pair) -> bool:
        return self.kinds[pair[0]] == self.kinds[pair[1]] in ("whole", "word")

    def is_key(self, j: int) -> bool:
        return len(self.values[j]) == len(self.cells[j])


def likely_ends(sheet: Sheet, header: bool) -> list[tuple[Rank, Pair]]:
    """The pairs that are worth trying, the likeliest first."""
    if header and (named := named_ends(sheet.top)):
        return [(Rank.CERTAIN, named)]
    table = _Columns(sheet, header)
    width = len(table.cells)
    start = min(sheet.row_numbers(header)[0], width - 2)
    first, later = (start, start + 1), (start + 1, start + 2)
    own = Rank.PLAIN if table.overlap(first) else Rank.POSSIBLE
    if width == start + 2:
        return [(own if table.overlap(first) or not _measures(table, first) else Rank.NONE, first)]

    usual = named_ends(sheet.top[:width], sure=False) if header else None
    if usual == first:
        return [(Rank.LIKELY, first)]
    if usual and min(usual) >= start and table.alike(usual):
        if not table.overlap(first):
            return [(Rank.LIKELY, usual)]
        if table.overlap(usual):
            if table.is_key(start):
                return [(Rank.LIKELY, usual)]
            return [(Rank.LIKELY, usual), (Rank.POSSIBLE, first)]
    if table.is_key(start) and table.alike(later):
        if header and ID.fullmatch(plain(sheet.names(header)[start])) and table.overlap(later):
            if table.overlap(first):
                return [(Rank.LIKELY, later), (Rank.POSSIBLE, first)]
            return [(Rank.LIKELY, later)]
        if counts_up(table.cells[start]) and (table.overlap(later) or not table.alike(first)):
            # Row numbers, or a path or a tree whose nodes are in order.
            path = table.cells[start][1:] == table.cells[start + 1][:-1]
            loops = any(map(eq, table.cells[start + 1], table.cells[start + 2]))
            as_they_come = table.alike(first) and (path or len(table.cells[0]) < 4 or loops)
            pairs = [first, later] if as_they_come else [later, first]
            if table.overlap(later) and not table.alike(first):
                return [(Rank.PLAIN, pairs[0])]
            return [(Rank.PLAIN, pairs[0]), (Rank.POSSIBLE, pairs[1])]
    return _by_overlap(sheet, table, first, header)


def _by_overlap(
    sheet: Sheet, table: _Columns, first: Pair, header: bool
) -> list[tuple[Rank, Pair]]:
    """The first two columns, unless two others have far more labels in common."""
    start, width, own = first[0], len(table.cells), table.overlap(first)
    alike = filter(table.alike, combinations(range(start, width), 2))
    # Two columns of classes or scores overlap too, but in few labels.
    best = max(alike, key=lambda pair: table.overlap(pair) * table.common(pair), default=first)
    around, counts = (start, start + 2), [len(values) for values in table.values[start:]]
    if table.kinds[start + 1] == "word" and table.alike(around) and not own:
        # A relation between the ends.
        if table.overlap(around) or table.kinds[start] == "whole":
            return [(Rank.LIKELY, around)]
        if counts[1] < min(counts[0], counts[2]):
            pairs = [around, first] if counts[2] > 2 else [first, around]
            pairs = pairs[: 1 if counts[2] > 10 * counts[1] else 2]
            return [(Rank.POSSIBLE, pair) for pair in pairs]

    names = list(map(plain, sheet.top[start:])) if header else []
    ids = bool(names) and all(name.endswith("id") for name in names[:2])
    ids |= any(map(_WEIGHT.fullmatch, names[2:3]))
    wide = width - start > 4 - header and own < 0.1 and not ids
    rank = Rank.NONE if wide or _measures(table, first) else Rank.PLAIN if own else Rank.POSSIBLE
    later = (start + 1, start + 2)
    after_a_key = table.is_a_clock(start) and table.alike(later) and min(counts[1:3]) > 2
    if after_a_key and not own and not table.overlap(best) and not ids:
        # Two sides with no node in common, after a time or an id.
        return [(rank, first), (min(rank, Rank.POSSIBLE), later)]
    if best == first or (own and table.overlap(best) < 2 * own + 0.25):
        return [(rank, first)]
    if table.common(best) < 3 and table.overlap(best) < 0.25:
        return [(rank, first)]
    # Among whole numbers, a weight may equal a node by chance.
    aside = start not in best and not own and len(table.cells[0]) > 3 and table.is_a_clock(start)
    if table.kinds[best[0]] == "word" or aside:
        if table.alike(first):
            return [(Rank.LIKELY, best), (min(rank, Rank.POSSIBLE), first)]
        return [(Rank.LIKELY, best)]
    return [(rank, first), (Rank.POSSIBLE, best)] if rank else [(rank, best)]


def _measures(table: _Columns, pair: Pair) -> bool:
    return any(table.kinds[j] in ("measure", "date") for j in pair)


def _kind(values: set[str]) -> str:
    some = sorted(values)[:: max(1, len(values) // 100)]
    if all(whole_number(value) is not None or value.isdecimal() for value in some):
        return "whole"
    return "measure" if all(map(marks_that_fit, some)) else "date" if are_dates(some) else "word"
