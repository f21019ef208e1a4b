"""An edge list on its side, as PyTorch Geometric's `edge_index`: sources above their targets."""

from collections.abc import Iterator
from itertools import chain

from workbench.formats.choice import Layout, Proposal, Rank
from workbench.formats.graphs.listed import Listed, from_pairs
from workbench.formats.grids.numerals import whole_number
from workbench.formats.grids.sheet import Sheet
from workbench.formats.options import Options


def fits(sheet: Sheet) -> Iterator[Proposal]:
    rows = sheet.filled.rows
    if len(rows) == 2 and len(sheet.widths) == 1 and all(map(all, rows)):
        m, numbers = len(rows[0]), list(map(whole_number, chain(*rows)))
        numbered = m > 2 and all(v is not None and (v < 1000 or m > 5) for v in numbers)
        rank = Rank.NONE if not numbered else Rank.LIKELY if m > 3 else Rank.POSSIBLE
        if rank or sheet.options.format:
            yield Proposal(rank, "an edge list with an edge in each column")


def read(sheet: Sheet, options: Options) -> Listed:
    return from_pairs(sheet.source, list(map(list, zip(*sheet.filled.rows, strict=True))))


LAYOUT = Layout("edge-index", fits, read)
