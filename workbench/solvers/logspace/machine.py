"""A log-space machine: a read-only input, and a fixed set of bounded registers.

An algorithm keeps all that it must remember in registers: `for r.i in range(m)` counts in the
register i. Only the rule that it returns, its write-only output, may be larger.
"""

from bisect import bisect_left
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

from workbench.model import Problem
from workbench.model.database import cells_of
from workbench.model.problem import inequalities
from workbench.solvers.common.run import Run


class Input:
    """The problem, read in place. A cell reads as its position in the domain, or as NULL."""

    def __init__(self, problem: Problem, run: Run) -> None:
        self.problem, self.attributes = problem, problem.database.attributes
        self.m, self.n = len(problem.database), len(self.attributes)
        self.reads = 0
        self._run, self._inequalities = run, inequalities(problem)
        self._defaults, self._starts, self._rows, self._codes = (
            array.data for array in cells_of(problem.database)
        )

    def read(self, i: int, j: int) -> int:
        """t_i[A_j]."""
        self.reads += 1
        if not self.reads & 0x3FFF:
            self._run.check()
        end = self._starts[j + 1]
        at = bisect_left(self._rows, i, self._starts[j], end)
        return self._codes[at] if at < end and self._rows[at] == i else self._defaults[j]

    def good_enough(self, p: int, q: int) -> bool:
        """Do p covered rows and q counterexamples meet every threshold?"""
        self._run.check()
        return all(inequality.holds(p, q) for inequality in self._inequalities)

    def may_be_head(self, j: int) -> bool:
        return self.problem.head in (None, self.attributes[j].name)


class Registers:
    """Natural numbers, each with a width fixed in advance. Writing more is an OverflowError."""

    _room: dict[str, int]
    _peak: dict[str, int]

    def __init__(self, **largest: int) -> None:
        """Each register is as wide as its `largest` value."""
        self.__dict__.update(
            dict.fromkeys(largest, 0),
            _room={name: 1 << value.bit_length() for name, value in largest.items()},
            _peak=dict.fromkeys(largest, 0),
        )

    def __setattr__(self, name: str, value: int) -> None:
        if not 0 <= value <= self._peak[name]:
            if not 0 <= value < self._room[name]:
                raise OverflowError(f"{value} does not fit the register {name}")
            self._peak[name] = (1 << value.bit_length()) - 1
        self.__dict__[name] = value

    if TYPE_CHECKING:

        def __getattr__(self, name: str) -> int: ...

    def work_bits(self) -> int:
        """The bits that have ever been in use, and at least one for each register."""
        return sum(max(1, peak.bit_length()) for peak in self._peak.values())


@contextmanager
def metered(tape: Input, run: Run, *registers: Registers) -> Iterator[None]:
    """Report the space and the reads, even if time runs out."""
    try:
        yield
    finally:
        used = sum(each.work_bits() for each in registers)
        run.stats["work_bits"] = max(run.stats["work_bits"], used)
        run.stats["input_reads"] += tape.reads
