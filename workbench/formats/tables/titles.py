"""Where in a grid the table or the baskets begin and end."""

from workbench.formats.grids.grid import Grid
from workbench.formats.grids.sheet import SAMPLE, with_corner
from workbench.formats.grids.traces import note_rows, title_rows
from workbench.formats.options import Options
from workbench.formats.source import Source, shown
from workbench.formats.tables.items import Lists
from workbench.formats.tables.wide.margins import names_items


def between_title_and_notes(source: Source, grid: Grid, options: Options) -> Grid:
    filled = grid.filled(SAMPLE)
    if not filled.rows:
        raise source.error("there are no rows")
    if grid.typed:
        return grid
    if options.header is not False and options.format in (None, "table", "one-hot", "long"):
        with_corner(filled)
    titles, more = title_rows(filled, names_items) if options.skip is None else (0, None)
    if titles:
        # Only among baskets, or padded to the table's width, could it be read as data.
        as_data = len({*map(len, filled.rows)}) == 1 or Lists(filled.rows[titles:200]).like_items
        passed = f"{shown(next(filter(None, filled.rows[0])))} is passed over as a title"
        if as_data:
            source.doubt(f"{passed}; if it is data", skip=0)
        else:
            source.doubt(passed)
        if options.header is not False:
            with_corner(filled.after(titles))
    if more:
        line = filled.lines[more]
        source.doubt(f"line {line} is read as data; if it is the header", skip=line - 1)
    source.guesses["skip"] = filled.lines[titles] - 1
    grid = grid.after(grid.lines.index(filled.lines[titles]))

    filled = grid.filled()
    if options.comments is not False and (notes := note_rows(filled)):
        where = f"line {filled.lines[-notes]}, {shown(next(filter(None, filled.rows[-notes])))},"
        source.doubt(f"from {where} on, all is passed over as notes; if it is data", comments=False)
        return grid.keep(range(grid.lines.index(filled.lines[-notes - 1]) + 1))
    return grid
