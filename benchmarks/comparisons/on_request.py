"""Times one question for each number that it reads, so that two versions can take turns.

It first prints the questions' titles. `release.py` runs it with each version on PYTHONPATH.
"""

import json
import sys
from collections.abc import Callable, Iterator
from functools import partial

from benchmarks.comparisons import cliques, rules, tables
from benchmarks.comparisons.timing import public, timed
from reductions import find_clique
from workbench import Database, Equals, Support, best, longest, read_database, top_rules


def longest_in(lists: list[list[str]], s: str) -> object:
    return longest(Database.from_baskets(lists), Support(), s)


def questions() -> Iterator[tuple[str, Callable[[], object]]]:
    for title, graph in cliques.compared_graphs():
        for name in ("3.1", "3.2"):
            yield f"{title}, by {name}", partial(find_clique, graph, reduction=name)
    for name, supports in tables.SUPPORTS.items():
        lists = [line.split() for line in public(f"baskets/{name}.dat").read_text().splitlines()]
        for s in supports:
            yield f"{name} at {s}", partial(longest_in, lists, s)
    for name, index, k, _ in tables.OPTIMA:
        database = read_database(public(f"tables/{name}.data"))
        yield f"{name}, {index}, k = {k}", partial(best, database, index, k)
    for name, head in [
        ("tables/house-votes-84.data", Equals("I1", "republican")),
        ("baskets/mushroom.dat", Equals("c0", "1")),
        ("baskets/chess.dat", Equals("c0", "1")),
        ("tables/credit-g.arff", Equals("class", "bad")),
    ]:
        yield f"top rules of {name}", partial(top_rules, rules._table(name), head)


if __name__ == "__main__":
    titles, calls = zip(*questions(), strict=True)
    print(json.dumps(titles), flush=True)
    for line in sys.stdin:
        print(timed(calls[int(line)])[1], flush=True)
