"""A file's default reading, and those that its notes or its refusal offer."""

import re

from workbench import InputError
from workbench.formats.graphs import parse_graph
from workbench.formats.options import Options
from workbench.formats.source import Source
from workbench.formats.tables import parse


def attempt(path, graph=False, **options):
    """What is read, or None, and all that is said about it."""
    index = options.pop("index", None)
    try:
        given = Options(**options)
        source = Source.open(path, given.encoding, given.member)
        found = parse_graph(source, given, index) if graph else parse(source, given)
    except InputError as error:
        return None, [str(error), *getattr(error, "__notes__", [])]
    return found.graph if graph else found.database, list(found.notes)


def offers(said):
    return [match[1] for line in said if (match := re.fullmatch(".*try: (.*)", line))]


def readings(path, graph=False):
    found, said = attempt(path, graph)
    yield found
    for keywords in offers(said):
        yield attempt(path, graph, **eval(f"dict({keywords})"))[0]


def baskets_of(database):
    """None unless the database is baskets."""
    if database is None or not all(a.domain == (True,) for a in database.attributes):
        return None
    return [{n for n, v in zip(database.names, row, strict=True) if v} for row in database.rows()]


def shape_of(graph):
    if graph is None:
        return None
    return {*map(str, graph)}, {frozenset(map(str, edge)) for edge in graph.edges}
