"""Confidence without nulls is in L. The paper's Theorem 3.3 says only P.

By Lemma 3.1, some best rule fixes all columns but one to the values of a row, and has the head
H ≠ u for a value u that another row, or the same, has in column H. So a column and two row pointers
name the rule, and one pass over the table scores it with two counters. That is O(log |I| + log |T|)
bits, and O(|I|² · |T|³) reads at worst.

As in `polynomial`, constant columns are left out, and max(k, 2) columns must remain. If conditions
must be positive, the head is H = u, or on a numeric column the interval without an end value u.
"""

from workbench.model import Condition, NotApplicable, Problem, Rule
from workbench.model.condition import condition_on
from workbench.solvers.common.requirements import objection_to_lemma_3_1
from workbench.solvers.common.run import Run
from workbench.solvers.logspace.machine import Input, Registers, metered


def decide(problem: Problem, run: Run) -> Rule | None:
    if reason := objection_to_lemma_3_1(problem):
        raise NotApplicable(f"no-nulls (Lemma 3.1) does not apply: {reason}")
    t = Input(problem, run)
    # `head`, `block` and `value` name the rule. `i` and `j` walk over the table.
    r = Registers(head=t.n, block=t.m, value=t.m, count=t.m, against=t.m, i=t.m, j=t.n)
    with metered(t, run, r):
        if not _enough_columns_vary(t, r):
            return None
        for r.head in range(t.n):
            if t.may_be_head(r.head) and _varies(t, r, r.head) and _has_a_rule(t, r):
                return _written_out(t, r)
    return None


def _varies(t: Input, r: Registers, column: int) -> bool:
    for r.i in range(1, t.m):
        if t.read(r.i, column) != t.read(0, column):
            return True
    return False


def _enough_columns_vary(t: Input, r: Registers) -> bool:
    """Counts them in `head`, which is not yet in use."""
    for r.j in range(t.n):
        if _varies(t, r, r.j):
            r.head += 1
    return r.head >= t.problem.least_size


def _has_a_rule(t: Input, r: Registers) -> bool:
    """Is there a solution with its head on the column `head`? Leaves it in the two pointers."""
    for r.value in range(t.m):
        if not _names_a_new_head(t, r):
            continue
        for r.block in range(t.m):
            _score(t, r)
            if t.good_enough(r.count, r.against):
                return True
    return False


def _names_a_new_head(t: Input, r: Registers) -> bool:
    """False if an earlier row has the same value, or if no positive condition rejects it alone."""
    attribute = t.attributes[r.head]
    in_the_middle = 0 < t.read(r.value, r.head) < len(attribute.domain) - 1
    if t.problem.positive and attribute.numeric and in_the_middle:
        return False
    for r.i in range(r.value):
        if t.read(r.i, r.head) == t.read(r.value, r.head):
            return False
    return True


def _head_is_an_equality(t: Input, r: Registers) -> bool:
    return t.problem.positive and not t.attributes[r.head].numeric


def _score(t: Input, r: Registers) -> None:
    """Count the rows of the block that satisfy the head, and those that are against it."""
    r.count = r.against = 0
    for r.i in range(t.m):
        if not _is_in_the_block(t, r):
            continue
        has_the_value = t.read(r.i, r.head) == t.read(r.value, r.head)
        if has_the_value == _head_is_an_equality(t, r):
            r.count += 1
        else:
            r.against += 1


def _is_in_the_block(t: Input, r: Registers) -> bool:
    """Does row `i` agree with row `block` in every column but the head's?"""
    for r.j in range(t.n):
        if r.j != r.head and t.read(r.i, r.j) != t.read(r.block, r.j):
            return False
    return True


def _written_out(t: Input, r: Registers) -> Rule:
    body = []
    for r.j in range(t.n):
        if r.j != r.head and _varies(t, r, r.j):
            code = t.read(r.block, r.j)
            body.append(condition_on(t.attributes[r.j], code, code, False))
    return Rule(body, _head(t, r))


def _head(t: Input, r: Registers) -> Condition:
    attribute, u = t.attributes[r.head], t.read(r.value, r.head)
    if not (t.problem.positive and attribute.numeric):
        return condition_on(attribute, u, u, not t.problem.positive)
    last = len(attribute.domain) - 1
    if u == 0:
        return condition_on(attribute, 1, last, False)
    return condition_on(attribute, 0, last - 1, False)
