"""Which rows are still in play. A pass costs the cells listed, not |I| for every row."""

from typing import NamedTuple

from workbench.model.column import Ints
from workbench.solvers.common.jit import kernel
from workbench.solvers.common.records import zeros
from workbench.solvers.common.table import Table
from workbench.solvers.pruning.state import IN, REJECT, State, clear

_FATAL = 1 << 32


class Misses(NamedTuple):
    """A row *misses* an attribute if it holds a null there, or a value that is rejected."""

    score: Ints
    """By slot, as `score_misses` leaves it."""
    of_row: Ints
    """How many open attributes each row misses."""

    @classmethod
    def of(cls, t: Table) -> "Misses":
        return cls(zeros(len(t.owner)), zeros(len(t.weight)))


@kernel
def is_missed(t: Table, s: State, slot: int) -> bool:
    return bool(s.marks[slot] == REJECT or slot == t.first[t.owner[slot]])


@kernel
def score_misses(t: Table, s: State, misses: Misses) -> int:
    """Score slots so that a row's total is the number of open attributes that it misses, or is
    huge if it misses one that is in the rule. Scores are relative to the row of usual slots,
    whose total is returned."""
    base = 0
    for j in s.active[: s.now.active]:
        null = t.first[j]
        miss = _FATAL if s.marks[null] == IN else 1
        usual = miss if is_missed(t, s, t.usual[j]) else 0
        base += usual
        misses.score[null] = miss - usual
        for slot in range(null + 1, t.first[j + 1]):
            misses.score[slot] = (miss if s.marks[slot] == REJECT else 0) - usual
        s.now.work += 8 + 3 * (t.first[j + 1] - null)
    return base


@kernel
def row_total(t: Table, row: int, by_slot: Ints) -> int:
    total = 0
    for slot in t.cells[t.starts[row] : t.starts[row + 1]]:
        total += by_slot[slot]
    return total


@kernel
def add_to_row(t: Table, row: int, by_slot: Ints, amount: int) -> None:
    for slot in t.cells[t.starts[row] : t.starts[row + 1]]:
        by_slot[slot] += amount


@kernel
def fill_usual(t: Table, s: State, by_slot: Ints, total: int) -> None:
    """After `add_to_row`: the usual slots take what the listed ones leave of `total`."""
    for j in s.active[: s.now.active]:
        rest = total
        for slot in range(t.first[j], t.first[j + 1]):
            rest -= by_slot[slot]
        by_slot[t.usual[j]] = rest


@kernel
def sift(
    t: Table, s: State, misses: Misses, base: int, rows: Ints, count: int, holding: Ints
) -> tuple[int, int]:
    """Drop from rows[:count] those that miss more than can be left out. Sum the others by slot
    into `holding`, and return their number and weight."""
    clear(t, s, holding)
    spare, total, i, work = s.now.spare, 0, 0, 0
    while i < count:
        row = rows[i]
        work += 4 + t.starts[row + 1] - t.starts[row]
        misses.of_row[row] = base + row_total(t, row, misses.score)
        if misses.of_row[row] > spare:
            count -= 1
            rows[i], rows[count] = rows[count], row
        else:
            total += t.weight[row]
            add_to_row(t, row, holding, t.weight[row])
            i += 1
    fill_usual(t, s, holding, total)
    s.now.work += work
    return count, total


@kernel
def slot_at(t: Table, row: int, j: int) -> int:
    """The slot that `row` holds on attribute j."""
    low, high = t.starts[row], t.starts[row + 1]
    while low < high:
        middle = (low + high) // 2
        if t.cells[middle] < t.first[j]:
            low = middle + 1
        else:
            high = middle
    if low < t.starts[row + 1] and t.cells[low] < t.first[j + 1]:
        return int(t.cells[low])
    return int(t.usual[j])
