"""What holds in every solution, and so needs no variable; and the clauses that it adds."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from workbench.model.column import Ints, Mask
from workbench.solvers.common.run import Run
from workbench.solvers.sat.arithmetic import count_at_least, count_at_most
from workbench.solvers.sat.formula import Formula

_SPARSE = 40
"""Where groups are larger than about this, a clause for each conflict would be too many."""


class PairedSet(NamedTuple):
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
        members = [np.flatnonzero(self.group == g) for g in range(self.group.max() + 1)]
        gives = [f.new(f"group {g + 1} gives one") for g in range(len(members))]
        if np.count_nonzero(~self.paired) <= _SPARSE * len(used) * len(members):
            f.section("derived: these two attributes cannot both be left out")
            for i, variable in enumerate(used):
                run.check(len(used))
                f.add_pairs(variable, variables[i + 1 :][~self.paired[i, i + 1 :]])
        else:
            f.section("derived: beside one that is left out, a group can give only a partner")
            for g, own in enumerate(members):
                count_at_most(f, (-variables[own]).tolist(), 1, run)
                for i in np.flatnonzero(self.group != g).tolist():
                    run.check()
                    f.add(used[i], -gives[g], *(-variables[own[self.paired[i, own]]]).tolist())
        f.section("derived: a group, whose attributes all conflict, gives one that is left out")
        for variable, own in zip(gives, members, strict=True):
            f.add(-variable, *(-variables[own]).tolist())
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
    choice: PairedSet | None = None
