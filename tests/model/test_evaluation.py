"""Many conditions at once, against the definition cell by cell."""

import random

import pytest

from tests.tables import random_table
from workbench.model import evaluation
from workbench.model.database import null_counts, row_lengths
from workbench.solvers.exhaustive import conditions


@pytest.mark.parametrize("cells_at_once", [3, 1000])
def test_rows_and_trivial_conditions(monkeypatch, cells_at_once):
    monkeypatch.setattr(evaluation, "_FEW_CONDITIONS", 0)
    monkeypatch.setattr(evaluation, "_CELLS_AT_ONCE", cells_at_once)
    covered = 0
    for rng in map(random.Random, range(600)):
        db = random_table(rng, columns=6)
        rows = [dict(zip(db.names, row, strict=True)) for row in db.rows()]
        options = [found for a in db.attributes if (found := list(conditions(a)))]
        chosen = [rng.choice(each) for each in options if rng.random() < 0.7]
        chosen = chosen[:: rng.choice([1, -1])]
        found = evaluation.evaluate(chosen, db)
        accepted = [[c.accepts(row[c.attribute]) for c in chosen] for row in rows]
        assert found.rows.tolist() == list(map(all, accepted))
        assert found.trivial.tolist() == list(map(all, zip(*accepted, strict=True)))
        covered += len(chosen) > 1 and found.rows.any()
    assert covered > 40


def test_counts_of_nulls_and_values():
    for rng in map(random.Random, range(200)):
        db = random_table(rng)
        rows = list(db.rows())
        assert null_counts(db).tolist() == [c.count(None) for c in zip(*rows, strict=True)]
        assert row_lengths(db).tolist() == [len(row) - row.count(None) for row in rows]
