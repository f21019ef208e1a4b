"""Where in a grid the table or the baskets begin and end."""

from workbench.formats.grids.grid import Grid
from workbench.formats.grids.sheet import SAMPLE, with_corner
from workbench.formats.grids.traces import note_rows, title_rows
from workbench.formats.options import Options
from workbench.formats.source import Source, shown
from workbench.formats.tables.items import Lists
from workbench.formats.tables.wide.margins import names_items
from workbench.model.text import counted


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
        passed += f", down to line {filled.lines[titles - 1]}" if titles > 1 else ""
        if as_data:
            source.doubt(f"{passed}; if it is data", skip=0)
        else:
            source.doubt(passed)
        if options.header is not False:
            with_corner(filled.after(titles))
    if more:
        line = filled.lines[more]
        source.doubt(f"the lines above line {line} count; if they are a title", skip=line - 1)
    source.guesses["skip"] = filled.lines[titles] - 1
    grid = grid.after(grid.lines.index(filled.lines[titles]))

    filled = grid.filled()
    notes, is_clear = (0, False) if options.comments is False else note_rows(filled)
    if not notes:
        return grid
    first = shown(next(filter(None, filled.rows[-notes])))
    what = (
        f"the end of the file ({counted(notes, 'row')} from line {filled.lines[-notes]}, {first})"
    )
    if not (is_clear or options.comments):
        source.doubt(f"{what} is read as data; if it is notes", comments=True)
        return grid
    source.doubt(f"{what} is passed over as notes; if it is data", comments=False)
    return grid.keep(range(grid.lines.index(filled.lines[-notes - 1]) + 1))
