"""Where in a grid the graph begins."""

from workbench.formats.graphs.ends import named_ends
from workbench.formats.grids.grid import Grid, Rows
from workbench.formats.grids.numerals import whole_number
from workbench.formats.grids.sheet import SAMPLE, with_corner
from workbench.formats.grids.traces import title_rows
from workbench.formats.options import Options
from workbench.formats.source import Source, shown

_NO_COINCIDENCE = 20
"""From so many edges on, a number that equals their count is that count."""


def below_the_title(source: Source, grid: Grid, options: Options) -> Grid:
    filled = grid.filled(SAMPLE)
    if not filled.rows:
        raise source.error("there are no edges")
    for mark in "-:/_" if all(len(row) == 1 for row in filled.rows) else "":
        if all(mark in row[0][1:] for row in filled.rows):
            message = f"no line has two nodes. If {mark} stands between them"
            raise source.error(message, filled.lines[0], separator=mark)
    if grid.typed or grid.keyed:
        return grid
    if options.skip is None and options.header is None and options.format != "metis":
        counts, is_clear = _count_lines(grid.filled().rows)
        first = shown(" ".join(filled.rows[0]))
        if is_clear:
            source.doubt(f"{first} is read as a count; if it is data", skip=0)
            return grid.after(grid.lines.index(filled.lines[counts]))
        if counts:
            source.doubt(
                f"{first} is read as data; if it is a count", skip=filled.lines[counts] - 1
            )
    if options.header is not False:
        with_corner(filled)
    titles = title_rows(filled, named_ends)[0] if options.skip is None else 0
    # A lone word may be an isolated node, unless a header follows or all nodes are numbers.
    if titles and (named_ends(filled.rows[titles]) or whole_number(filled.rows[-1][0]) is not None):
        title = shown(" ".join(filled.rows[0]))
        source.doubt(f"{title} is passed over as a title; if it is data", skip=0)
        return grid.after(grid.lines.index(filled.lines[titles]))
    return grid


def _count_lines(rows: Rows) -> tuple[int, bool]:
    """How many rows at the top may give the numbers of nodes and edges, as in programming contests,
    and whether they clearly do. As edges they would leave traces: they differ in width from the
    others, or their numbers are as high as any node's."""
    for count in (2, 1):
        above, below = [cell for row in rows[:count] for cell in row], rows[count:]
        widths, m = {*map(len, below)}, len(below)
        if m < 3 or len(widths) > 1 or not all(c.isdecimal() and len(c) < 20 for c in above):
            continue
        numbers, nodes = list(map(int, above)), {cell for row in below for cell in row[:2]}
        is_narrow = len(above) < 3 and len(rows[0]) < min(widths)
        if is_narrow and (numbers[-1] == m or numbers == [len(nodes)]):
            return count, True
        n, highest = numbers[0], max(whole_number(node) or 0 for node in nodes)
        if count == 1 < len(above) < 5 and highest <= n:
            if m in numbers[1:3]:  # If n is m too, it may be a cycle in METIS's format.
                return 1, n != m and (len(above) not in widths or m > min(n, _NO_COINCIDENCE))
            if numbers[1] > highest + 1 >= n != m:  # In METIS, n counts the rows.
                return 1, False
    return 0, False
