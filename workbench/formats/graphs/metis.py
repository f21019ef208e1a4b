"""METIS: a line "NODES EDGES [FORMAT [WEIGHTS]]", and then the neighbours of node i on line i."""

import re
from collections.abc import Iterator

from workbench.formats.choice import Layout, Proposal, Rank
from workbench.formats.graphs.listed import Listed
from workbench.formats.grids.sheet import SAMPLE, Sheet
from workbench.formats.options import Options

_OPENING = re.compile(r"(\d{1,9}) (\d{1,12})(?: ([01]{1,3})(?: (\d{1,3}))?)?", re.ASCII)


def fits(sheet: Sheet) -> Iterator[Proposal]:
    """Without the first line, such lists are told by each edge's being listed from both ends."""
    meant = sheet.options.format == "metis" or sheet.source.suffix in (".graph", ".metis")
    for header in sheet.stated_header or (True, False):
        if not (header or meant) and set(sheet.widths) == {2} and len(sheet.filled.rows) > SAMPLE:
            continue  # A long edge list is not worth turning into arcs to find that out.
        arcs, claimed = _arcs(sheet, header)
        if not arcs and not (header and claimed == 0 and meant):
            continue
        listed = {*arcs}
        if any(u == v or (v, u) not in listed for u, v in arcs):
            continue
        if header:
            rank = Rank.CERTAIN if len(arcs) == 2 * claimed else Rank.LIKELY if meant else Rank.NONE
            yield Proposal(rank, "a graph in METIS's format", {"header": True})
        else:
            # Rows of two are an edge list, whatever else they may be.
            rank = Rank.POSSIBLE if set(sheet.widths) == {2} else Rank.LIKELY
            yield Proposal(
                rank, "lists of neighbours, in the order of the nodes", {"header": False}
            )
        return
    if meant and (sheet.options.format or len(sheet.widths) > 1):
        objection = 'METIS is a line "NODES EDGES", then a line for each node, with each edge twice'
        yield Proposal(Rank.NONE, "", objection=objection, can_be_forced=False)


def read(sheet: Sheet, options: Options) -> Listed:
    arcs, claimed = _arcs(sheet, bool(options.header))
    if options.header and len(arcs) != 2 * claimed:
        sheet.source.doubt(f"the header says {claimed:,} edges, but {len(arcs) // 2:,} follow")
    first = int(options.header or not _counts_from_zero(sheet))
    n = int(sheet.top[0]) if options.header else len(_rows(sheet, False))
    return Listed(range(first, first + n), [(u, v) for u, v in arcs if u < v])


def _rows(sheet: Sheet, header: bool) -> list[list[str]]:
    start = sheet.grid.lines.index(sheet.filled.lines[0]) + 1 if header else 0
    return [list(filter(None, row)) for row in sheet.grid.rows[start:]]


def _counts_from_zero(sheet: Sheet) -> bool:
    return sheet.grid.listed or any("0" in row for row in sheet.filled.rows)


def _arcs(sheet: Sheet, header: bool) -> tuple[list[tuple[int, int]], int]:
    """The arcs and the number of edges that the first line claims. No arcs if it is not METIS."""
    n, claimed, skipped, step = len(sheet.grid.rows), -1, 0, 1
    if header:
        if not (opening := _OPENING.fullmatch(" ".join(filter(None, sheet.top)))):
            return [], -1
        n, claimed = int(opening[1]), int(opening[2])
        sizes, weights, edge_weights = map(int, (opening[3] or "").zfill(3))
        skipped, step = sizes + weights * int(opening[4] or 1), 1 + edge_weights
    rows = _rows(sheet, header)
    # Blank lines at the end, for isolated nodes, are often trimmed.
    if any(rows[n:]) or n > 2 * len(rows) + 100:
        return [], -1
    first, arcs = int(header or not _counts_from_zero(sheet)), []
    for node, row in enumerate(rows, first):
        for cell in row[skipped::step]:
            if not (cell.isdecimal() and len(cell) < 10 and first <= int(cell) < first + n):
                return [], -1
            arcs.append((node, int(cell)))
    return arcs, claimed


LAYOUT = Layout("metis", fits, read)
