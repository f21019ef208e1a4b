"""The options that say how to read a file. Every command tells how it did, in one line."""

from dataclasses import dataclass, fields
from typing import Annotated, Any, TypeVar

from typer import Argument, Option

from workbench.cli.console import announce, note
from workbench.formats import graphs, tables
from workbench.formats.graphs import GraphReading
from workbench.formats.options import Options, as_flags
from workbench.formats.source import Source
from workbench.formats.tables import Reading

R = TypeVar("R", bound=Reading | GraphReading)

Index = Annotated[int | None, Option("--graph", help="Which graph of the file, from 1.")]
Ends = Annotated[
    list[str] | None, Option(metavar="A,B", help="The two columns that hold an edge's ends.")
]
Bipartite = Annotated[
    bool | None, Option("--bipartite/--no-bipartite", help="Has each end nodes of its own?")
]


@dataclass(kw_only=True)
class _File:
    file: str
    format: str | None = None
    member: Annotated[str | None, Option(help="The file to take from a zip or tar.")] = None
    sheet: Annotated[str | None, Option(help="The Excel sheet.")] = None
    orient: Annotated[
        str | None, Option(help="What the keys of a JSON object name: columns, or index for rows.")
    ] = None
    encoding: Annotated[str | None, Option(help="Such as cp1250.")] = None
    separator: Annotated[
        str | None, Option("--separator", "--sep", help="A character, tab or space.")
    ] = None
    skip: Annotated[int | None, Option(help="Lines above the data.")] = None
    skip_columns: Annotated[
        int | None, Option(help="Cells before the data in each row: row numbers, ids, counts.")
    ] = None
    header: Annotated[
        bool | None, Option("--header/--no-header", help="Is the first row a header?")
    ] = None
    comments: Annotated[
        bool | None,
        Option(
            "--comments/--no-comments",
            help="Pass over notes below a table, and a graph's lines like #ai,#ml?",
        ),
    ] = None
    null: Annotated[
        list[str] | None, Option(help="Text that means null, in place of ? and NA. Repeatable.")
    ] = None

    def options(self) -> Options:
        given: dict[str, Any] = {f.name: getattr(self, f.name, None) for f in fields(Options)}
        return Options(**{name: value for name, value in given.items() if value not in (None, [])})

    def open(self) -> Source:
        return Source.open(self.file, self.encoding, self.member, as_flags)


@dataclass(kw_only=True)
class TableFile(_File):
    file: Annotated[
        str, Argument(help="A table, baskets or an instance file; - is standard input.")
    ]
    format: Annotated[
        str | None,
        Option(help=f"{', '.join(tables.FORMATS)} or instance. This and the rest are guessed."),
    ] = None
    decimal: Annotated[str | None, Option(help="The decimal mark.")] = None
    empty_rows: Annotated[
        bool | None, Option("--empty-rows/--no-empty-rows", help="Do empty rows count?")
    ] = None
    numeric: Annotated[list[str] | None, Option(help="Numeric columns: a,b or all.")] = None
    categorical: Annotated[list[str] | None, Option(help="Categorical columns: a,b or all.")] = None
    order: Annotated[
        list[str] | None, Option(help="With a row for each order and item: the order's columns.")
    ] = None
    item: Annotated[str | None, Option(help="The column of the item, or of the list.")] = None
    item_separator: Annotated[
        str | None, Option(help="What stands between the items of a list in one cell.")
    ] = None

    def read(self) -> Reading:
        options = self.options()
        return told(tables.parse(self.open(), options))


@dataclass(kw_only=True)
class GraphFile(_File):
    file: Annotated[
        str,
        Argument(metavar="GRAPH", help="A file, - for standard input, or a name such as karate."),
    ]
    format: Annotated[
        str | None, Option(help=f"{', '.join(graphs.FORMATS)}. This and the rest are guessed.")
    ] = None
    index: Index = None
    ends: Ends = None
    bipartite: Bipartite = None

    def read(self) -> GraphReading:
        options = self.options()
        named = graphs.built_in(self.file)
        return told(named or graphs.parse_graph(self.open(), options, self.index))


def told(reading: R) -> R:
    announce(f"read as {reading}")
    note(reading.notes)
    return reading
