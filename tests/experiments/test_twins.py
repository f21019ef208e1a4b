"""The twin tables are what they claim to be."""

from dataclasses import replace
from fractions import Fraction
from math import comb

import pytest
from scipy.stats import binom

from workbench import InputError, best, classify, longest, solve
from workbench.experiments.families import twin_problems
from workbench.experiments.twins import TWINS, Marks, unlikely_cover

CLASSES = {"NP": "NP-complete", "TC0": "TC⁰", "AC0": "AC⁰₂", "P": "P", "L": "L"}


def places(name, rows, mark):
    table = twin_problems(name)(rows, 5).database
    return [[j for j, cell in enumerate(row) if cell == mark] for row in table.rows()]


def test_the_readings_share_their_marks():
    marks = places("NP support, nulls", 80, None)
    assert {len(row) for row in marks} == {4}
    assert places("NP support, zeros", 80, 0) == places("P confidence, zeros", 80, 0) == marks
    assert places("L support, items", 80, 1) == marks[:73] + marks[:1] * 7
    assert places("NP confidence, nulls", 100, None) == marks + [[j] for j in range(20)]
    assert places("NP support, s fixed", 160, None)[:80] == marks
    assert places("L support, 12 columns", 48, 0) == places("NP support, zeros", 48, 0)


@pytest.mark.parametrize("name", TWINS)
@pytest.mark.slow
def test_a_twin_falls_under_its_row_of_figure_5_and_no_easier_one(name):
    sizes = (80, 320, 1280) if name.startswith("NP") else (128, 4096, 32768)
    problems = [twin_problems(name)(rows, 0) for rows in sizes]
    assert tuple(len(p.database) for p in problems) == sizes
    measures = {
        "k": lambda p: p.k,
        "s": lambda p: p.s,
        "rows": lambda p: p.s * len(p.database),
        "schema": lambda p: len(p.database.attributes),
    }
    fixed = [what for what, of in measures.items() if of(problems[-2]) == of(problems[-1])]
    cases = classify(problems[-1], fixed).cases
    assert cases[0].complexity == CLASSES[name.split()[0]]
    assert TWINS[name].theorem in [case.theorem for case in cases]


@pytest.mark.parametrize("n", [12, 20, 50])
def test_the_threshold_is_the_least_that_is_unlikely(n):
    t = unlikely_cover(Marks.drawn(4 * n, n, 0), n // 2)
    tails = binom.sf([t - 2, t - 1], 4 * n, comb(n // 2, 4) / comb(n, 4))
    assert comb(n, n // 2) * tails[0] > 0.01 >= comb(n, n // 2) * tails[1]


@pytest.mark.parametrize("name", ["NP confidence, nulls", "NP support, s fixed"])
def test_a_gadget_makes_its_index_count_the_same_rows(name):
    rows, added = (80, 8) if "confidence" in name else (128, 64)
    for seed in range(3):
        plain, ours = twin_problems("NP support, nulls")(64, seed), twin_problems(name)(rows, seed)
        t, most = plain.s * 64, best(plain.database, plain.index, plain.k).counts.both
        if "confidence" in name:
            assert ours.s == Fraction(t + added, t + added + 1)
            assert best(ours.database, ours.index, ours.k).value <= 1 - Fraction(
                1, most + added + 1
            )
        else:
            assert best(ours.database, ours.index, ours.k).counts.both == most + added - t


@pytest.mark.parametrize(
    "name",
    ["L support, items", "L support, 12 columns", "L gain, 12 columns", "TC0 support, k fixed"],
)
def test_a_threshold_is_one_row_above_the_optimum(name):
    for rows, seed in ((32, 0), (33, 1), (64, 2), (200, 3)):
        p = twin_problems(name)(rows, seed)
        one_row = Fraction(1, rows) if "support" in name else Fraction(1, 2 * rows)
        assert best(p.database, p.index, p.k).value == p.s - one_row


def test_a_size_is_one_above_the_optimum():
    for rows, seed in ((32, 0), (64, 1), (200, 2)):
        p = twin_problems("TC0 support, rows fixed")(rows, seed)
        assert longest(p.database, p.index, p.s).size == p.k - 1


def test_the_sparse_gain_is_a_no_that_the_repeated_basket_nearly_meets():
    p = twin_problems("L gain, items")(1024, 0)
    assert solve(p).verdict == "no"
    assert solve(replace(p, s=p.s - Fraction(1, 2 * 1024))).verdict == "yes"


def test_bad_arguments_are_named():
    with pytest.raises(InputError, match="no twin 'NP'"):
        twin_problems("NP")
    with pytest.raises(InputError, match=r"number of rows.*32"):
        twin_problems("NP support, nulls")(31, 0)
