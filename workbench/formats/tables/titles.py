"""Where in a grid the table or the baskets begin."""

from workbench.formats.grids.grid import Grid
from workbench.formats.grids.header import count_titles
from workbench.formats.grids.names import ITEMS, ORDER, plain
from workbench.formats.grids.sheet import SAMPLE, with_corner
from workbench.formats.options import Options
from workbench.formats.source import Source, shown
from workbench.formats.tables.items import Lists


def below_the_title(source: Source, grid: Grid, options: Options) -> Grid:
    filled = grid.filled(SAMPLE)
    if not filled.rows:
        raise source.error("there are no rows")
    if grid.typed:
        return grid
    titles = 0
    if options.header is not False and options.format in (None, "table", "one-hot", "long"):
        with_corner(filled)
    if options.skip is None and (titles := count_titles(filled.rows) or _above_baskets(filled)):
        # Only among baskets, or padded to the table's width, could it be read as data.
        as_data = len({*map(len, filled.rows)}) == 1 or Lists(filled.rows[titles:200]).like_items
        passed = f"{shown(filled.rows[0][0])} is passed over as a title"
        if as_data:
            source.doubt(f"{passed}; if it is data", skip=0)
        else:
            source.doubt(passed)
        if options.header is not False:
            with_corner(filled.after(titles))
    source.guesses["skip"] = filled.lines[titles] - 1
    return grid.after(grid.lines.index(filled.lines[titles]))


def _above_baskets(grid: Grid) -> int:
    """The rows above a header like "TID,Items", or a few words before the only blank line."""
    for count, row in enumerate(grid.rows[:6]):
        if len(row) == 2 and ORDER.fullmatch(plain(row[0])) and ITEMS.fullmatch(plain(row[1])):
            return count
    first, lines = grid.rows[0], grid.lines
    alone = len(lines) > 2 and lines[0] + 1 < lines[1] == lines[-1] - len(lines) + 2
    words = " " in first[0] and not any(first[1:])
    return int(alone and words and not any(first[0] in row for row in grid.rows[1:]))
