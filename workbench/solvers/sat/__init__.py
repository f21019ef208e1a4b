"""`sat-plain` is just the definition in CNF. `sat` adds what the counting bound derives."""

from workbench.model import InputError, Problem, Rule
from workbench.solvers.common.run import Run
from workbench.solvers.common.table import tabulate
from workbench.solvers.sat.encoding import Encoding, Known
from workbench.solvers.sat.engine import satisfy
from workbench.solvers.sat.formula import Formula


def decide_plain(problem: Problem, run: Run) -> Rule | None:
    return _decide(plain_encoding(problem, run), run)


def decide(problem: Problem, run: Run) -> Rule | None:
    return _decide(_derived_encoding(problem, run), run)


def formula_for(problem: Problem, method: str) -> Formula:
    """The formula that `method` gives its SAT solver."""
    if method not in ("sat", "sat-plain"):
        raise InputError(f"only sat and sat-plain have an encoding, not {method!r}")
    encoding = (plain_encoding if method == "sat-plain" else _derived_encoding)(problem, Run())
    if encoding is not None:
        return encoding.formula
    refuted = Formula(title=str(problem))
    refuted.section("derived: the counting bound alone shows that there is no such rule")
    refuted.add()
    return refuted


def plain_encoding(problem: Problem, run: Run) -> Encoding:
    return Encoding(problem, *tabulate(problem.database, merge=False), Known(), run)


def _derived_encoding(problem: Problem, run: Run) -> Encoding | None:
    # Imported here so that sat-plain does without numba.
    from workbench.solvers.sat.derived import derived_encoding

    return derived_encoding(problem, run)


def _decide(encoding: Encoding | None, run: Run) -> Rule | None:
    run.stats["conflicts"] += 0
    if encoding is None:
        return None
    model = satisfy(encoding.formula, run).model
    return None if model is None else encoding.rule(model)
