"""Orange's tables, which give each column's type and role under its name, or before it."""

import re
from collections.abc import Iterator
from dataclasses import replace

from workbench.formats.choice import Layout, Proposal, Rank
from workbench.formats.grids.grid import Grid
from workbench.formats.grids.sheet import Sheet
from workbench.formats.options import Options
from workbench.formats.tables import table
from workbench.model import Database

_TYPE = re.compile(r"(?i)|[cdst]|continuous|numeric|discrete|categorical|string|text|time")
_ROLES = re.compile(r"(?i)((class|meta|ignore|skip|weight|[cmiw]|\S+=(\\ |\S)*)( +|$))*")
_PREFIXED = re.compile(r"(?:([cmiwCDST]{1,2})#)?(.*)", re.DOTALL)
_NULLS = ("?", "~", "NA", "nan")


def fits(sheet: Sheet) -> Iterator[Proposal]:
    what = "a table in Orange's format"
    if _has_three_rows(sheet):
        _, types, roles = _heading(sheet)
        # Single letters could be data, unless the file's name or a role says otherwise.
        spelt = any(len(cell) > 3 for cell in (*types, *roles) if " " not in cell)
        yield Proposal(
            Rank.CERTAIN if spelt or sheet.source.suffix == ".tab" else Rank.POSSIBLE, what
        )
    elif 2 * sum(bool(_prefixed(name)[0]) for name in sheet.top) > len(sheet.top):
        yield Proposal(Rank.CERTAIN, what)


def read(sheet: Sheet, options: Options) -> Database:
    """Columns marked "ignore" are left out."""
    grid, width = sheet.grid, len(sheet.top)
    if _has_three_rows(sheet):
        names, types, roles = ((row + [""] * width)[:width] for row in _heading(sheet))
        numeric = [kind.lower() in ("c", "continuous", "numeric") for kind in types]
        ignored = [not {"i", "ignore", "skip"}.isdisjoint(role.split()) for role in roles]
        grid = grid.after(_roles_at(sheet))
    else:
        types, names = map(list, zip(*map(_prefixed, sheet.top), strict=True))
        numeric, ignored = ["C" in kind for kind in types], ["i" in kind for kind in types]
        types = [kind.strip("cmiw") for kind in types]
    rows = [names, *grid.rows[1:]]
    kept = [[c for j, c in enumerate(row) if j >= width or not ignored[j]] for row in rows]
    used = [j for j in range(width) if not ignored[j]]
    declared = {names[j]: numeric[j] for j in used if types[j] and names[j]}
    kinds = declared | options.kinds([names[j] for j in used])
    given = replace(
        options,
        header=True,
        null=_NULLS if options.null is None else options.null,
        numeric=[name for name in kinds if kinds[name]],
        categorical=[name for name in kinds if not kinds[name]],
    )
    return table.read(Sheet(sheet.source, given, Grid(kept, grid.lines)), given)


def _roles_at(sheet: Sheet) -> int:
    """The row of roles may be blank, and so may rows around it."""
    third = sheet.grid.lines.index(sheet.filled.lines[2])
    return third if all(map(_ROLES.fullmatch, sheet.filled.rows[2])) else third - 1


def _heading(sheet: Sheet) -> list[list[str]]:
    roles = sheet.grid.rows[_roles_at(sheet)]
    return [*sheet.filled.rows[:2], ["?"] if roles is sheet.filled.rows[1] else roles]


def _has_three_rows(sheet: Sheet) -> bool:
    if len(sheet.filled.rows) < 3 or sheet.grid.typed:
        return False
    names, types, roles = _heading(sheet)
    # A discrete type may be given as its values, with spaces between them.
    listed = sheet.source.suffix == ".tab" or any(roles)
    typed = all(_TYPE.fullmatch(kind) or (listed and " " in kind) for kind in types)
    fitting = len(names) >= max(len(types), len(roles)) and all(map(_ROLES.fullmatch, roles))
    tabbed = sheet.source.guesses.get("separator") == "\t" or sheet.source.suffix == ".tab"
    return typed and any(types) and fitting and (tabbed or max(map(len, types)) > 3)


def _prefixed(name: str) -> tuple[str, str]:
    match = _PREFIXED.fullmatch(name)
    return (match[1] or "", match[2]) if match and match[2] else ("", name)


LAYOUT = Layout("orange", fits, read, ("numeric", "categorical"))
