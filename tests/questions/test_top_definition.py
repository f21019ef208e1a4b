"""`top_rules` against a plain enumeration of its definition."""

from fractions import Fraction
from itertools import combinations, combinations_with_replacement, product
from random import Random

import pytest

from workbench import (
    AtMost,
    Confidence,
    Counts,
    Database,
    Equals,
    Gain,
    Laplace,
    Rule,
    Support,
    top_rules,
)
from workbench.solvers import subgroups
from workbench.solvers.subgroups import walker
from workbench.solvers.subgroups.scoring import _in_the_same_gap


def value(by, m, body, head, both):
    if by == "leverage":
        return Fraction(both, m) - Fraction(body * head, m * m)
    if by == "lift":
        return Fraction(both * m, body * head)
    return by.value(Counts(m, body, both))


def conditions(attribute, cells):
    """The rows of each condition that a body may have."""
    seen = sorted({cell for cell in cells if cell is not None})
    spans = (
        combinations_with_replacement(seen, 2)
        if attribute.numeric
        else zip(seen, seen, strict=True)
    )
    return {
        frozenset(i for i, cell in enumerate(cells) if cell is not None and low <= cell <= high)
        for low, high in spans
        if (low, high) != (seen[0], seen[-1]) or (attribute.boolean and None in cells)
    }


def kept_by_definition(db, heads, by, max_size, also, improvement):
    """(value, rows covered) for each head and set of attributes that is kept."""
    m, cells = len(db), dict(zip(db.names, zip(*db.rows(), strict=True), strict=True))
    options = {a.name: conditions(a, cells[a.name]) for a in db.attributes}
    kept = {}
    for head in heads:
        positive = {i for i, cell in enumerate(cells[head.attribute]) if head.accepts(cell)}
        if len(positive) in (0, m):
            continue
        best = {frozenset(): (value(by, m, m, len(positive), len(positive)), 0)}
        others = [name for name in db.names if name != head.attribute]
        for names in (c for size in range(1, max_size) for c in combinations(others, size)):
            bodies = {frozenset.intersection(*rows) for rows in product(*map(options.get, names))}
            counts = {Counts(m, len(body), len(body & positive)) for body in bodies}
            scores = [
                (value(by, m, c.body, len(positive), c.both), c.both)
                for c in counts
                if c.both and all(index.value(c) >= s for index, s in also.items())
            ]
            if scores:
                below = max(score[0] for other, score in best.items() if other < {*names})
                best[frozenset(names)] = max(scores)
                if max(scores)[0] > (1 + improvement) * below:
                    kept[head, frozenset(names)] = max(scores)
    return kept


def random_table(rng):
    m, width = rng.choice([6, 15, 40, 70]), rng.randint(2, 5)
    kinds = rng.choice([["item"], ["text", "item", "few"], ["many"], ["text", "few", "many"]])
    columns, numeric = {}, []
    for j in range(width):
        kind = rng.choice(kinds) if j else rng.choice(["item", "text", "few"])
        values = {
            "item": [True, None],
            "text": ["a", "b", "c"][: rng.randint(1, 3)],
            "few": [*range(rng.randint(1, 4))],
            "many": [Fraction(v * 37, 100) for v in range(rng.randint(5, 6))],
        }[kind] + [None] * rng.choice([0, 0, 1, 2])
        copied = rng.choice([*columns.values(), None])
        # Columns that follow each other make for rules worth finding, and for ties.
        follows = {v: rng.choice(values) for v in dict.fromkeys(copied or ())}
        noise = rng.choice([0, 0.4, 1])
        columns[f"c{j}"] = [
            follows[copied[i]] if copied and rng.random() >= noise else rng.choice(values)
            for i in range(m)
        ]
        numeric += [f"c{j}"] * (kind in ("few", "many"))
    return Database.from_rows(zip(*columns.values(), strict=True), columns, numeric)


def random_question(rng, db):
    by = rng.choice(
        [
            "leverage",
            "leverage",
            "lift",
            Confidence(),
            Laplace(rng.choice([2, 7])),
            Gain(rng.choice(["1/2", "1/10", "9/10", 1, 1 / 3])),
        ]
    )
    also = {Support(): Fraction(rng.choice([1, 1, 2, 5]), len(db))}
    for index in (Confidence(), Gain("1/3"), Laplace(2)):
        if rng.random() < 0.15:
            also[index] = Fraction(rng.choice([1, 2] if index.name == "gain" else [12, 15, 20]), 20)
    first = db.attributes[0]
    head = rng.choice([first.name, first.name, None])
    heads = [
        Equals(a.name, v)
        for a in (db.attributes if head is None else [first])
        for v in a.domain
        if head or a.boolean or len(a.domain) > 1
    ]
    if first.numeric and len(first.domain) > 2:
        heads = [head := AtMost(first.name, first.domain[1])]
    improvement = rng.choice([Fraction(0), Fraction(1, 10), Fraction(1, 10), Fraction(1, 2)])
    return head, heads, by, rng.randint(2, 4), also, improvement


def box_table(rng):
    """Each of three numbers matters a little to the head, so pairs improve by a narrow margin."""
    numbers = [[rng.randrange(5) for _ in range(3)] for _ in range(50)]
    rows = [(rng.random() < 0.9 - 0.3 * row.count(0) or None, *row) for row in numbers]
    return Database.from_rows(rows, list("habc"), numeric=list("abc"))


def agrees(seed, table=random_table):
    rng = Random(seed)
    db = table(rng)
    head, heads, by, max_size, also, improvement = random_question(rng, db)
    if not heads:
        return 0
    kept = kept_by_definition(db, heads, by, max_size, also, improvement)
    for n in (1, 3, 1000):
        top = top_rules(db, head, by, n, max_size, also, improvement, columns=db.names)
        found = {
            (r.rule.head[0], frozenset(r.rule.attributes[:-1])): (r.value, r.counts.both)
            for r in top
        }
        assert top.optimal
        assert [*found.values()] == sorted(kept.values(), reverse=True)[:n], seed
        assert found.items() <= kept.items(), seed
    for ranked in top:
        assert Rule.parse(str(ranked.rule)) == Rule.from_dict(ranked.rule.to_dict()) == ranked.rule
        for condition in ranked.rule.body:
            attribute = db.attribute(condition.attribute)
            assert attribute.boolean or not all(map(condition.accepts, attribute.domain))
    return len(kept)


@pytest.mark.parametrize("part", range(4))
def test_the_definition(part):
    assert sum(agrees(seed) > 3 for seed in range(200 * part, 200 * part + 200)) > 20


def test_pausing_changes_nothing(monkeypatch):
    monkeypatch.setattr(walker, "_TURN", 1)
    assert sum(map(agrees, range(1000, 1040))) > 50


@pytest.mark.slow
def test_a_pretended_floor_changes_nothing(monkeypatch):
    monkeypatch.setattr(walker, "_TURN", 50)
    monkeypatch.setattr(subgroups, "_PATIENCE", -2000)
    assert sum(map(agrees, range(2000, 2150))) > 150


def test_subsets_that_were_not_noted_still_count(monkeypatch):
    answers, reaches = [], walker.Walker.reaches

    def watched(*arguments):
        answers.append(reaches(*arguments))
        return answers[-1]

    monkeypatch.setattr(walker.Walker, "reaches", watched)
    for seed in range(380, 460):
        agrees(seed, box_table)
    assert min(answers.count(True), answers.count(False)) >= 3


def test_a_long_theta_is_replaced_by_one_that_compares_alike():
    rng = Random(0)
    for _ in range(200):
        theta, most = Fraction(rng.randrange(1, 10**18), 10**18), rng.randint(1, 30)
        short = _in_the_same_gap(theta, most)
        assert short.denominator <= 2 * most
        for x in {Fraction(a, b) for b in range(1, most + 1) for a in range(b + 1)}:
            assert (x < theta, x > theta) == (x < short, x > short)
