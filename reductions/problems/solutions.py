"""Every solution of a small problem, so that the way back is not tried on one rule only."""

from collections.abc import Iterator
from functools import reduce
from itertools import islice, product
from operator import and_
from typing import TypeAlias

from workbench import Condition, Problem, Rule
from workbench.model.rule import unchecked_rule
from workbench.solvers.common.frontier import frontier
from workbench.solvers.common.run import Run
from workbench.solvers.exhaustive import heads, spellings

_MOST_STEPS = 20_000
_MOST_RULES = 2_000
_MOST_RESPELT = 64

Spelt: TypeAlias = tuple[list[list[Condition]], int]
"""A rule: the spellings of each condition, body first, and the size of the body."""


class _TooMany(Exception):
    pass


def solutions(problem: Problem, run: Run) -> tuple[list[Rule], bool]:
    """Solving rules, and whether they are all that there are.

    First comes one rule for each choice of row sets, with every split into body and head. Then
    come other spellings of those, such as I ≠ 0 for I = 1, while they are few.
    """
    options = [spellings(problem, attribute, run) for attribute in problem.database.attributes]
    found: list[Spelt] = []
    complete = True
    try:
        for each in _distinct_solutions(problem, options, run):
            found.append(each)
            if len(found) > _MOST_RULES:
                raise _TooMany
    except _TooMany:
        complete = False
    rules = [_rule([names[0] for names in spelt], cut) for spelt, cut in found]
    if any(len(names) > 1 for each in options for names in each.values()):
        rules += islice(_respelt(found), _MOST_RESPELT)
    return rules, complete


def _respelt(found: list[Spelt]) -> Iterator[Rule]:
    for options, cut in found:
        # Reversed, so that the first to come differ most from the usual spelling, which is last.
        *others, _ = islice(product(*(names[::-1] for names in options)), _MOST_RESPELT + 1)
        for conditions in others:
            yield _rule(list(conditions), cut)


def _rule(conditions: list[Condition], cut: int) -> Rule:
    return unchecked_rule(tuple(conditions[:cut]), tuple(conditions[cut:]))


def _distinct_solutions(
    problem: Problem, options: list[dict[int, list[Condition]]], run: Run
) -> Iterator[Spelt]:
    """`options` has, for each attribute, its conditions by the rows that they cover."""
    need, least_size = frontier(problem).tolist(), problem.least_size
    everyone = int.from_bytes(b"\1" * len(problem.database))
    stack: list[tuple[int, int, tuple[tuple[int, list[Condition]], ...]]] = [(0, everyone, ())]
    steps = 0
    while stack:
        j, covered, chosen = stack.pop()
        steps += 1
        if steps > _MOST_STEPS:
            raise _TooMany
        if len(chosen) + len(options) - j < least_size:
            continue
        if j < len(options):
            stack.append((j + 1, covered, chosen))
            for rows, names in options[j].items():
                if (covered & rows).bit_count() >= need[0]:
                    stack.append((j + 1, covered & rows, (*chosen, (rows, names))))
            continue
        run.check()
        p, (row_sets, spelt) = covered.bit_count(), zip(*chosen, strict=True)
        # Moving a condition to the head only adds counterexamples, so it must be fit to go alone.
        fit_for_the_head = {
            i for i in range(len(chosen)) if p >= need[_rows_of(row_sets, (i,)) - p]
        }
        is_any_split_good = p >= need[-1]
        for head in heads(tuple(names[0].attribute for names in spelt), problem.head):
            steps += 1
            if steps > _MOST_STEPS:
                raise _TooMany
            if is_any_split_good or (
                fit_for_the_head.issuperset(head) and p >= need[_rows_of(row_sets, head) - p]
            ):
                body = [names for i, names in enumerate(spelt) if i not in head]
                yield body + [spelt[i] for i in head], len(body)


def _rows_of(row_sets: tuple[int, ...], head: tuple[int, ...]) -> int:
    """How many rows satisfy the body, which is the conditions at the other positions."""
    return reduce(and_, (rows for i, rows in enumerate(row_sets) if i not in head)).bit_count()
