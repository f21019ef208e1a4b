"""SPMF's baskets: FIMI's lines of numbers, with lines such as @ITEM=3=milk that name them."""

import re
import sys

from workbench.formats.options import Options
from workbench.formats.source import Source, shown
from workbench.formats.tables.items import basket_table
from workbench.model import Database


def read_spmf(source: Source, options: Options) -> Database:
    names: dict[str, str] = {}
    baskets = []
    for number, line in source.lines():
        if named := re.fullmatch(r"(?i)@ITEM\s*=\s*(-?\d+)\s*=\s*(.*)", line):
            names[named[1]] = named[2]
        elif line[0] not in "@#%":
            baskets.append(list(map(sys.intern, line.split())))
            if not re.fullmatch(r"[\d\s]+", line):
                odd = next(item for item in baskets[-1] if not item.isdecimal())
                raise source.error(f"an item is a whole number, not {shown(odd)}", number)
    return basket_table(source, [[names.get(i, i) for i in basket] for basket in baskets], options)
