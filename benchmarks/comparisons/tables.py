"""`best` and `longest` on public baskets and tables."""

from fractions import Fraction
from statistics import geometric_mean

from benchmarks import peers
from benchmarks.comparisons.timing import Lines, agree, public, timed
from workbench import (
    Confidence,
    Database,
    Gain,
    Laplace,
    Support,
    best,
    longest,
    read_database,
)

SUPPORTS = {
    "chess": ["0.9", "0.7", "0.5", "0.3"],
    "mushroom": ["0.4", "0.2", "0.05", "0.01"],
    "retail": ["0.01", "0.001", "0.0002"],
}
OPTIMA = [
    ("house-votes-84", Support(), 4, "66/145"),
    ("house-votes-84", Support(), 8, "124/435"),
    ("house-votes-84", Gain("9/10"), 6, "82/2175"),
    ("house-votes-84", Gain("1/2"), 10, "47/435"),
    ("breast-cancer", Support(), 10, "61/286"),
    ("breast-cancer", Gain("9/10"), 6, "3/44"),
    ("iris", Gain("99/100"), 3, "37/3750"),
    ("zoo", Gain("9/10"), 12, "18/505"),
]


def baskets() -> Lines:
    """longest beside pyfim, both from lists of items"""

    def ours(lists: list[list[str]], s: str) -> int | None:
        return longest(Database.from_baskets(lists), Support(), s).size

    yield "file", "support", "size", "ours (s)", "pyfim (s)", "ratio"
    ratios = []
    for name, supports in SUPPORTS.items():
        lists = [line.split() for line in public(f"baskets/{name}.dat").read_text().splitlines()]
        for s in supports:
            size, seconds = timed(ours, lists, s, runs=7)
            expected, theirs = timed(peers.pyfim_longest, lists, s, runs=7)
            agree(size, expected)
            ratios.append(seconds / theirs)
            yield name, s, size, seconds, theirs, ratios[-1]
    yield "geometric mean", "", "", "", "", geometric_mean(ratios)


def tables() -> Lines:
    """best beside CP-SAT with two workers and a limit of 60 s"""
    yield "file", "index", "k", "value", "ours (s)", "CP-SAT (s)", "times faster"
    for name, index, k, value in OPTIMA:
        database = read_database(public(f"tables/{name}.data"))
        answer, seconds = timed(best, database, index, k, runs=3)
        (found, proved), theirs = timed(peers.cp_sat_best, database, index, k, timeout=60)
        agree(answer.value, Fraction(value), found if proved else max(found, Fraction(value)))
        shown = f"{theirs:.3g}" if proved else "over 60"
        yield name, index, k, value, seconds, shown, round(theirs / seconds)


def penguins() -> Lines:
    """best on the penguins, with k = 3, support ≥ 0.1 and the head on species"""
    database = read_database(public("tables/penguins.csv"))
    yield "index", "value", "proved", "seconds"
    for index in (Support(), Confidence(), Gain(), Laplace()):
        answer = best(database, index, 3, {Support(): "0.1"}, head="species", timeout=60)
        yield index, answer.value, "yes" if answer.optimal else "no", answer.seconds
