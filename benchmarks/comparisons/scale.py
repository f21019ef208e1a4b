"""Large inputs, and start-up."""

import tracemalloc
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import pandas as pd
import scipy.sparse

from benchmarks.comparisons.timing import Lines, agree, in_a_new_process, public, timed
from workbench import Database, read_database, solve
from workbench.experiments.families import confidence_problems


def scale() -> Lines:
    """Ten times the rows"""
    yield "work", "small", "ten times the rows", "ratio"
    problems = (confidence_problems("no")(rows, 0) for rows in (110_000, 1_100_000))
    solved = [timed(solve, problem, "polynomial", runs=3) for problem in problems]
    agree("no", *(answer.verdict for answer, _ in solved))
    small, large = (seconds for _, seconds in solved)
    yield "polynomial, a NO, 110,000 × 20 (s)", small, large, large / small

    with TemporaryDirectory() as folder:
        files = public("baskets/retail.dat"), Path(folder, "retail10.dat")
        files[1].write_bytes(files[0].read_bytes() * 10)
        small, large = (timed(read_database, file, runs=2)[1] for file in files)
        yield "reading retail.dat (s)", small, large, large / small
        small, large = map(megabytes, files)
        yield "reading retail.dat (MB allocated)", small, large, large / small


def decimals() -> Lines:
    """Reading 10 columns of decimals exactly, beside pandas.read_csv"""
    yield "file", "read_csv (s)", "file (s)", "ratio", "frame (s)", "ratio", "MB allocated"
    rng = np.random.default_rng(0)
    cases = {
        "100,000 rows, 2 places": (100_000, 2, 0),
        "100,000 rows, 6 places": (100_000, 6, 0),
        "100,000 rows, 17 digits": (100_000, 20, 0),
        "100,000 rows, 6 places, 5% empty": (100_000, 6, 0.05),
        "100,000 rows, 6 places, and a column of text": (100_000, 6, 0),
        "1,000,000 rows, 6 places": (1_000_000, 6, 0),
    }
    for title, (rows, places, gaps) in cases.items():
        cells = rng.normal(50, 20, (rows, 10)).round(places)
        cells[rng.random(cells.shape) < gaps] = np.nan
        frame = pd.DataFrame(cells, columns=list("abcdefghij"))
        if "text" in title:
            frame["kind"] = rng.choice(["fern", "ivy"], rows)
        with TemporaryDirectory() as folder:
            frame.to_csv(path := Path(folder, "decimals.csv"), index=False)
            runs = 7 if rows < 10**6 else 2
            peer = timed(pd.read_csv, path, runs=runs)[1]
            read, from_file = timed(read_database, path, runs=runs)
            built, from_frame = timed(Database.from_frame, frame, runs=runs)
            agree(read == built, True)
            ours = from_file, from_file / peer, from_frame, from_frame / peer
            yield title, peer, *ours, round(megabytes(path))


def megabytes(path: Path) -> float:
    tracemalloc.start()
    read_database(path)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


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


def sparse_frame() -> Lines:
    """A sparse frame of 50,000 baskets and 3,000 items, beside the same baskets as lists"""
    yield "from_baskets (s)", "from_frame (s)", "ratio"
    rng = np.random.default_rng(0)
    baskets = [sorted(set((rng.zipf(1.2, 10) % 3_000).tolist())) for _ in range(50_000)]
    items, starts = np.concatenate(baskets), np.cumsum([0, *map(len, baskets)])
    matrix = scipy.sparse.csr_array((np.ones(len(items), bool), items, starts), (50_000, 3_000))
    _, listed = timed(Database.from_baskets, baskets, runs=5)
    _, framed = timed(Database.from_frame, pd.DataFrame.sparse.from_spmatrix(matrix), runs=5)
    yield listed, framed, framed / listed
