"""What a user would otherwise pick, each set up as a competent user would."""

from collections import Counter
from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise
from math import ceil
from typing import Any

import networkx as nx

from workbench import Attribute, Database, Gain, Index, Problem, Support
from workbench.model.problem import inequalities


def networkx_clique_number(graph: nx.Graph) -> int:
    return nx.max_weight_clique(graph, weight=None)[1]


def pyfim_longest(baskets: Sequence[Sequence[Any]], s: str) -> int | None:
    """The size of the largest maximal frequent set, without the items that every basket has."""
    import fim

    least = ceil(Fraction(s) * len(baskets))
    maximal = fim.fpgrowth(baskets, target="m", supp=-least, report="a")
    trivial = set(baskets[0])
    for basket in baskets:
        if not trivial:
            break
        trivial.intersection_update(basket)
    size = max((len(set(items) - trivial) for items, _ in maximal), default=0)
    return size if size >= 2 else None


def cp_sat_decide(problem: Problem, timeout: float = 60) -> str:
    from ortools.sat.python import cp_model

    model, p, q = _rule_model(problem.database, problem.least_size, problem.index)
    for a, b, c in inequalities(problem):
        model.add(a * p - b * q >= c)
    status = _solver(timeout).solve(model)
    return {cp_model.INFEASIBLE: "no", cp_model.UNKNOWN: "unknown"}.get(status, "yes")


def cp_sat_best(database: Database, index: Index, k: int, timeout: float) -> tuple[Fraction, bool]:
    """The highest support or gain found, and whether it was proved optimal."""
    from ortools.sat.python import cp_model

    assert isinstance(index, Support | Gain)
    theta = index.theta if isinstance(index, Gain) else Fraction(0)
    model, p, q = _rule_model(database, k, index)
    objective = (theta.denominator - theta.numerator) * p - theta.numerator * q
    model.maximize(objective)
    solver = _solver(timeout)
    optimal = solver.solve(model) == cp_model.OPTIMAL
    return Fraction(solver.value(objective), theta.denominator * len(database)), optimal


def _solver(timeout: float) -> Any:
    from ortools.sat.python import cp_model

    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 2
    solver.parameters.max_time_in_seconds = timeout
    return solver


def _rule_model(database: Database, k: int, index: Index) -> tuple[Any, Any, Any]:
    """The model, p and q. Equal rows are merged, and support has no head."""
    from ortools.sat.python import cp_model

    model, rows = cp_model.CpModel(), Counter(database.rows())
    rejects = [
        _condition(model, attribute, {row[j] for row in rows})
        for j, attribute in enumerate(database.attributes)
    ]
    model.add(sum(each[None] for each in rejects) >= k)
    covered = {row: model.new_bool_var("") for row in rows}
    for row, x in covered.items():
        model.add_bool_and([~rejects[j][v] for j, v in enumerate(row)]).only_enforce_if(x)
    p = sum(weight * covered[row] for row, weight in rows.items())
    if index == Support():
        return model, p, 0

    heads = [model.new_bool_var("") for _ in rejects]
    model.add_exactly_one(heads)
    by_body = [{value: model.new_bool_var("") for value in each} for each in rejects]
    for head, each, body in zip(heads, rejects, by_body, strict=True):
        model.add_implication(head, each[None])
        for value, x in body.items():
            model.add_bool_and([each[value], ~head]).only_enforce_if(x)
    against = {row: model.new_bool_var("") for row in rows}
    for row, x in against.items():
        model.add_bool_or([x, covered[row], *(by_body[j][v] for j, v in enumerate(row))])
    return model, p, sum(weight * against[row] for row, weight in rows.items())


def _condition(model: Any, attribute: Attribute, seen: set[Any]) -> dict[Any, Any]:
    """For each value, whether the attribute's condition rejects it. Null: whether it is used."""
    values = attribute.domain
    rejects = {value: model.new_bool_var("") for value in (None, *values)}
    used = rejects[None]
    if attribute.numeric and len(values) > 2:
        negated = model.new_bool_var("")
        above, below = ([model.new_bool_var("") for _ in values] for _ in range(2))
        for x, y in [*pairwise(above), *pairwise(reversed(below))]:
            model.add_implication(x, y)
        for value, low, high in zip(values, above, below, strict=True):
            inside = model.new_bool_var("")
            model.add_min_equality(inside, [low, high])
            model.add(inside == negated).only_enforce_if(rejects[value])
            model.add(inside != negated).only_enforce_if([~rejects[value], used])
            model.add_implication(rejects[value], used)
    else:
        # One literal for each set of rejected values that is not trivial and covers a row.
        options = {frozenset([v]) for v in values} | {frozenset(values) - {v} for v in values}
        options |= {frozenset()} if attribute.numeric else set()
        useful = (o for o in options if (None in seen or o & seen) and len(o) < len(values))
        picked = {option: model.new_bool_var("") for option in sorted(useful, key=sorted)}
        model.add(used == sum(picked.values()))
        for value in values:
            model.add(rejects[value] == sum(x for option, x in picked.items() if value in option))
    model.add_bool_or([~used, *(rejects[value] for value in seen)])
    return rejects


def pysubgroup_top(frame: Any, column: str, value: object) -> Fraction:
    """The best leverage among DFS's top ten of up to three conditions, on five bins a number."""
    import pysubgroup as ps

    space = ps.create_selectors(frame, nbins=5, ignore=[column])
    target = ps.BinaryTarget(column, value)
    task = ps.SubgroupDiscoveryTask(frame, target, space, ps.WRAccQF(), result_set_size=10, depth=3)
    _, best, *_ = ps.DFS(ps.BitSetRepresentation).execute(task).results[0]
    body, head, m = best.covers(frame), (frame[column] == value).to_numpy(), len(frame)
    return Fraction(int((body & head).sum()) * m - int(body.sum()) * int(head.sum()), m * m)
