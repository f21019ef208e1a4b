"""Every row of Figure 5 on twin tables: the same random marks, read in several ways.

The protocol. This file and the rule of the fit are committed before the run that they record, and
are not tuned afterwards. The ladders were chosen on the seeds from 1000 on.

- An experiment's name begins with its class, and its size is the number of rows.
- Each twin runs by the method that `auto` picks. Where the rows to cover are fixed, the same search
  also runs on the transposed table, as Theorem 6.3 has it.
- Each NP twin also runs by `sat`, and two other twins by their log-space machines.
- An NP series has the seeds 0 to 19, and gains two columns with each size. It begins where the
  search no longer ends in its first turn. The other series have the seeds 0 to 3, and double.
- A series climbs until its median run takes over 10 s. The NP series that are not in the main
  figure end sooner, at a size that every run finishes, so their fits are the same on any machine.
- NP series are fitted on counted work: the nodes of `search` and the conflicts of `sat`. The
  others are fitted on time. Each is fitted on all seeds, and on their lower and upper half.
- No verdict is expected of an NP twin: a YES has a chance of about 1 in 100, and counts as it is.
- Two measurements run at a time, one on each core.
"""

from workbench import Answer, Problem, solve, transpose_problem
from workbench.experiments import Experiment, Ladder
from workbench.experiments.families import twin_problems
from workbench.experiments.twins import TWINS
from workbench.questions.warm_up import warm_up

IN_THE_FIGURE = ["NP support, nulls", "NP support, zeros", "NP confidence, nulls"]
ROWS_FOR_A_COLUMN = {"NP confidence, nulls": 5, "NP support, s fixed": 8}
"""Four, unless a gadget adds more."""
YES = ["P confidence, zeros", "AC0 support, both fixed"]
MACHINES = {"P confidence, zeros": "no-nulls", "L support, items": "sparse"}
"""`fixed-schema` takes over 10 s on 12 columns and 48 rows. The suite `logspace` has it on two."""


def transposed(problem: Problem) -> Answer:
    return solve(transpose_problem(problem), "search")


transposed.warm_up = lambda: warm_up("search")


def hard(name: str) -> list[Experiment]:
    unit = ROWS_FOR_A_COLUMN.get(name, 4)

    def columns(first: int, last: int | None) -> Ladder:
        return Ladder(first * unit, step=2 * unit, cap=last and last * unit)

    if name in IN_THE_FIGURE:
        sizes, timeout = columns(18, None), 10
    else:
        sizes, timeout = columns(18, 38 if name == "NP support, s fixed" else 40), 60
    make, shared = twin_problems(name), {"seeds": 20, "unit": "rows"}
    return [
        Experiment(name, make, sizes, ["search"], timeout=timeout, **shared),
        Experiment(f"{name}, by sat", make, columns(14, 26), ["sat"], timeout=60, **shared),
    ]


def easy(name: str) -> list[Experiment]:
    make, expected = twin_problems(name), "yes" if name in YES else "no"
    shared = {"seeds": 4, "timeout": 10, "memory_mb": 8192, "expected": expected, "unit": "rows"}
    methods = ["polynomial" if name.startswith("P ") else "search"]
    if name == "TC0 support, rows fixed":
        methods.append(transposed)
    # Beyond this the table would have too many rows or columns.
    sizes = Ladder(64, factor=2, cap=2**24 if "12 columns" in name else 2**22)
    found = [Experiment(name, make, sizes, methods, **shared)]
    if name in MACHINES:
        title = f"L {name.partition(' ')[2]}, in log space"
        found.append(Experiment(title, make, Ladder(32, factor=1.5), [MACHINES[name]], **shared))
    return found


def suite(quick: bool) -> list[Experiment]:
    found = [e for name in TWINS for e in (hard(name) if name.startswith("NP") else easy(name))]
    if quick:
        return [
            Experiment(e.name, e.make, [e.sizes.start], e.methods, 1, 60, expected=e.expected)
            for e in found
        ]
    return found


experiments = suite(quick=False)
