"""Reading and writing graphs, tables, baskets and instance files. See docs/formats.md."""

from workbench.formats.graphs import read_graph
from workbench.formats.instance import read_problem, write_problem
from workbench.formats.output import write_csv
from workbench.formats.tables import read_database

__all__ = ["read_database", "read_graph", "read_problem", "write_csv", "write_problem"]
