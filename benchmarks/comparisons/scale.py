"""Large inputs, and start-up."""

import tracemalloc
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.comparisons.timing import Lines, agree, in_a_new_process, public, timed
from workbench import (
    read_database,
    solve,
)
from workbench.experiments.families import confidence_problems


def scale() -> Lines:
    """Ten times the rows"""
    yield "work", "small", "ten times the rows", "ratio"
    problems = (confidence_problems("no")(rows, 0) for rows in (110_000, 1_100_000))
    solved = [timed(solve, problem, "polynomial", runs=3) for problem in problems]
    agree("no", *(answer.verdict for answer, _ in solved))
    small, large = (seconds for _, seconds in solved)
    yield "polynomial, a NO, 110,000 × 20 (s)", small, large, large / small

    def megabytes(path: Path) -> float:
        tracemalloc.start()
        read_database(path)
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return peak / 1e6

    with TemporaryDirectory() as folder:
        files = public("baskets/retail.dat"), Path(folder, "retail10.dat")
        files[1].write_bytes(files[0].read_bytes() * 10)
        small, large = (timed(read_database, file, runs=2)[1] for file in files)
        yield "reading retail.dat (s)", small, large, large / small
        small, large = map(megabytes, files)
        yield "reading retail.dat (MB allocated)", small, large, large / small


def commands() -> Lines:
    """Whole commands, each in a new process"""
    retail = ["longest", str(public("baskets/retail.dat")), "--support", "0.0002"]
    yield "command", "seconds", "peak memory (MB)"
    for title, code in {
        "import workbench": "import workbench",
        "workbench --help": "from workbench.cli import main; main(['--help'])",
        "workbench longest retail.dat": f"from workbench.cli import main; main({retail})",
    }.items():
        yield title, *in_a_new_process(code, runs=5)[1:]
