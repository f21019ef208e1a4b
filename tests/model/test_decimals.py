"""The quick way to read numbers gives what the slow one does."""

import random
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest

from workbench import Database, InputError
from workbench.model import decimals
from workbench.model.decimals import as_printed, ranked, scan
from workbench.model.values import parse_number


def assert_read_as(numbers, wanted):
    domain, ranks = ranked(numbers)
    assert [domain[rank] for rank in ranks] == wanted
    assert domain == sorted(set(wanted))
    assert [type(x) for x in domain] == [int if x == int(x) else Fraction for x in domain]


@pytest.mark.parametrize("plain", [True, False])
def test_any_text_is_read_exactly_or_declined(plain, monkeypatch):
    monkeypatch.setattr(decimals, "_PLAIN_FRACTIONS", plain and decimals._PLAIN_FRACTIONS)
    rng, taken = random.Random(0), []
    pieces = [*"0012589+-..eE\n é", "000", "18446744073709551616", "9" * 19, str(2**63), "625"]
    for _ in range(8000):
        text = "".join(rng.choices(pieces, k=rng.randrange(7)))
        if scan(["1e2", text, "-.5"]):
            taken.append(text)
    assert len(taken) > 500
    assert_read_as(scan(taken), [parse_number(text) for text in taken])


def test_floats_mean_what_they_print_as():
    rng = np.random.default_rng(0)
    spread = rng.normal(size=6000) * 10.0 ** rng.integers(-9, 19, 6000)
    edges = np.array([*(2.0**i for i in range(-30, 70)), *(10.0**i for i in range(-9, 19))])
    floats = np.concatenate(
        [
            spread,
            *(spread.round(places) for places in (0, 2, 7)),
            *(np.nextafter(edges, toward) for toward in (0, edges, np.inf)),
            rng.integers(1, 2**40, 2000) / 2**12,
            [0.0, -0.0, 0.1 + 0.2, 0.3, 5e-324, 1.7e308],
        ]
    )
    assert_read_as(as_printed(floats), [Fraction(repr(x)) for x in floats.tolist()])


def test_arrow_decimals_are_numeric():
    pa = pytest.importorskip("pyarrow")
    prices = pd.Series([Decimal("1.10"), None], dtype=pd.ArrowDtype(pa.decimal128(5, 2)))
    db = Database.from_frame(pd.DataFrame({"price": prices}))
    assert db.attribute("price") == ("price", True, (Fraction(11, 10),))
    assert db.nulls == 1


def test_infinity_is_refused_by_name():
    with pytest.raises(InputError, match="'x' holds -inf, which is no rational number"):
        Database.from_frame(pd.DataFrame({"x": [1.5, -np.inf]}))
