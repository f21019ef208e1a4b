"""Running CaDiCaL so that it can be stopped."""

from collections.abc import Sequence
from typing import NamedTuple

from pysat.solvers import Cadical195

from workbench.solvers.common.run import Run
from workbench.solvers.sat.formula import Formula


class Outcome(NamedTuple):
    """A model, or None and, if one was asked for, a DRAT refutation."""

    model: list[int] | None
    drat: str = ""


def satisfy(formula: Formula, run: Run, with_proof: bool = False) -> Outcome:
    """CaDiCaL holds the GIL and cannot be interrupted, so it works in slices of conflicts.

    Slices depend on the formula's size, not on the clock, so counts are the same on any machine.
    """
    run.stats["variables"] += formula.variables
    run.stats["clauses"] += len(formula.clauses)
    run.stats["conflicts"] += 0
    if not all(formula.clauses):
        return Outcome(None, "0\n")
    loaded = 0

    def solve_with(solver: Cadical195, more: list[list[int]], assumed: Sequence[int] = ()) -> bool:
        nonlocal loaded
        for begin in range(0, len(more), 20_000):
            run.check()
            solver.append_formula(more[begin : begin + 20_000])
        loaded += len(more)
        satisfiable = None
        while satisfiable is None:
            run.check()
            solver.conf_budget(min(max(50_000_000 // (loaded + 1), 20), 2000))
            satisfiable = solver.solve_limited(assumed)
        return bool(satisfiable)

    def work() -> Outcome:
        with Cadical195(with_proof=with_proof) as solver:
            try:
                core, rest = formula.clauses[: formula.core], formula.clauses[formula.core :]
                if not core:
                    satisfiable = solve_with(solver, rest)
                elif satisfiable := solve_with(solver, core):
                    # The core's model often extends to the rest, which is quick to find out.
                    true = set(solver.get_model())
                    guess = [x if x in true else -x for x in formula.decisive]
                    satisfiable = solve_with(solver, rest, guess) or solve_with(solver, [])
            finally:
                run.stats["conflicts"] += solver.accum_stats()["conflicts"]
                # Unless the proof is fetched, its buffer is later flushed to a reused descriptor.
                steps = solver.get_proof() if with_proof else []
            if satisfiable:
                return Outcome(solver.get_model())
            return Outcome(None, "\n".join([*(step for step in steps or [] if step != "0"), "0\n"]))

    return run.shielded(work)
