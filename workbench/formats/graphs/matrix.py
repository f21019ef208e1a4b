"""An adjacency matrix, with or without labels. An entry that is not 0 is an edge."""

from collections.abc import Iterator
from itertools import chain

import numpy as np
from numpy.typing import NDArray

from workbench.formats.choice import Layout, Proposal, Rank
from workbench.formats.graphs.listed import Listed, labels
from workbench.formats.grids.grid import NULLS, Rows
from workbench.formats.grids.header import counts_up
from workbench.formats.grids.numerals import marks_that_fit, read_number
from workbench.formats.grids.sheet import Sheet
from workbench.formats.options import Options
from workbench.model import limits

_WORDS = dict.fromkeys(["true", "x", "t"], 1) | dict.fromkeys(["false", "f", "-", "nan", "inf"], 0)
_WORDS |= dict.fromkeys(map(str.lower, NULLS), 0)


def fits(sheet: Sheet) -> Iterator[Proposal]:
    options, m, width = sheet.options, len(_rows(sheet)), max(sheet.widths)
    found = []
    for header in sheet.stated_header or (False, True):
        labelled = width - (m - header)
        if labelled not in (0, 1) or options.skip_columns not in (None, labelled) or m == header:
            continue
        if len(_rows(sheet)[0]) < width - labelled:
            continue
        if entries := _entries(sheet, header, labelled):
            chosen = {"header": header, "skip_columns": labelled}
            what = (
                "an adjacency matrix with labels" if header or labelled else "an adjacency matrix"
            )
            found.append(Proposal(_rank(sheet, header, labelled, *entries), what, chosen))
    # Labels that are numbers make a larger matrix too, so on a tie the labels win.
    yield from reversed(found)
    if not found and options.format == "matrix":
        objection = f"an adjacency matrix is a square of numbers, and this is {m} × {width} cells"
        yield Proposal(Rank.NONE, "", objection=objection, can_be_forced=False)


def read(sheet: Sheet, options: Options) -> Listed:
    header, labelled = bool(options.header), options.skip_columns or 0
    entries = _entries(sheet, header, labelled)
    assert entries is not None
    adjacent = entries[0] != 0
    across, down = _names(sheet, header, labelled)
    names = down or across or [str(i) for i in range(len(adjacent))]
    if across and sorted(across) == sorted(down):
        adjacent = adjacent[:, np.argsort(across)[np.argsort(np.argsort(down))]]
    elif across and down and not _only_count(across):
        if not _only_count(down):
            raise sheet.source.error("the rows and the columns of the matrix have different labels")
        names = across
    nodes = list(labels(sheet.source, names).values())
    if len({*nodes}) < len(names):
        raise sheet.source.error("two rows of the matrix have the same label")
    triangular = not np.tril(adjacent, -1).any() or not np.triu(adjacent, 1).any()
    if not triangular and (adjacent != adjacent.T).any():
        sheet.source.doubt("edge directions dropped")
    rows, columns = np.triu(adjacent | adjacent.T).nonzero()
    limits.EDGES.check(len(rows), "the matrix has")
    return Listed(nodes, [(nodes[i], nodes[j]) for i, j in zip(rows, columns, strict=True)])


def _rows(sheet: Sheet) -> Rows:
    """A row of empty cells is an isolated node, where the matrix would be too short without it."""
    if len(sheet.filled.rows) < max(sheet.widths):
        return [row for row in sheet.grid.rows if row]
    return sheet.filled.rows


def _entries(sheet: Sheet, header: bool, labelled: int) -> tuple[NDArray[np.int32], bool] | None:
    """A code for each entry, which is 0 for no edge, and whether all are 0 or 1."""
    rows = [row[labelled:] for row in _rows(sheet)[header:]]
    if {*map(len, rows)} != {len(rows)}:
        return None
    numbers = {}
    for text in dict.fromkeys(chain.from_iterable(rows)):
        marks = marks_that_fit(text)
        if not marks and text.lower() not in _WORDS:
            return None
        numbers[text] = read_number(text, marks[0]) if marks else _WORDS[text.lower()]
    codes = {number: code for code, number in enumerate(dict.fromkeys([0, *numbers.values()]))}
    code = {text: codes[number] for text, number in numbers.items()}
    return np.array([[code[text] for text in row] for row in rows], np.int32), {*codes} <= {0, 1}


def _names(sheet: Sheet, header: bool, labelled: int) -> tuple[list[str], list[str]]:
    rows = _rows(sheet)
    n = len(rows) - header
    return rows[0][-n:] * header, [row[0] for row in rows[header:] if labelled]


def _only_count(names: list[str]) -> bool:
    """As pandas' 0, 1, … and R's V1, V2, … do."""
    return counts_up([name.lstrip("VX") for name in names])


def _rank(sheet: Sheet, header: bool, labelled: int, codes: NDArray[np.int32], flags: bool) -> Rank:
    n, (across, down) = len(codes), _names(sheet, header, labelled)
    if len({*across}) < len(across) or len({*down}) < len(down) or "" in across + down:
        return Rank.NONE
    signs = [flags, not codes.diagonal().any(), (codes == codes.T).all()]
    if across and sorted(across) == sorted(down) and (n > 2 or not _rows(sheet)[0][0].isdecimal()):
        # Read without its labels, it would be a matrix too, but with a corner that is not 0.
        return Rank.CERTAIN if not sheet.top[0] or not marks_that_fit(sheet.top[0]) else Rank.PLAIN
    if n < 3:
        return Rank.POSSIBLE if all(signs) and (header or labelled) else Rank.NONE
    if sum(signs) > 1:
        return Rank.CERTAIN if all(signs) or n > 3 else Rank.LIKELY
    if n > 9 and any(signs):
        return Rank.CERTAIN
    if any(signs):
        return Rank.LIKELY if flags or n > 3 else Rank.POSSIBLE
    return Rank.POSSIBLE if n > 4 and 4 * np.count_nonzero(codes) < 3 * n * n else Rank.NONE


LAYOUT = Layout("matrix", fits, read)
