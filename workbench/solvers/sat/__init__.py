"""`sat-plain` is just the definition in CNF. `sat` adds what the bounds derive, and writes the
clauses for the rows only when it needs them."""

from typing import TYPE_CHECKING

from workbench.model import InputError, Problem, Rule
from workbench.solvers.common.run import Run
from workbench.solvers.sat.encoding import Encoding
from workbench.solvers.sat.engine import satisfy
from workbench.solvers.sat.formula import Formula
from workbench.solvers.sat.known import Known

if TYPE_CHECKING:
    from workbench.solvers.sat.derived import Derivation


def decide_plain(problem: Problem, run: Run) -> Rule | None:
    run.stats["conflicts"] += 0
    return _solved(plain_encoding(problem, run), run)


def decide(problem: Problem, run: Run) -> Rule | None:
    run.stats["conflicts"] += 0
    derived = _derivation(problem, run)

    def given(known: Known | None) -> Rule | None:
        if known is None:
            return None
        return _solved(Encoding(problem, derived.table, derived.attributes, known, run), run)

    if derived.known is not None and (choice := derived.known.choice) is not None:
        # The derived clauses alone: a NO needs no more, and a YES only the rows that it covers.
        alone = Formula()
        choice.encode(alone, [alone.new() for _ in choice.attributes], run)
        if (model := satisfy(alone, run).model) is None:
            return None
        out = [-x - 1 for x in model[: len(choice.attributes)] if x < 0][: choice.wanted]
        if (rule := given(derived.suppose_left_out(choice.attributes[out]))) is not None:
            return rule
    return given(derived.known)


def formula_for(problem: Problem, method: str) -> Formula:
    """The whole formula of `method`."""
    if method not in ("sat", "sat-plain"):
        raise InputError(f"only sat and sat-plain have an encoding, not {method!r}")
    run = Run()
    if method == "sat-plain":
        return plain_encoding(problem, run).formula
    derived = _derivation(problem, run)
    if derived.known is not None:
        return Encoding(problem, derived.table, derived.attributes, derived.known, run).formula
    refuted = Formula(title=str(problem))
    refuted.section("derived: the counting bound alone shows that there is no such rule")
    refuted.add()
    return refuted


def plain_encoding(problem: Problem, run: Run) -> Encoding:
    run.check()
    table = run.prepared(problem.database).whole_table()
    return Encoding(problem, table, problem.database.attributes, Known(), run)


def _derivation(problem: Problem, run: Run) -> "Derivation":
    # Imported here so that sat-plain does without numba.
    from workbench.solvers.sat.derived import Derivation

    return Derivation(problem, run)


def _solved(encoding: Encoding, run: Run) -> Rule | None:
    model = satisfy(encoding.formula, run).model
    return None if model is None else encoding.rule(model)
