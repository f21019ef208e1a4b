import datetime
import random
import tracemalloc
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
import scipy.sparse

from tests.tables import random_table
from workbench import Database, InputError, Rule, read_database, top_rules


@pytest.mark.parametrize("seed", range(100))
def test_a_database_survives_a_frame(seed):
    db = random_table(random.Random(seed))
    assert Database.from_frame(db.to_frame()) == db


def test_nullable_types_and_categories():
    frame = pd.DataFrame(
        {
            "int": pd.array([2**60 + 1, None], dtype="Int64"),
            "float": np.array([0.1, np.nan], dtype="float32"),
            "nullable": pd.array([0.1, None], dtype="Float32"),
            "text": pd.array(["x", None], dtype="string"),
            "flag": pd.array([False, None], dtype="boolean"),
            "size": pd.Categorical(["S", None], categories=["S", "M"]),
            "day": pd.to_datetime(["2024-02-01", None]),
        }
    )
    db, tenth = Database.from_frame(frame), Fraction(1, 10)
    first = (2**60 + 1, tenth, tenth, "x", False, "S", "2024-02-01 00:00:00")
    assert list(db.rows()) == [first, (None,) * 7]
    assert [a.numeric for a in db.attributes] == [True] * 3 + [False] * 4
    assert db.attribute("size").domain == ("S", "M")


def test_a_frame_of_booleans_is_one_hot():
    frame = pd.DataFrame({"a": [True, True], "b": [True, False]})
    baskets = Database.from_baskets([["a", "b"], ["a"]])
    assert Database.from_frame(frame) == baskets == Database.from_frame(frame * 1, one_hot=True)
    assert Database.from_frame(frame, one_hot=False).nulls == 0
    with pytest.raises(InputError, match="not one-hot"):
        Database.from_frame(frame * 2, one_hot=True)


CELLS = {
    "int": [2**60 + 1, None, 3],
    "float": [0.1, None, float("nan")],
    "text": ["x", None, "y"],
    "flag": [False, None, True],
    "price": [Decimal("1.10"), None, Decimal("2.00")],
    "at": [datetime.datetime(2024, 2, 1, 9), None, datetime.datetime(2024, 2, 2)],
    "took": [datetime.timedelta(seconds=1), None, datetime.timedelta(days=2)],
    "utc": [datetime.datetime(2024, 2, day, tzinfo=datetime.UTC) for day in (1, 2, 3)],
    "nothing": [None] * 3,
}
OTHERS = pytest.mark.parametrize("make", [pl.DataFrame, pa.table, pa.record_batch])


@OTHERS
def test_polars_and_arrow_give_what_pandas_does(make):
    same = pd.DataFrame(CELLS | {"int": pd.array(CELLS["int"], dtype="Int64")})
    assert Database.from_frame(make(CELLS)) == Database.from_frame(same)
    flags = {"a": [True, True, False], "b": [True, None, False]}
    assert Database.from_frame(make(flags)) == Database.from_baskets([["a", "b"], ["a"], []])


def test_their_categories_and_short_floats():
    sizes = pd.DataFrame({"size": pd.Categorical(["S", None], ["S", "M"]), "x": np.float32(0.1)})
    polars = pl.DataFrame(
        {"size": ["S", None], "x": [0.1, 0.1]}, {"size": pl.Enum(["S", "M"]), "x": pl.Float32}
    )
    for other in (polars, pa.Table.from_pandas(sizes.set_axis([7, 9]), preserve_index=True)):
        assert Database.from_frame(other) == Database.from_frame(sizes)


@OTHERS
def test_they_are_taken_wherever_a_frame_is(make):
    cells = {"age": [1, 5, 7, 9, None], "ill": ["n", "n", "y", "y", "n"]}
    frame, top = make(cells), top_rules(make(cells), "ill=y")
    assert top.rules == top_rules(pd.DataFrame(cells), "ill=y").rules
    assert top[0].rule == Rule.parse("age >= 7 => ill = y")
    assert len(frame.filter(top[0].covers(frame))) == 2
    for method in (Database.from_rows, Database.from_baskets, top[0].rule.counts):
        with pytest.raises(InputError, match="from_frame"):
            method(frame)


def test_a_lazy_frame_is_told_to_collect():
    with pytest.raises(InputError, match="collect"):
        top_rules(pl.LazyFrame({"a": [1], "b": [2]}))


def test_ones_beside_nulls_are_an_item_as_in_a_file(saved):
    frame = pd.DataFrame({"tea": [1, 1, 1, None, None, None], "milk": [1, 1, 1, None, None, 1]})
    assert Database.from_frame(frame) == read_database(
        saved(frame.to_csv(index=False, na_rep="NA"))
    )
    (found,) = top_rules(frame, head="milk")
    assert (found.rule, found.leverage) == (Rule.parse("tea = 1 => milk = 1"), Fraction(1, 6))
    numeric = Database.from_frame(frame, numeric=["tea"])
    assert numeric.attribute("tea").numeric
    assert Database.from_frame(numeric.to_frame()) == numeric


@pytest.mark.parametrize("kind", [("bool", False), ("int64", 0), ("float32", np.nan), ("O", "x")])
@pytest.mark.parametrize("seed", range(5))
def test_a_sparse_frame_is_the_dense_one(kind, seed):
    rng, (name, fill) = random.Random(seed), kind
    others = {"bool": [True], "int64": [1, 7], "float32": [0.1, 1], "O": ["y", None]}[name]
    cells = {c: rng.choices([fill, *others], k=4) for c in "abcdef"}
    dense = pd.DataFrame(cells, dtype=name)
    sparse = dense.astype(pd.SparseDtype(name, fill))
    assert Database.from_frame(sparse) == Database.from_frame(dense)


def test_a_sparse_frame_is_never_made_dense():
    matrix = scipy.sparse.coo_array(([True, True], ([5, 9_999_999], [0, 1])), (10_000_000, 2))
    frame = pd.DataFrame.sparse.from_spmatrix(matrix)
    tracemalloc.start()
    database = Database.from_frame(frame)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert (len(database), database.nulls) == (10_000_000, 19_999_998)
    assert peak < 5_000_000


@pytest.mark.parametrize("junk", [[np.inf, 1, 2, 3], [[1], [2], [], []]])
def test_a_column_that_is_left_out_may_hold_anything(junk):
    frame = pd.DataFrame({"a": [*"xxyy"], "b": [*"uuvv"], "ratio": junk})
    wanted = top_rules(frame[["a", "b"]]).rules
    assert top_rules(frame, exclude="ratio").rules == wanted
    assert top_rules(frame, columns=["a", "b"]).rules == wanted
    for options in ({}, {"head": "ratio > 1", "columns": ["a"]}):
        with pytest.raises(InputError, match="'ratio' holds"):
            top_rules(frame, **options)
