"""Adjacency lists: a node and its neighbours in each row, or on the rows below it."""

from collections.abc import Iterator
from itertools import chain, islice

from workbench.formats.choice import Layout, Proposal, Rank
from workbench.formats.graphs.listed import Listed, from_neighbours
from workbench.formats.grids.grid import Rows
from workbench.formats.grids.lists import is_bracketed, split_list
from workbench.formats.grids.names import are_numbered, plain
from workbench.formats.grids.numerals import marks_that_fit, whole_number
from workbench.formats.grids.sheet import Sheet
from workbench.formats.options import Options

_HEADINGS = ("neighbo", "adjacen", "friends", "targets", "connections", "links", "successors")


def fits(sheet: Sheet) -> Iterator[Proposal]:
    header = _has_header(sheet)
    rank = _rank(sheet, header)
    if rank is not None or sheet.options.format:
        yield Proposal(rank or Rank.NONE, "adjacency lists", {"header": True} if header else {})


def read(sheet: Sheet, options: Options) -> Listed:
    return from_neighbours(sheet.source, _rows(sheet, bool(options.header)))


def _rank(sheet: Sheet, header: bool) -> Rank | None:
    """None if the rows are nothing like it."""
    if sheet.grid.keyed:
        return Rank.CERTAIN
    if len(sheet.widths) > 1 and _second_is_no_node(sheet.filled.rows[header:]):
        return Rank.LIKELY
    if max(sheet.widths) > 2 and _list_column(sheet, header):
        return Rank.LIKELY
    first = [row[0] for row in sheet.filled.rows[header:]]
    if len({*first}) < len(first) or not first or not all(first):
        return None
    rows = [[cell.removesuffix(".0") for cell in row] for row in _rows(sheet, header)]
    widths, nodes = {*map(len, rows)}, {row[0] for row in rows}
    others = {cell for row in rows for cell in row[1:]}
    listed = max(sheet.widths) == 2 and any(is_bracketed(row[-1]) for row in sheet.sample)
    if max(widths) < 3 and not listed:
        return None
    if others <= nodes and not any(len({*row[1:]}) < len(row) - 1 for row in rows):
        arcs = {(row[0], other) for row in rows for other in row[1:]}
        mutual = all((v, u) in arcs for u, v in arcs)
        if max(sheet.widths) == 2 or len(widths - {1}) > 1:
            return Rank.CERTAIN
        if mutual or 1 in widths:
            return Rank.LIKELY
        return Rank.POSSIBLE if max(widths) > 3 else None
    numbered = {whole_number(cell) is not None for cell in nodes | others}
    measured = any(marks_that_fit(cell) and whole_number(cell) is None for cell in others)
    # Nodes without a row of their own, unless a column is a weight or names a relation.
    relation = len({row[1] for row in rows if len(row) > 1}) == 1 < len(rows)
    if len(numbered) > 1 or measured or relation or len(widths - {1}) < 2:
        return None
    return Rank.PLAIN if others & nodes and max(widths) > 3 else Rank.NONE


def _has_header(sheet: Sheet) -> bool:
    top, *rest = sheet.sample
    if sheet.stated_header:
        return sheet.stated_header[0]
    if not rest or len(top) < 2:
        return False
    numbered = all(whole_number(row[0]) is not None for row in rest)
    new = {*top}.isdisjoint(chain.from_iterable(rest))
    named = plain(top[1]).startswith(_HEADINGS) or (are_numbered(top[1:]) and not numbered)
    return not top[0] or (new and (named or (numbered and not marks_that_fit(top[0]))))


def _rows(sheet: Sheet, header: bool) -> Rows:
    """The neighbours may be a list in one cell."""
    rows = [[cell for cell in row if cell] for row in sheet.filled.rows[header:]]
    if j := _list_column(sheet, header):
        return [
            [row[0], *split_list("".join(row[j : j + 1]))] for row in sheet.filled.rows[header:]
        ]
    if not sheet.grid.keyed and len(sheet.widths) > 1 and _second_is_no_node(rows):
        return [[row[0], *row[2:]] for row in rows]
    if max(sheet.widths) != 2 or sheet.grid.keyed:
        return rows
    nodes, lists = {row[0] for row in rows}, [row[1] for row in rows if len(row) > 1]
    for separator in ",;| ":
        parts = [split_list(cell, separator) for cell in lists if cell not in nodes]
        if any(map(is_bracketed, lists)) or any(len(p) > 1 and {*p} & nodes for p in parts):
            return [[row[0], *split_list("".join(row[1:]), separator)] for row in rows]
    return rows


def _list_column(sheet: Sheet, header: bool) -> int:
    """The column whose cells are lists of the nodes in the first, or 0."""
    nodes = {row[0] for row in sheet.filled.rows[header:]}
    for j in range(1, min(len(sheet.top), 20)):
        cells = list(filter(None, sheet.column(j, header)))
        if all(map(is_bracketed, cells)) and not nodes.isdisjoint(chain(*map(split_list, cells))):
            return j
    return 0


def _second_is_no_node(rows: Rows) -> bool:
    """Is it the node's degree, or a relation as in Cytoscape's SIF?"""
    longer = [row for row in rows if len(row) > 1]
    if len({*map(len, longer)}) < 2:
        return False
    seconds, nodes = {row[1] for row in longer}, {c for row in rows for c in (row[0], *row[2:])}
    relation = not any(map(marks_that_fit, seconds)) and seconds.isdisjoint(nodes)
    relation &= 2 * len(seconds) <= len(longer) and min(map(len, longer)) > 2
    return relation or (len(rows) > 3 and all(row[1:2] == [str(len(row) - 2)] for row in rows))


def _blocks(sheet: Sheet) -> Rows | None:
    """networkx's `write_multiline_adjlist`: a node and its degree, then each neighbour."""
    rows, blocks = iter(sheet.filled.rows), []
    for row in rows:
        if len(row) != 2 or not (row[1].isdecimal() and len(row[1]) < 9):
            return None
        neighbours = list(islice(rows, int(row[1])))
        if len(neighbours) < int(row[1]) or any(len(each) > 1 for each in neighbours):
            return None
        blocks.append([row[0], *chain.from_iterable(neighbours)])
    return blocks


def _fits_blocks(sheet: Sheet) -> Iterator[Proposal]:
    if (blocks := _blocks(sheet)) and (len(sheet.widths) > 1 or sheet.options.format):
        closed = {*chain.from_iterable(blocks)} == {block[0] for block in blocks}
        yield Proposal(
            Rank.CERTAIN if closed else Rank.NONE, "adjacency lists, a neighbour on each line"
        )


def _read_blocks(sheet: Sheet, options: Options) -> Listed:
    return from_neighbours(sheet.source, _blocks(sheet) or [])


LAYOUT = Layout("adjacency", fits, read)
MULTILINE = Layout("multiline", _fits_blocks, _read_blocks)
