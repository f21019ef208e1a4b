"""Rules that cover the same rows count once."""

import csv
import io
import pickle
import subprocess
import sys
from random import Random

import pandas as pd
import pytest

from tests.questions.test_top_definition import box_table, random_question, random_table
from workbench import Database, Rule, top_rules
from workbench.solvers import subgroups
from workbench.solvers.subgroups import walker


@pytest.mark.parametrize("patience", [None, -2000])
@pytest.mark.parametrize("table", [random_table, box_table])
@pytest.mark.slow
def test_it_is_the_whole_list_with_repeats_taken_out(table, patience, monkeypatch):
    """test_top_definition.py holds the whole list to its definition."""
    if patience:
        monkeypatch.setattr(subgroups, "_PATIENCE", patience)
        monkeypatch.setattr(walker, "_TURN", 200)
    repeats = 0
    for seed in range(25):
        rng = Random(seed)
        db = table(rng)
        head, heads, by, max_size, also, improvement = random_question(rng, db)
        if not heads:
            continue

        def ask(n, distinct, question=(db, head, by), rest=(max_size, also, improvement)):
            return top_rules(*question, n, *rest, columns=question[0].names, distinct=distinct)

        places = {}
        for each in ask(10_000, False):
            places.setdefault(each.covers(db).tobytes(), []).append((each.value, each.counts.both))
        for n in (1, 3, 10_000):
            top, wanted = ask(n, True), list(places.values())[:n]
            assert [(r.value, r.counts.both) for r in top] == [first for first, *_ in wanted], seed
            assert len({r.covers(db).tobytes() for r in top}) == len(top)
            for each in top:
                place = places[each.covers(db).tobytes()]
                due = [s for s in place[1:] if len(wanted) < n or s >= wanted[-1][0]]
                assert [(r.value, r.counts.both) for r in each.same_rows] == due, seed
                assert all((r.covers(db) == each.covers(db)).all() for r in each.same_rows)
                repeats += len(due)
    assert repeats > 10


@pytest.fixture
def customers():
    rng = Random(0)
    online = [rng.random() < 0.7 for _ in range(300)]
    extras = {
        name: [rng.choice(["yes", "no"]) if has else "no internet" for has in online]
        for name in ("backup", "security", "support", "tv")
    }
    plan = [rng.choice("ab") for _ in online]
    return pd.DataFrame(
        extras | {"plan": plan, "paper": [p if rng.random() < 0.8 else "c" for p in plan]}
    )


def test_one_finding_many_times(customers):
    plain, top = top_rules(customers), top_rules(customers, distinct=True)
    assert "--distinct" in plain.notes[0]
    assert (len(top), len(top[0].same_rows), top.notes) == (10, 11, ())
    assert "same rows:" in str(top)
    assert "11 more on the same rows" in top._repr_html_()
    assert len(top.to_dict()["rules"][0]["same_rows"]) == len(top.to_frame()["same rows"][0]) == 11
    assert pickle.loads(pickle.dumps(top)) == top
    assert top_rules(customers, "plan=a", n=2).notes == ()


def test_the_command(customers, cli, saved):
    file = saved(customers.to_csv(index=False))
    assert "try: --distinct" in cli("rules", file).err
    first, *_ = csv.DictReader(io.StringIO(cli("rules --distinct --csv", file).out))
    assert len([Rule.parse(text) for text in first["same rows"].splitlines()]) == 11


@pytest.mark.parametrize("text", ["x;=1+1;", "-1", "@x", "'-x", "x;'=1", "a\t=1"])
def test_csv_holds_no_formula_and_its_rules_parse_back(text):
    top = top_rules(Database.from_rows([[text, "u"]] * 3 + [["y", "v"]], [text, "b"]))
    cells = [part for line in top.to_csv().splitlines() for part in line.split(";")]
    assert not any(cell.startswith(("=", "+", "-", "@")) for cell in cells)
    lines = list(csv.DictReader(io.StringIO(top.to_csv())))
    assert [Rule.parse(line["rule"]) for line in lines] == [each.rule for each in top]
    assert [Rule.parse(str(each.rule)) for each in top] == [each.rule for each in top]


def test_a_saved_file_is_marked_as_utf_8_and_a_pipe_is_not(saved):
    command = [sys.executable, "-m", "workbench", "rules", "--csv", saved("a,b\na,b\nc\n")]
    with (path := saved("", "out.csv")).open("wb") as out:
        subprocess.run(command, stdout=out, check=True)
    piped = subprocess.run(command, capture_output=True, check=True).stdout
    assert path.read_bytes() == b"\xef\xbb\xbf" + piped
    assert "⇒" in piped.decode()
