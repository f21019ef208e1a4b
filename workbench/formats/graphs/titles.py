"""Where in a grid the graph begins."""

from workbench.formats.graphs.ends import named_ends
from workbench.formats.grids.grid import Grid
from workbench.formats.grids.header import count_titles
from workbench.formats.grids.numerals import whole_number
from workbench.formats.grids.sheet import SAMPLE, with_corner
from workbench.formats.options import Options
from workbench.formats.source import Source, shown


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
    if options.skip is None and options.header is None and (counts := _count_lines(grid)):
        source.doubt(f"{shown(' '.join(filled.rows[0]))} is read as a count; if it is data", skip=0)
        return grid.after(grid.lines.index(filled.lines[counts]))
    if options.header is not False:
        with_corner(filled)
    titles = count_titles(filled.rows[:100]) if options.skip is None else 0
    # A lone word may be an isolated node, unless a header follows or all nodes are numbers.
    if titles and (named_ends(filled.rows[titles]) or whole_number(filled.rows[-1][0]) is not None):
        title = shown(" ".join(filled.rows[0]))
        source.doubt(f"{title} is passed over as a title; if it is data", skip=0)
        return grid.after(grid.lines.index(filled.lines[titles]))
    return grid


def _count_lines(grid: Grid) -> int:
    """How many narrow rows at the top give the numbers of nodes and edges, as in contests."""
    rows = grid.filled().rows
    for count in (2, 1):
        above, below = [cell for row in rows[:count] for cell in row], rows[count:]
        if len(below) < 3 or len(above) > 2 or not all(map(str.isdecimal, above)):
            continue
        widths = {*map(len, below)}
        # In METIS the first number counts the rows, and is part of the format.
        metis = len(above) == 2 > count and above[0] == str(len(below))
        if len(widths) == 1 and len(rows[0]) < min(widths) and not metis:
            nodes = len({cell for row in below for cell in row[:2]})
            if above[-1] == str(len(below)) or above == [str(nodes)]:
                return count
    return 0
