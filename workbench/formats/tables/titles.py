"""Where in a grid the table or the baskets begin."""

from workbench.formats.grids.grid import Grid
from workbench.formats.grids.header import count_titles
from workbench.formats.grids.sheet import SAMPLE, with_corner
from workbench.formats.options import Options
from workbench.formats.source import Source, shown


def below_the_title(source: Source, grid: Grid, options: Options) -> Grid:
    filled = grid.filled(SAMPLE)
    if not filled.rows:
        raise source.error("there are no rows")
    if grid.typed:
        return grid
    titles = 0
    if options.header is not False and options.format in (None, "table", "one-hot", "long"):
        with_corner(filled)
    if options.skip is None and (titles := count_titles(filled.rows) or _set_off(filled)):
        title = shown(filled.rows[0][0])
        source.doubt(f"{title} is passed over as a title; if it is data", skip=0)
        if options.header is not False:
            with_corner(filled.after(titles))
    source.guesses["skip"] = filled.lines[titles] - 1
    return grid.after(grid.lines.index(filled.lines[titles]))


def _set_off(grid: Grid) -> int:
    """1 if the first row is a few words, followed by the only blank line: a title over baskets."""
    first, lines = grid.rows[0], grid.lines
    alone = len(lines) > 2 and lines[0] + 1 < lines[1] == lines[-1] - len(lines) + 2
    words = " " in first[0] and not any(first[1:])
    return int(alone and words and not any(first[0] in row for row in grid.rows[1:]))
