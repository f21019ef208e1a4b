"""Sparse boolean databases are in L (Theorems 4.1 and 4.2, Figure 4).

A rule that covers a row consists of that row's items, so a bit mask `guess` over one row names it
in O(log |I|) bits.

Figure 4 takes k = 1 literally and accepts trivial rules. Here a rule has max(k, 2) conditions or
more, and none on a column without nulls. Laplace with s ≤ 1/h also accepts a rule that covers no
row; no guess names one, so it is looked for apart.
"""

from workbench.model import Equals, NotApplicable, NotEquals, Problem, Rule
from workbench.model.column import NULL
from workbench.solvers.common.assemble import assemble
from workbench.solvers.common.frontier import counts_counterexamples
from workbench.solvers.common.requirements import require_boolean
from workbench.solvers.common.run import Run
from workbench.solvers.logspace.machine import Input, Registers, metered


def longest_sparse_row(n: int) -> int:
    """The O(log |I|) of Definition 2.4, with constants chosen to admit any small table."""
    return 8 + 2 * n.bit_length()


def decide(problem: Problem, run: Run) -> Rule | None:
    require_boolean(problem.database, "sparse (Theorem 4.1)")
    t = Input(problem, run)
    m, n, width = t.m, t.n, longest_sparse_row(t.n)
    r = Registers(
        i=m, j=m, count=m, against=m, q=n, first=n, head=n, size=n, p=width, guess=2**width - 1
    )
    with metered(t, run, r):
        for r.i in range(m):
            if _size_of_row(t, r) > width:
                raise NotApplicable(
                    f"sparse (Theorem 4.1) needs a sparse database, but row {r.i + 1} has "
                    f"{r.size} items; among {n} attributes at most {width} count as O(log |I|)"
                )
        return _covering_rule(t, r, run) or _rule_covering_nothing(t, r)


def _covering_rule(t: Input, r: Registers, run: Run) -> Rule | None:
    k, with_head = t.problem.least_size, counts_counterexamples(t.problem)
    for r.i in range(t.m):
        if _size_of_row(t, r) < k:
            continue
        for r.guess in range(1, 2**r.size):
            run.check()
            # Support needs size k only (Proposition 3.2); the other indices can rise with size.
            if r.guess.bit_count() < k or (r.guess.bit_count() > k and not with_head):
                continue
            if not _count_covered(t, r) or not t.good_enough(r.count, 0) or _is_trivial(t, r):
                continue
            for r.head in range(t.n):
                if t.may_be_head(r.head) and _is_guessed(t, r, r.head):
                    r.against = _count_body(t, r) - r.count if with_head else 0
                    if t.good_enough(r.count, r.against):
                        chosen = [a for j, a in enumerate(t.attributes) if _is_guessed(t, r, j)]
                        conditions = [Equals(a.name, a.domain[0]) for a in chosen]
                        return assemble(conditions, t.attributes[r.head].name)
    return None


def _size_of_row(t: Input, r: Registers) -> int:
    """|t_i|."""
    r.size = 0
    for r.q in range(t.n):
        if t.read(r.i, r.q) != NULL:
            r.size += 1
    return r.size


def _is_guessed(t: Input, r: Registers, attribute: int) -> bool:
    """Is `attribute` an item of t_i whose bit is set?"""
    if t.read(r.i, attribute) == NULL:
        return False
    r.p = 0
    for r.q in range(attribute):
        if t.read(r.i, r.q) != NULL:
            r.p += 1
    return bool(r.guess >> r.p & 1)


def _satisfies(t: Input, r: Registers, but_head: bool = False) -> bool:
    """SATISFIES(t_j, guess, t_i) of Figure 4, or the same for the body alone."""
    r.p = 0
    for r.q in range(t.n):
        if t.read(r.i, r.q) != NULL:
            if r.guess >> r.p & 1 and not (but_head and r.q == r.head) and t.read(r.j, r.q) == NULL:
                return False
            r.p += 1
    return True


def _count_covered(t: Input, r: Registers) -> bool:
    """Count the rows that satisfy the guess. False if a row before t_i does: it tried this rule."""
    r.p = 0
    for r.first in range(t.n):
        if t.read(r.i, r.first) != NULL:
            if r.guess >> r.p & 1:
                break
            r.p += 1
    r.count = 0
    for r.j in range(t.m):
        # One read of the first guessed item turns most rows away.
        if t.read(r.j, r.first) != NULL and _satisfies(t, r):
            if r.j < r.i:
                return False
            r.count += 1
    return True


def _count_body(t: Input, r: Registers) -> int:
    r.against = 0
    for r.j in range(t.m):
        if _satisfies(t, r, but_head=True):
            r.against += 1
    return r.against


def _has_null(t: Input, r: Registers, attribute: int) -> bool:
    for r.j in range(t.m):
        if t.read(r.j, attribute) == NULL:
            return True
    return False


def _is_trivial(t: Input, r: Registers) -> bool:
    for r.first in range(t.n):
        if _is_guessed(t, r, r.first) and not _has_null(t, r, r.first):
            return True
    return False


def _usable(t: Input, r: Registers, attribute: int) -> bool:
    """Has the attribute a non-trivial condition? "≠" is one even on a column without nulls."""
    has_value = bool(t.attributes[attribute].domain)
    return has_value and (not t.problem.positive or _has_null(t, r, attribute))


def _rule_covering_nothing(t: Input, r: Registers) -> Rule | None:
    """Such a rule only gains by more conditions, so use every attribute: with "≠", which no row
    satisfies, or with "=" if conditions must be positive."""
    if not t.good_enough(0, 0):
        return None
    r.size = 0
    for r.q in range(t.n):
        r.size += _usable(t, r, r.q)
    if r.size < t.problem.least_size:
        return None
    for r.head in range(t.n):
        if not t.may_be_head(r.head) or not _usable(t, r, r.head):
            continue
        r.against = 0
        if t.problem.positive:
            for r.i in range(t.m):
                for r.q in range(t.n):
                    if r.q != r.head and t.read(r.i, r.q) == NULL and _usable(t, r, r.q):
                        break
                else:
                    r.against += 1
        if t.good_enough(0, r.against):
            kind = Equals if t.problem.positive else NotEquals
            used = [a for j, a in enumerate(t.attributes) if _usable(t, r, j)]
            return assemble([kind(a.name, a.domain[0]) for a in used], t.attributes[r.head].name)
    return None
