"""With |I| fixed, the problem is in L (Theorems 5.1 and 5.2).

The machine goes through all *arrangements*: for each attribute, whether it is used, whether its
condition is negated, and two pointers for its bounds. That is O(|I| log |T|) bits.

Departures from the paper: attributes may be categorical and hold nulls. Pointers run over an
attribute's distinct values instead of over rows, which skips repeated values. Sizes above k are
tried too, since only support never rises with size, and so are conditions that no row satisfies,
for laplace. An arrangement is abandoned once its first conditions cover too few rows.
"""

from workbench.model import Problem, Rule
from workbench.model.column import NULL
from workbench.model.condition import condition_on
from workbench.solvers.common.assemble import assemble
from workbench.solvers.common.run import Run
from workbench.solvers.logspace.machine import Input, Registers, metered

# What an attribute's `kind` register goes through, in order.
_UNSET, _INSIDE, _OUTSIDE, _UNUSED = range(4)


def decide(problem: Problem, run: Run) -> Rule | None:
    t = Input(problem, run)
    r = Registers(level=t.n, used=t.n, head=t.n, j=t.n, i=t.m, count=t.m, against=t.m)
    arrangement = [
        Registers(kind=_UNUSED, low=len(a.domain) + 1, high=len(a.domain) + 1) for a in t.attributes
    ]
    with metered(t, run, r, *arrangement):
        return _scan(t, r, arrangement, run) if t.n >= problem.least_size else None


def _scan(t: Input, r: Registers, arrangement: list[Registers], run: Run) -> Rule | None:
    """An odometer with one wheel for each attribute. The wheels beyond `level` are unset."""
    while True:
        run.check()
        if not _advance(t, arrangement[r.level], r.level):
            if r.level == 0:
                return None
            r.level -= 1
        elif _may_lead_to_a_rule(t, r, arrangement):
            if r.level < t.n - 1:
                r.level += 1
            elif _has_a_head(t, r, arrangement):
                conditions = [
                    condition_on(attribute, c.low, c.high, c.kind == _OUTSIDE)
                    for attribute, c in zip(t.attributes, arrangement, strict=True)
                    if c.kind != _UNUSED
                ]
                return assemble(conditions, t.attributes[r.head].name)


def _advance(t: Input, c: Registers, j: int) -> bool:
    """Turn attribute j's wheel to its next condition. False once it has come full circle."""
    numeric, v = t.attributes[j].numeric, len(t.attributes[j].domain)
    if c.kind in (_INSIDE, _OUTSIDE):
        if numeric and c.low <= c.high < v - 1:
            c.high += 1
            return True
        if c.low > c.high and v:
            c.low = c.high = 0
            return True
        if c.low < v - 1:
            c.low = c.high = c.low + 1
            return True
    if c.kind == _UNUSED:
        c.kind = _UNSET
        return False
    # With fewer than three values, each ∉ says the same as some ∈.
    last = c.kind == _OUTSIDE or (c.kind == _INSIDE and (t.problem.positive or (numeric and v < 3)))
    c.kind = _UNUSED if last or not (numeric or v) else c.kind + 1
    # A numeric wheel starts on the interval [1, 0], which holds no value.
    c.low, c.high = int(numeric and c.kind == _INSIDE), 0
    return True


def _accepts(c: Registers, code: int) -> bool:
    return code != NULL and (c.low <= code <= c.high) == (c.kind == _INSIDE)


def _count(t: Input, r: Registers, arrangement: list[Registers], but_head: bool) -> int:
    """The rows that satisfy the conditions up to `level`, into `against`."""
    r.against = 0
    for r.i in range(t.m):
        for r.j in range(r.level, -1, -1):
            c = arrangement[r.j]
            if c.kind == _UNUSED or (but_head and r.j == r.head):
                continue
            if not _accepts(c, t.read(r.i, r.j)):
                break
        else:
            r.against += 1
    return r.against


def _may_lead_to_a_rule(t: Input, r: Registers, arrangement: list[Registers]) -> bool:
    """Steps 1 to 5 of the proof, on the wheels up to `level`. Leaves their cover in `count`."""
    r.used = 0
    for r.j in range(t.n):
        r.used += arrangement[r.j].kind != _UNUSED
    if r.used < t.problem.least_size:
        return False
    c = arrangement[r.level]
    if c.kind != _UNUSED:
        at_an_end = c.low == 0 or c.high == len(t.attributes[r.level].domain) - 1
        if c.kind == _OUTSIDE and t.attributes[r.level].numeric and at_an_end:
            return False
        for r.i in range(t.m):
            if not _accepts(c, t.read(r.i, r.level)):
                break
        else:
            return False
    r.count = _count(t, r, arrangement, but_head=False)
    return t.good_enough(r.count, 0)


def _has_a_head(t: Input, r: Registers, arrangement: list[Registers]) -> bool:
    """Theorem 5.2: is there a head with few enough counterexamples? Leaves it in `head`."""
    for r.head in range(t.n - 1, -1, -1):
        if arrangement[r.head].kind != _UNUSED and t.may_be_head(r.head):
            r.against = _count(t, r, arrangement, but_head=True) - r.count
            if t.good_enough(r.count, r.against):
                return True
    return False
