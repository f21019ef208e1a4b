"""What holds in every solution, and so needs no variable; and the clauses that it adds."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from workbench.model.column import Ints, Mask
from workbench.solvers.common.run import Run
from workbench.solvers.sat.arithmetic import count_at_least
from workbench.solvers.sat.formula import Formula


class Choice(NamedTuple):
    """Of `attributes`, `wanted` are left out, and every two of those are `paired`."""

    wanted: int
    attributes: Ints
    paired: Mask
    group: Ints
    """No two in one group are paired."""

    def encode(self, f: Formula, used: Sequence[int], run: Run) -> None:
        """`used` has a variable for each of `attributes`.

        Counting groups instead of attributes spares the solver finding out, by cases, that a
        group can give only one.
        """
        variables = np.array(used, dtype=np.int32)
        f.section("derived: these two attributes cannot both be left out")
        for i, variable in enumerate(used):
            run.check(len(used))
            f.add_pairs(variable, variables[i + 1 :][~self.paired[i, i + 1 :]])
        f.section("derived: a group, whose attributes all conflict, gives one that is left out")
        gives = [f.new(f"group {g + 1} gives one") for g in range(self.group.max() + 1)]
        for g, variable in enumerate(gives):
            f.add(-variable, *(-variables[self.group == g]).tolist())
        f.section(f"derived: at least {self.wanted} groups give one")
        count_at_least(f, gives, self.wanted, run)


@dataclass(frozen=True)
class Known:
    """The plain encoding knows nothing."""

    used: Mapping[int, bool] = field(default_factory=dict)
    """By attribute."""
    rejected: Mapping[int, bool] = field(default_factory=dict)
    """By slot, should its attribute be used."""
    dead: Collection[int] = ()
    """Rows that no solution covers."""
    excluded: Collection[int] = ()
    """Rows that fail the body of every solution."""
    cover: int = 0
    """No solution covers fewer rows."""
    choice: Choice | None = None
