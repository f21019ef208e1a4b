"""`top_rules` and `workbench rules`, as their users meet them."""

import csv
import io
import pickle
from fractions import Fraction
from random import Random

import pandas as pd
import pytest

from tests.tables import public
from workbench import (
    AtLeast,
    AtMost,
    Confidence,
    Database,
    Equals,
    In,
    InputError,
    Problem,
    Rule,
    Support,
    best,
    bot,
    longest,
    solve,
    top_rules,
)
from workbench.questions.readability import is_identifier
from workbench.solvers.common.run import OutOfTime, Run


@pytest.fixture
def people():
    rng = Random(0)
    ages = [rng.randint(10, 800) / 10 for _ in range(200)]
    return pd.DataFrame(
        {
            "number": range(1, 201),
            "name": [f"n{i}" for i in range(200)],
            "age": ages,
            "home town": rng.choices(["New York", "Rome", None], k=200),
            "noise": [rng.random() for _ in ages],
            "ill": [int(age > 60) for age in ages],
        }
    )


def test_no_keyword_is_needed(people):
    top = top_rules(people)
    assert top.notes[0] == "left out, as identifiers: number, name"
    assert {(type(r.rule.body[0]), r.confidence) for r in top[:2]} == {(AtLeast, 1), (AtMost, 1)}
    assert (top.optimal, top.bound) == (True, top[0].value)
    assert pickle.loads(pickle.dumps(top)) == top


def test_choosing_columns(people):
    def used(**options):
        return {c.attribute for r in top_rules(people, "ill", **options) for c in r.rule.body}

    assert used(columns=["number"]) == {"number"}
    assert used(exclude=["age", "home town"]) == {"noise"}


@pytest.mark.parametrize(
    ("values", "name", "verdict"),
    [
        (range(30), "x", True),
        ([v for v in range(33) if v % 11], "x", True),
        ([7, 3, 900, 41], "CustomerId", True),
        ([7, 3, 900, 41], "paid", False),
        ([v * v for v in range(30)], "x", False),
        ([v / 7 for v in range(30)], "id", False),
        ([f"v{v}" for v in range(30)], "x", True),
        ([f"v{v // 2}" for v in range(30)], "x", False),
    ],
)
def test_what_is_an_identifier(values, name, verdict):
    assert is_identifier(Database.from_frame(pd.DataFrame({name: values})), name) == verdict


@pytest.mark.parametrize(
    ("text", "head"),
    [
        ("ill=1", Equals("ill", 1)),
        ('ill == "1"', Equals("ill", 1)),
        ("home town=New York", Equals("home town", "New York")),
        ('"home town" = Rome', Equals("home town", "Rome")),
        ("age≥60", AtLeast("age", 60)),
        ("age <= 9.5", AtMost("age", "9.5")),
        ("ill>0", AtLeast("ill", 1)),
        ("age in [20, 30]", In("age", 20, 30)),
    ],
)
def test_heads_as_people_type_them(people, text, head):
    assert top_rules(people, text, n=1, max_size=2)[0].rule.head == (head,)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"head": "il"}, "did you mean 'ill'"),
        ({"head": "ill=2"}, "no value '2'; its values are 0, 1"),
        ({"head": "home town=rome"}, "did you mean 'Rome'"),
        ({"head": "home town<3"}, "needs a numeric column"),
        ({"head": "age>=0"}, "every row satisfies"),
        ({"head": "age>500"}, "no row satisfies"),
        ({"head": "town"}, "did you mean 'home town'"),
        ({"head": ["ill", "age"]}, "one condition or one column"),
        ({"also": {"lift": 2}}, "takes no threshold"),
        ({"by": "support"}, "ranked by leverage"),
        ({"n": 0}, "n must be at least 1"),
        ({"max_size": 1}, "max_size must be at least 2"),
        ({"improvement": "-1%"}, "0 or more"),
        ({"improvement": 1 / 3}, "too many digits"),
        ({"holdout": 30}, "must split the 200 rows"),
        ({"columns": ["age", "noise"]}, "name a head"),
        ({"columns": [], "head": "ill"}, "needs two columns"),
        ({"exclude": ["agee"]}, "did you mean 'age'"),
    ],
)
def test_bad_input(people, options, message):
    with pytest.raises(InputError, match=message):
        top_rules(people, **options)


def test_lift_gets_a_stated_least_support(people):
    options = {"head": "ill=1", "by": "lift", "exclude": ["age"]}
    top = top_rules(people, **options)
    assert "a least support of 5.00% (10 rows)" in top.notes[1]
    assert min(r.counts.both for r in top) >= 10
    assert top_rules(people, **options, also={"support": "1/200"})[0].counts.both < 10


def test_a_holdout_shows_what_is_luck(people):
    top = top_rules(people, "ill=1", "confidence", holdout="30%")
    unseen = people.iloc[list(top.held_out)]
    alone = top_rules(people.drop(unseen.index), "ill=1", "confidence", exclude=["number"])
    assert [(r.rule, r.value) for r in top] == [(r.rule, r.value) for r in alone]
    for r in top:
        assert r.holdout.counts == (60, r.applies_to(unseen).sum(), r.covers(unseen).sum())
    assert top[0].holdout.value > Fraction(9, 10)
    assert top[1].holdout.value < top[1].value
    assert top.held_out == top_rules(people, "ill", holdout=0.3).held_out
    assert top.held_out != top_rules(people, "ill", holdout=0.3, seed=1).held_out
    assert "held out  its confidence" in str(top)


def test_a_rule_covers_rows_of_another_table():
    rule = Rule.parse('age ≥ 60 ∧ code = "7" ⇒ ill = yes')
    other = pd.DataFrame({"age": [99, 99, 3, None], "code": [7, 8, 7, 7]}, index=list("abcd"))
    assert list(other[rule.applies_to(other)].index) == ["a"]
    assert not rule.covers(other.assign(ill="no")).any()
    assert len(rule.applies_to(other[:0])) == 0
    with pytest.raises(InputError, match="no attribute 'ill'"):
        rule.covers(other)
    items = Rule.parse("tea => milk")
    assert items.covers(Database.from_baskets([["tea"], ["jam"]])).tolist() == [False, False]
    assert items.covers(pd.DataFrame({"tea": [1, 1], "milk": [0, 1]})).tolist() == [False, True]


def test_one_sided_conditions():
    db = Database.from_rows([[1], [4], [None], [9]], ["a"], numeric=["a"])
    assert AtMost("a", 4).rows(db).tolist() == [True, True, False, False]
    assert bot(AtLeast("a", 2), db) == In("a", 4, 9)
    assert Rule.parse("a>=2=>b <= -1/2") == Rule(AtLeast("a", 2), AtMost("b", "-0.5"))
    # An item with such a name has always printed without quotes.
    assert Rule.parse("age≥65 ⇒ x = ≤3") == Rule(Equals("age≥65", True), Equals("x", "≤3"))


def test_the_frame_has_mlxtends_columns_and_values():
    db = Database.from_baskets([["green tea", "milk"]] * 3 + [["green tea"], ["milk"], [], []])
    assert top_rules(db, "milk").to_frame().iloc[0, :9].to_dict() == {
        "antecedents": {"green tea"},
        "consequents": {"milk"},
        "antecedent support": 4 / 7,
        "consequent support": 4 / 7,
        "support": 3 / 7,
        "confidence": 3 / 4,
        "lift": 21 / 16,
        "leverage": 5 / 49,
        "conviction": 12 / 7,
    }
    nothing = top_rules(db, "milk", improvement=9, by="lift")
    assert (len(nothing.to_frame()), str(nothing)[:7]) == (0, "No rule")


def test_users_text_stays_text():
    db = Database.from_baskets([["@SUM(1)", "<script>\x1b"]] * 3 + [[]])
    top = top_rules(db)
    assert ("<script>" in top._repr_html_(), "<svg" in top._repr_html_()) == (False, True)
    assert "\x1b" not in str(top) + top.to_csv()
    lines = list(csv.DictReader(io.StringIO(top.to_csv())))
    assert not any(cell.startswith("@") for line in lines for cell in line.values())
    assert [Rule.parse(line["rule"]) for line in lines] == [r.rule for r in top]


def test_the_best_so_far(people, monkeypatch):
    whole = top_rules(people, "home town")
    late = top_rules(people, "home town", "confidence", timeout=0).to_dict()
    assert (late["optimal"], late["bound"], late["rules"]) == (False, "1", [])
    calls, check = iter(range(9)), Run.check

    def press_ctrl_c(run, work=1000):
        if next(calls, None) is None:
            raise KeyboardInterrupt
        check(run, work)

    monkeypatch.setattr(Run, "check", press_ctrl_c)
    with pytest.raises(KeyboardInterrupt) as stop:
        top_rules(people, "home town")
    top = stop.value.answer
    assert top[0].value <= whole[0].value <= top.bound
    assert (top.optimal, top.notes[-1][:11]) == (False, "interrupted")


def test_the_papers_questions_point_to_rules(people):
    db = Database.from_frame(people.assign(age=people.age.where(people.index > 0)))
    assert '"is not null" (age)' in best(db, Support(), columns=["age", "noise"]).notes[0]
    assert "tells the rows apart (n" in longest(db, Support(), "1/2").notes[0]
    answer = solve(
        Problem(db, Support(), 2, "1/50", {Confidence(): "1/8"}),
        columns=["ill", "home town"],
        positive=True,
    )
    confidence = Confidence()(answer.rule, db)
    assert (answer.notes, answer.to_dict()["values"]["confidence"]) == ((), str(confidence))
    assert f"confidence  {confidence}" in str(answer)


def test_the_command(cli, saved, people):
    file = saved(people.to_csv(index=False))
    result = cli("rules --head ill=1 -n 2 --by gain --theta 0.9 --holdout 25% --json", file)
    first = result.json["rules"][0]
    assert (result.status, result.json["by"], first["counts"]["rows"]) == (0, "gain(θ=9/10)", 150)
    assert Rule.from_dict(first["rule"]) == Rule.parse(first["text"])
    assert "identifiers: number, name" in result.err
    assert len(pd.read_csv(io.StringIO(cli("rules --csv -n 3 --exclude noise", file).out))) == 3
    assert cli("rules --timeout 0", file).status == 3


def test_who_survived_the_titanic(cli):
    first = cli("rules --head Survived=1 --json", public("tables/titanic.csv")).json["rules"][0]
    assert (first["text"], first["value"]) == ("Sex = female ⇒ Survived = 1", "11135/88209")


@pytest.mark.parametrize("kind", [bool, int])
def test_the_hint_for_one_hot_files_leads_to_baskets(cli, saved, kind):
    frame = pd.DataFrame({"tea": [1, 1, 0, 0, 1], "milk": [1, 1, 0, 0, 0]}).astype(kind)
    file = saved(frame.to_csv(index=False))
    flags = cli("rules", file).err.partition("try: ")[2].splitlines()[0]
    assert [r["counts"]["both"] for r in cli(f"rules --json {flags}", file).json["rules"]] == [2, 2]


def test_dates_get_a_note_and_match_their_text():
    days = pd.DataFrame({"day": pd.to_datetime(["2024-01-01", "2024-01-02", "2024-01-03"] * 2)})
    top = top_rules(days.assign(y=list("abbabb")), "y=a")
    assert "dates are unordered" in top.notes[0]
    assert top[0].applies_to(pd.read_csv(io.StringIO(days.to_csv()))).sum() == 2


def test_a_number_and_its_text_stay_apart_where_both_occur():
    frame = pd.DataFrame({"v": [1, 1, "1", "1"], "y": list("aabb")})
    assert top_rules(frame, "y=a")[0].applies_to(frame).tolist() == [True, True, False, False]


@pytest.mark.slow
def test_noise_does_not_hide_a_strong_rule(monkeypatch):
    rng = Random(0)
    rows = [[rng.randrange(10**6) for _ in range(7)] for _ in range(3000)]
    frame = pd.DataFrame(rows, columns=list("abcdxyz"))
    frame["hit"] = (frame[["x", "y", "z"]] > 300_000).all(axis=1)
    check = Run.check

    def out_of_work(run, work=1000):
        check(run, work)
        if run.work > 1_500_000_000:
            raise OutOfTime

    monkeypatch.setattr(Run, "check", out_of_work)
    top = top_rules(frame, "hit=True", n=30)
    assert (top.optimal, top[0].rule.attributes, top[0].confidence) == (False, (*"xyz", "hit"), 1)
    assert top.bound == top[0].value
