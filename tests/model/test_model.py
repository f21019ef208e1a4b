import pickle
import random
from dataclasses import FrozenInstanceError
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.tables import INDICES, random_table
from workbench import (
    Confidence,
    Counts,
    Database,
    Equals,
    Gain,
    In,
    InputError,
    Laplace,
    NotEquals,
    NotIn,
    Problem,
    Rule,
    Support,
    bot,
    solve,
)
from workbench.model.problem import inequalities
from workbench.solvers.exhaustive import conditions

SHOP = Database.from_rows(
    [("x", 1), ("x", 2), ("y", 2), (None, 3), ("x", None), ("x", 1), (None, None)],
    columns=["a", "b"],
    numeric=["b"],
)


def test_the_four_indices_by_hand():
    rule = Rule(Equals("a", "x"), In("b", 1, 2))
    assert rule.counts(SHOP) == (7, 4, 3)
    values = [index(rule, SHOP) for index in (Support(), Confidence(), Gain("1/4"), Laplace(3))]
    assert values == [Fraction(3, 7), Fraction(3, 4), Fraction(2, 7), Fraction(4, 7)]


def test_a_body_that_no_row_satisfies():
    rule = Rule(In("b", 8, 9), Equals("a", "x"))
    assert Confidence()(rule, SHOP) is None
    assert "undefined" in Problem(SHOP, Confidence(), 2, "1/100").why_not(rule)
    assert Problem(SHOP, Laplace(4), 2, "1/4").is_solved_by(rule)


@pytest.mark.parametrize("seed", range(60))
def test_the_evaluator_follows_definition_2_9_cell_by_cell(seed):
    db = random_table(random.Random(seed))
    for j, attribute in enumerate(db.attributes):
        for condition in conditions(attribute):
            expected = [condition.accepts(row[j]) for row in db.rows()]
            assert condition.rows(db).tolist() == expected == bot(condition, db).rows(db).tolist()
            assert not condition.accepts(None)


def test_each_threshold_is_its_inequality():
    db = Database.from_rows([[0]] * 6)
    for index in INDICES:
        for s in (Fraction(n, 12) for n in range(1, 13)):
            linear = inequalities(Problem(db, index, 2, s))
            for p, q in ((x, y) for x in range(7) for y in range(7 - x)):
                value = index.value(Counts(6, p + q, p))
                assert all(i.holds(p, q) for i in linear) == (value is not None and value >= s)


@pytest.mark.parametrize("s", ["0.28", 0.28, "7/25", "28%", Decimal("0.28"), np.float32(0.28)])
def test_thresholds_are_exact(s):
    assert Problem(SHOP, Support(), 2, s).s == Fraction(7, 25)


numbers = st.integers() | st.fractions(max_denominator=10**6)
any_condition = st.one_of(
    st.builds(Equals, st.text(), st.text() | st.booleans() | numbers),
    st.builds(NotEquals, st.text("1/.e-∧ in"), st.text("1/.e-∧ True") | numbers),
    st.builds(
        lambda kind, name, x, y: kind(name, *sorted((x, y))),
        st.sampled_from([In, NotIn]),
        st.text(),
        numbers,
        numbers,
    ),
)


@given(st.lists(any_condition, min_size=2, max_size=4, unique_by=lambda c: c.attribute))
def test_a_rule_parses_back_from_what_it_prints(parts):
    rule = Rule(parts[:1], parts[1:])
    assert str(rule).isprintable()
    assert Rule.parse(str(rule)) == rule


def test_a_rule_as_json():
    rule = Rule(NotEquals("a", "x"), NotIn("b", 0.1, "1/3"))
    assert rule.to_dict() == {
        "body": [{"attribute": "a", "op": "!=", "value": "x"}],
        "head": [{"attribute": "b", "op": "not in", "low": 0.1, "high": "1/3"}],
    }
    assert Rule.from_dict(rule.to_dict()) == rule


def test_objects_are_immutable_and_can_be_pickled():
    problem = Problem(SHOP, Gain(), 2, "1/10", also={Support(): "1/4"})
    answer = solve(problem)
    for each, field in [
        (SHOP, "attributes"),
        (problem, "k"),
        (answer, "rule"),
        (answer.rule, "head"),
    ]:
        copy = pickle.loads(pickle.dumps(each))
        assert (copy, hash(copy)) == (each, hash(each))
        with pytest.raises(FrozenInstanceError):
            setattr(copy, field, None)
    with pytest.raises(TypeError):
        problem.also[Support()] = 1
    with pytest.raises(TypeError, match="verdict"):
        bool(answer)


@pytest.mark.parametrize(
    ("build", "cause"),
    [
        (lambda: Problem(SHOP, Support(), 0, 1), "k must be at least 1"),
        (lambda: Problem(SHOP, Support(), 2.5, 1), "k must be a whole number"),
        (lambda: Problem(SHOP, Support(), 2, 0), "above 0"),
        (lambda: Problem(SHOP, Support(), 2, "1.01"), "at most 1"),
        (lambda: Problem(SHOP, Support(), 2, float("nan")), "finite number"),
        (lambda: Problem(SHOP, Support(), 2, "1/0"), "finite number"),
        (lambda: Problem(SHOP, Support(), 2, "1e-999999999"), "digits"),
        (lambda: Problem(SHOP, Support, 2, 1), "an index is"),
        (lambda: Problem(SHOP, Support(), 2, 1, head="c"), "no attribute 'c'"),
        (lambda: Gain(0), "theta"),
        (lambda: Laplace(1), "h must be at least 2"),
        (lambda: Database.from_rows([]), "no rows"),
        (lambda: Database.from_baskets([]), "no rows"),
        (lambda: Database.from_baskets(["ab"]), "collection of items"),
        (lambda: Database.from_rows([[1, 2], [1]]), "row 2 has 1 cells"),
        (lambda: Database.from_rows([[1, 2]], ["a", "a"]), "two attributes"),
        (lambda: Database.from_rows([["x"]], ["a"], numeric=["a"]), "numeric column 'a'"),
        (lambda: Database.from_rows([["x"]], ["a"], domains={"a": "yz"}), "outside its domain"),
        (lambda: Rule([], [Equals("a", 1)]), "body"),
        (lambda: Rule(Equals("a", 1), Equals("a", 2)), "twice"),
        (lambda: Rule.parse("a = 1"), "exactly one ⇒"),
        (lambda: Rule.parse("a = => b"), "character"),
        (lambda: In("a", 2, 1), "lower bound"),
        (lambda: In("a", 1, 2).rows(SHOP), "categorical"),
        (lambda: NotEquals("a", "z").rows(SHOP), "domain"),
    ],
)
def test_bad_input_names_its_cause(build, cause):
    with pytest.raises(InputError, match=cause):
        build()


def test_baskets_are_sets_and_padding_is_no_item():
    db = Database.from_baskets([["a", "b", "a"], ["a", None, float("nan")], []])
    assert (db.names, list(db.rows())) == (("a", "b"), [(True, True), (True, None), (None, None)])


def test_a_declared_value_gives_a_condition_of_its_own():
    rows = [["x", 1], ["y", 1], [None, None]]
    plain = Database.from_rows(rows, ["a", "b"])
    declared = Database.from_rows(rows, ["a", "b"], domains={"a": "xyz"})
    verdicts = [solve(Problem(db, Support(), 2, "2/3")).verdict for db in (plain, declared)]
    assert verdicts == ["no", "yes"]
