"""An edge list: two nodes in each row, among other columns or not. A node alone is isolated."""

import re
from collections.abc import Iterator
from itertools import chain
from typing import Any

from workbench.formats.choice import Layout, Proposal, Rank
from workbench.formats.graphs.ends import likely_ends, named_ends
from workbench.formats.graphs.header import is_header
from workbench.formats.graphs.listed import Listed, from_pairs
from workbench.formats.grids.grid import NULLS, NULLS_AMONG_NUMBERS, Rows
from workbench.formats.grids.names import plain
from workbench.formats.grids.numerals import marks_that_fit, whole_number
from workbench.formats.grids.sheet import Sheet
from workbench.formats.options import Options
from workbench.formats.source import shown
from workbench.model import limits

_LIKE_A_MATRIX = "this looks like a matrix, but it is not square or not all numbers"


def fits(sheet: Sheet) -> Iterator[Proposal]:
    headers = is_header(sheet)
    for header in headers:
        found = likely_ends(sheet, header) if not sheet.options.ends else []
        found = found or [(Rank.CERTAIN, _ends(sheet, sheet.options, header))]
        for rank, ends in found if header == headers[0] else found[:1]:
            objection, line = _objection(sheet, header, ends)
            if objection and not sheet.options.ends:
                rank = Rank.NONE
            elif not rank:
                objection = "this looks like a table: no two columns hold the same nodes"
            if len(headers) > 1:
                rank = min(rank, Rank.LIKELY if header == headers[0] else Rank.POSSIBLE)
            options: dict[str, Any] = {"header": header} if len(headers) > 1 or header else {}
            what = "an edge list"
            if options:
                what += " with a header" if header else " without a header"
            if max(sheet.widths) > 2:
                options["ends"] = sheet.option_for(ends, header)
                names = [shown(sheet.names(header)[j]) if header else j + 1 for j in ends]
                what += f", by columns {names[0]} and {names[1]}"
            forcible = max(sheet.widths) > 1 and objection != _LIKE_A_MATRIX
            yield Proposal(rank, what, options, objection, line, can_be_forced=forcible)


def read(sheet: Sheet, options: Options) -> Listed:
    source, header = sheet.source, bool(options.header)
    ends = _ends(sheet, options, header) if options.ends else (0, 1)
    body = sheet.filled.after(header)
    cells = [
        [row[j] for j in ends if j < len(row)]
        for row in body.rows
        if not header or row != sheet.top
    ]
    texts = dict.fromkeys(chain.from_iterable(cells)).keys()
    nulls = {"", *(options.null or ())}
    if options.null is None and not sheet.grid.typed:
        marks = {text for text in texts if text in NULLS or text.lower() in NULLS_AMONG_NUMBERS}
        if marks and all(whole_number(text) is not None for text in texts - marks):
            nulls |= marks
        elif missing := sorted(marks & {"NA", "nan", "NaN", "?", "None"}):
            source.doubt(f"{missing[0]!r} is read as a node; if it is no end", null=missing)
    source.tell(lambda: f"reading: {len(cells):,} edges")
    pairs = cells if nulls.isdisjoint(texts) else [[c for c in p if c not in nulls] for p in cells]
    if _is_bipartite(sheet, options, ends, pairs):
        sides = (
            [sheet.names(header)[j] for j in ends]
            if header and max(sheet.widths) > 1
            else ["left", "right"]
        )
        named = [
            [f"{s} {c}" for s, c in zip(sides, pair, strict=False) if c not in nulls]
            for pair in cells
        ]
        limits.NODES.check(len(nodes := list(dict.fromkeys(chain(*named)))), "the file has")
        return Listed(nodes, [(pair[0], pair[1]) for pair in named if len(pair) == 2])
    return from_pairs(source, pairs)


def _is_bipartite(sheet: Sheet, options: Options, ends: tuple[int, int], pairs: Rows) -> bool:
    """Does each end number its own nodes, so that user 1 is not film 1?"""
    if options.bipartite is not None:
        return options.bipartite
    if not sheet.grid.typed and re.match(rb"%\s*bip\b", sheet.source.data):
        return True
    names = [plain(name) for j, name in enumerate(sheet.top) if j in ends]
    known = named_ends(sheet.top) or named_ends(sheet.top, sure=False)
    if options.header and not known and all(name.endswith("id") for name in names):
        whole = [pair for pair in pairs if len(pair) == 2]
        if not {u for u, _ in whole}.isdisjoint(v for _, v in whole):
            both = "an id is the same node in both columns; if each has nodes of its own"
            sheet.source.doubt(both, bipartite=True)
    return False


def _ends(sheet: Sheet, options: Options, header: bool) -> tuple[int, int]:
    ends = sheet.positions(options.ends, header)
    if len(ends) != 2 or ends[0] == ends[1]:
        raise sheet.source.error(f"an edge has two ends, so name two columns, not {len({*ends})}")
    return ends[0], ends[1]


def _objection(sheet: Sheet, header: bool, ends: tuple[int, int]) -> tuple[str, int | None]:
    body = sheet.filled.after(header)
    rows, lone = body.rows[:2000], [i for i, row in enumerate(body.rows) if len(row) == 1]
    words = [i for i in lone if whole_number(body.rows[i][0]) is None]
    if words and len(lone) == len(body.rows):
        return "no line has two nodes", body.lines[0]
    numbered = all(whole_number(row[0]) is not None for row in rows if len(row) > 1)
    if numbered and ends == (0, 1) and 0 < len(words) < len(body.rows) - len(lone):
        lone_word = shown(body.rows[words[0]][0])
        return f"{lone_word} is no edge; has it another separator?", body.lines[words[0]]
    nodes = {row[j] for row in rows for j in ends if j < len(row)}
    if len(sheet.top) > 3 and len(rows) > 3 and {*map(whole_number, nodes)} <= {0, 1}:
        return _LIKE_A_MATRIX, None
    widths = {len(row) for row in body.rows} - {1}
    # A weight that only some edges have is harmless, if it cannot be a node or a part of one.
    extra = [cell for row in rows for cell in row[2:] if cell]
    numbered = all(map(marks_that_fit, nodes))
    weights = all(marks_that_fit(c) and not (numbered and c.isdecimal()) for c in extra)
    if len(widths) > 1 and not header and not weights:
        width = next(len(row) for row in body.rows if len(row) > 1)
        odd = next(i for i, row in enumerate(body.rows) if len(row) not in (1, width))
        uneven = f"this line has {len(body.rows[odd])} fields and earlier ones {width}"
        return f"{uneven}, but an edge list has one edge on each line", body.lines[odd]
    return "", None


LAYOUT = Layout("edges", fits, read, ("ends",))
