"""Definition 2.12 by plain enumeration. Every other method is tested against this one."""

from collections.abc import Iterator
from functools import reduce
from itertools import chain, combinations, combinations_with_replacement, product
from operator import and_

from workbench.model import Attribute, Condition, Counts, Problem, Rule
from workbench.model.condition import condition_on
from workbench.model.problem import unmet_threshold
from workbench.solvers.common.run import Run


def decide(problem: Problem, run: Run) -> Rule | None:
    """Try every set of attributes, every condition on each, and every split into body and head."""
    m = len(problem.database)
    options = {a.name: spellings(problem, a, run) for a in problem.database.attributes}
    names = [name for name in options if options[name]]
    for size in range(problem.least_size, len(names) + 1):
        for chosen in combinations(names, size):
            for rows in product(*(options[name] for name in chosen)):
                both = reduce(and_, rows).bit_count()
                for head in heads(chosen, problem.head):
                    body = [i for i in range(size) if i not in head]
                    run.check()
                    run.stats["rules"] += 1
                    covered = reduce(and_, (rows[i] for i in body)).bit_count()
                    if unmet_threshold(problem, Counts(m, covered, both)) is None:
                        picked = [options[name][rows[i]][0] for i, name in enumerate(chosen)]
                        return Rule([picked[i] for i in body], [picked[i] for i in head])
                run.check()
    return None


def conditions(attribute: Attribute) -> Iterator[Condition]:
    """Every condition of Definition 2.5, with bounds from the table (Proposition 3.1), and
    for a numeric attribute one interval that holds no value."""
    codes = range(len(attribute.domain))
    for negated in (False, True):
        if attribute.numeric:
            for low, high in combinations_with_replacement(codes, 2):
                yield condition_on(attribute, low, high, negated)
            yield condition_on(attribute, 1, 0, negated)
        else:
            yield from (condition_on(attribute, code, code, negated) for code in codes)


def spellings(problem: Problem, attribute: Attribute, run: Run) -> dict[int, list[Condition]]:
    """The allowed, non-trivial conditions by their set of rows, which has a byte for each row."""
    found: dict[int, list[Condition]] = {}
    for condition in conditions(attribute):
        run.check()
        rows = condition.rows(problem.database)
        if not rows.all() and not (problem.positive and condition.negated):
            found.setdefault(int.from_bytes(rows.tobytes()), []).append(condition)
    return found


def heads(names: tuple[str, ...], pinned: str | None) -> Iterator[tuple[int, ...]]:
    """Every head, as positions in `names`."""
    places = range(len(names))
    if pinned is None:
        return chain.from_iterable(combinations(places, size) for size in range(1, len(names)))
    return ((i,) for i in places if names[i] == pinned)
