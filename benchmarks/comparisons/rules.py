"""`top_rules` on public tables and baskets."""

import sys
import warnings
from subprocess import DEVNULL, check_call

import pandas as pd

from benchmarks import peers
from benchmarks.comparisons.timing import Lines, agree, public, timed
from workbench import Equals, read_database, top_rules


def _table(name: str) -> pd.DataFrame:
    """Text as `object`, which pysubgroup needs. In a .dat file each place in a row is a column."""
    if name.endswith(".dat"):
        return pd.read_csv(public(name), sep=r"\s+", header=None, dtype=object).add_prefix("c")
    frame = read_database(public(name)).to_frame()
    kinds = {c: object if kind == "category" else float for c, kind in frame.dtypes.items()}
    return frame.astype(kinds)


def rules() -> Lines:
    """The top ten by leverage with up to three body conditions, beside pysubgroup's DFS"""
    yield "table", "head", "ours (s)", "pysubgroup (s)", "ratio", "our best", "its best"
    for name, head, binned in [
        ("tables/house-votes-84.data", Equals("I1", "republican"), False),
        ("baskets/mushroom.dat", Equals("c0", "1"), False),
        ("baskets/chess.dat", Equals("c0", "1"), False),
        ("tables/credit-g.arff", Equals("class", "bad"), True),
    ]:
        frame = _table(name)
        top, seconds = timed(top_rules, frame, head, runs=5)
        with warnings.catch_warnings(action="ignore"):
            best, theirs = timed(peers.pysubgroup_top, frame, head.attribute, head.value, runs=5)
        # Its best may be one that we drop, for improving too little on a shorter one.
        unfiltered = top_rules(frame, head, n=1, improvement=0)[0].value
        agree(True, unfiltered >= best if binned else unfiltered == best)
        shape = f"{name.partition('/')[2]}, {len(frame):,} × {frame.shape[1]}"
        ours = f"{float(top[0].value):.4f}; {float(unfiltered):.4f}"
        yield shape, head, seconds, theirs, seconds / theirs, ours, f"{float(best):.4f}"


def rules_command() -> Lines:
    """`workbench rules FILE` with no head, from the start of its process"""
    yield "file", "options", "seconds"
    for name, options in [
        ("baskets/groceries.csv", ""),
        ("baskets/groceries.csv", "--by lift --support 0.1%"),
        ("baskets/retail.dat", ""),
        ("baskets/retail.dat", "--by lift"),
        ("baskets/retail.dat", "--by lift --support 0.1%"),
        ("tables/titanic.csv", ""),
        ("tables/credit-g.arff", ""),
    ]:
        command = [sys.executable, "-m", "workbench", "rules", str(public(name)), *options.split()]
        _, seconds = timed(check_call, command, stdout=DEVNULL, stderr=DEVNULL, runs=2)
        yield name.partition("/")[2], options, seconds
