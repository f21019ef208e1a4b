import random
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest

from tests.tables import random_table
from workbench import Database, InputError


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
