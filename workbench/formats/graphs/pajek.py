"""Pajek's .net files. networkx's reader merges nodes that share a label, needs a line for each
node, and takes a list of neighbours for one edge, so this does without it."""

import re
from itertools import count

from workbench.formats.graphs.listed import Listed, by_name, labels
from workbench.formats.options import Options
from workbench.formats.source import Source, shown
from workbench.model import limits
from workbench.model.values import parse_number

_VERTEX = re.compile(r'(\d{1,30})(?:\s+(?:"([^"]*)"|(\S+)).*)?', re.ASCII)
_SECTIONS = ("*vertices", "*edges", "*arcs", "*edgeslist", "*arcslist", "*matrix")


def read_pajek(source: Source, options: Options) -> list[Listed]:
    """The first network. Nodes go by their labels if all differ, and else by their numbers."""
    n, section, matrix_rows = None, "", count(1)
    names: dict[int, str] = {}
    edges: list[tuple[int, int]] = []
    for number, line in source.lines():
        first, *rest = line.split()
        if first[0] == "*":
            section, matrix_rows = first.lower(), count(1)
            if n is not None and section not in _SECTIONS[1:]:
                source.doubt(f"what follows line {number}, {shown(line)}, is passed over")
                break
            if section == "*vertices" and rest and re.fullmatch(r"\d{1,30}", rest[0], re.ASCII):
                n = int(rest[0])
                limits.NODES.check(n, f"line {number} claims")
        elif first[0] in "%#":
            continue
        elif n is None:
            raise source.error(f'expected "*Vertices NODES", not {shown(line)}', number)
        elif section == "*vertices":
            if not (vertex := _VERTEX.fullmatch(line)):
                raise source.error(f"expected a node's number and label, not {shown(line)}", number)
            names[int(vertex[1])] = vertex[2] or vertex[3] or vertex[1]
        elif section == "*matrix":
            i, entries = next(matrix_rows), list(map(parse_number, [first, *rest]))
            if len(entries) != n or None in entries or i > n:
                raise source.error(f"the matrix must be {n} rows of {n} numbers", number)
            edges += [(i, j) for j, entry in enumerate(entries, 1) if entry]
        else:
            ends = [first, *(rest if section.endswith("list") else rest[:1] or ["none"])]
            if not all(re.fullmatch(r"\d{1,30}", end, re.ASCII) for end in ends):
                raise source.error(f"expected the numbers of nodes, not {shown(line)}", number)
            edges += [(int(first), int(end)) for end in ends[1:]]
            if section.startswith("*arcs"):
                source.doubt("edge directions dropped")
    if n is None:
        raise source.error('there is no line "*Vertices NODES"')
    # networkx writes a node's own "id" in place of its number.
    nodes = list(names) if len(names) == n else range(1, n + 1)
    if strangers := {end for edge in edges for end in edge}.union(names).difference(nodes):
        raise source.error(f"there are {n} nodes, and {min(strangers)} is none of them")
    label = labels(source, names.values())
    named = {node: label[names[node]] if node in names else node for node in nodes}
    return [by_name(Listed(nodes, edges), named)]
