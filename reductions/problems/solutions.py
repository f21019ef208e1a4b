"""Every solution of a small problem, so that the way back is not tried on one rule only."""

from collections.abc import Iterator
from functools import reduce
from itertools import islice, product
from operator import and_

from workbench import Condition, Problem, Rule
from workbench.solvers.common.frontier import frontier
from workbench.solvers.common.run import Run
from workbench.solvers.exhaustive import spellings, splits

_MOST_STEPS = 20_000
_MOST_RULES = 2_000
_MOST_RESPELT = 64


class _TooMany(Exception):
    pass


def solutions(problem: Problem, run: Run) -> tuple[list[Rule], bool]:
    """Solving rules, and whether they are all that there are.

    First comes one rule for each choice of row sets, with every split into body and head. Then
    come other spellings of those, such as I ≠ 0 for I = 1, while they are few.
    """
    found: list[tuple[list[list[Condition]], int]] = []
    complete = True
    try:
        for each in _distinct_solutions(problem, run):
            found.append(each)
            if len(found) > _MOST_RULES:
                raise _TooMany
    except _TooMany:
        complete = False
    rules = [_rule([names[0] for names in options], cut) for options, cut in found]
    respelt = (
        _rule(list(spelt), cut)
        for options, cut in found
        # Reversed, so that the first to come differ most from those above.
        for spelt in product(*(names[::-1] for names in options))
        if any(c is not names[0] for c, names in zip(spelt, options, strict=True))
    )
    rules += islice(respelt, _MOST_RESPELT)
    return rules, complete


def _rule(conditions: list[Condition], cut: int) -> Rule:
    return Rule(conditions[:cut], conditions[cut:])


def _distinct_solutions(problem: Problem, run: Run) -> Iterator[tuple[list[list[Condition]], int]]:
    """For each: the spellings of each condition, body first, and the size of the body."""
    options = [spellings(problem, attribute, run) for attribute in problem.database.attributes]
    need = frontier(problem).tolist()
    everyone = int.from_bytes(b"\1" * len(problem.database))
    stack: list[tuple[int, int, tuple[tuple[int, list[Condition]], ...]]] = [(0, everyone, ())]
    steps = 0
    while stack:
        j, covered, chosen = stack.pop()
        steps += 1
        if steps > _MOST_STEPS:
            raise _TooMany
        if len(chosen) + len(options) - j < problem.least_size:
            continue
        if j < len(options):
            stack.append((j + 1, covered, chosen))
            for rows, names in options[j].items():
                if (covered & rows).bit_count() >= need[0]:
                    stack.append((j + 1, covered & rows, (*chosen, (rows, names))))
            continue
        run.check()
        p = covered.bit_count()
        for body, head in splits(tuple(names[0].attribute for _, names in chosen), problem.head):
            steps += 1
            if steps > _MOST_STEPS:
                raise _TooMany
            if p >= need[reduce(and_, (chosen[i][0] for i in body)).bit_count() - p]:
                yield [chosen[i][1] for i in body + head], len(body)
