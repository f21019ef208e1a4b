"""From the text of a graph to a grid: comments, arrows, and what networkx adds to an edge."""

import re
from dataclasses import replace
from itertools import pairwise

from workbench.formats.grids.delimited import lines_of, split_text
from workbench.formats.grids.grid import Cleaned, Grid
from workbench.formats.grids.lists import is_bracketed, split_list
from workbench.formats.grids.numerals import marks_that_fit
from workbench.formats.options import Options
from workbench.formats.source import Source, shown

_SAMPLE = 2_000
_REMARK = re.compile(r"\s*(%|//|#+(\s|$)|##)")
_EDGE_DATA = re.compile(r"""[\s,;|]"?\{['}]|\s#\s""")
_ARROW = re.compile(r"\s*(?:<?--?>|--|=>|[–—→↔]|\s-\s)\s*")
_KEYED = re.compile(r"""\s*("[^"]*"|[^\s,;:"][^\t,;:]*?)\s*:(\s.*|[^:]*)""")
_FIELDS = re.compile(r"[\s,;|]+")


def split_graph_text(source: Source, options: Options) -> Grid:
    """Blank lines stay, since in METIS each is a node. Comments leave no row."""
    lines = lines_of(source, options.skip)
    remarks = _remarks(source, lines, options)
    lines = ["" if i in remarks else _without_data(line) for i, line in enumerate(lines)]
    grid = None if options.separator else _with_arrows(lines) or _with_colons(lines)
    grid = grid or split_text(source, lines, options.separator or _any_white_space(lines))
    if all(len(row) == 1 and is_bracketed(row[0]) for row in grid.rows if row):
        grid = replace(grid, rows=[split_list(row[0]) if row else row for row in grid.rows])
    return grid.keep(i for i, line in enumerate(grid.lines) if line - 1 not in remarks)


def _without_data(line: str) -> str:
    found = _EDGE_DATA.search(line) if "{" in line or "#" in line else None
    return line[: found.start()] if found and not line.lstrip().startswith("(") else line


def _remarks(source: Source, lines: list[str], options: Options) -> set[int]:
    """The lines that are comments. One that begins like `#ai` may as well be an edge."""
    marked = [i for i, line in enumerate(lines) if line.lstrip()[:1] in ("#", "%", "/")]
    remarks = {i for i in marked if _REMARK.match(lines[i])}
    # So is whatever stands above one at the top, such as the command that networkx records.
    opening = [i for place, i in enumerate(marked) if i == place]
    remarks.update(range(max(remarks.intersection(opening), default=0)))
    tagged = [i for i in marked if i not in remarks and lines[i].lstrip()[0] == "#"]
    comments = options.comments
    if tagged and comments is None:
        kept = (line for i, line in enumerate(lines) if i not in remarks and line.strip())
        rows = [_FIELDS.split(_without_data(line).strip()) for line in kept]
        comments = not any(re.match(r"\"?#\w", cell) for row in rows for cell in row[1:])
        edges = [row for row in rows if not row[0].startswith("#")]
        widths, words = {*map(len, edges)}, {cell for row in edges for cell in row[:2]}
        alike = [row for row in rows if row[0].startswith("#") and len(row) in widths]
        numbered = all(marks_that_fit(cell) for row in edges[1:_SAMPLE] for cell in row[:2])
        if comments and (not edges or (alike and not numbered)):
            # Below a header of CSV, a line is data unless shown otherwise.
            comments = bool(edges) and (tagged[0] == 0 or "," not in lines[tagged[0]])
            if edges and (tagged[0] or not words.isdisjoint(alike[0][1:])):
                read, other = ("a comment", "an edge") if comments else ("an edge", "a comment")
                line = f"line {tagged[0] + 1}, {shown(lines[tagged[0]])},"
                source.doubt(f"{line} is read as {read}; if it is {other}", comments=not comments)
        source.guesses["comments"] = comments
    return remarks | set(tagged if comments else ())


def _with_arrows(lines: list[str]) -> Grid | None:
    """`a -- b`, `a -> b -> c`, or `a -> b, c` for two edges from a."""
    if not all(_ARROW.search(line) or len(_FIELDS.split(line.strip())) < 2 for line in lines):
        return None
    chains = [_ARROW.split(line.strip().removesuffix(";")) for line in lines]
    starts = {chain[0] for chain in chains if len(chain) > 1}
    if not starts or any(re.search(r"[\t,;]", start) for start in starts):
        return None
    grid, cleaned, spaces = Grid([], [], header=False), Cleaned(), any(" " in s for s in starts)
    for number, chain in enumerate(chains, 1):
        last = re.sub(r"\s*\[\w+=.*\]$", "", chain[-1])
        ends = split_list(last) if "," in last or is_bracketed(last) else [last]
        if len(ends) == 1 and not spaces and all(map(marks_that_fit, last.split()[1:])):
            ends = last.split()
        grid.keyed |= "," in last
        rows = [*map(list, pairwise(chain[:-1])), chain[-2:-1] + ends]
        grid.rows += [[cleaned[cell.strip('"')] for cell in row] for row in rows]
        grid.lines += [number] * len(rows)
    return grid


def _with_colons(lines: list[str]) -> Grid | None:
    """`a: b c` or `a: [b, c]`."""
    if not all(_KEYED.fullmatch(line) for line in lines if line.strip()) or not any(lines):
        return None
    pairs = [m.groups() if (m := _KEYED.fullmatch(line)) else ("", "") for line in lines]
    if any(rest[:1].strip() and not key.isdecimal() for key, rest in pairs):
        return None
    commas = any("," in rest or " " in key or is_bracketed(rest.strip()) for key, rest in pairs)
    rows = [
        [key.strip("\"'"), *split_list(rest.strip(), "," if commas else " ")] for key, rest in pairs
    ]
    return Grid.numbered(Cleaned().rows(rows), header=False, keyed=True)


def _any_white_space(lines: list[str]) -> str | None:
    """Files mix tabs and spaces. That is safe to allow unless a tabbed field holds a space."""
    tabbed = [line for line in lines if "\t" in line.strip()]
    usual = 2 * len(tabbed) > sum(map(bool, lines))
    odd = re.compile(r"\S +\S|;|,\s|\s,|,$|\t *\t|^ *\t")
    return " " if usual and not any(map(odd.search, tabbed)) else None
