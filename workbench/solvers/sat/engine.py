"""Solving a formula within the run's limits."""

import json
import sys
from collections.abc import Iterable
from contextlib import closing
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple

from workbench.model import TooLarge, limits
from workbench.solvers.common.run import Run
from workbench.solvers.sat import cadical
from workbench.solvers.sat.formula import Formula
from workbench.solvers.sat.process import output_of

_MOST_IN_PROCESS = 300_000
"""With more literals one step of CaDiCaL can take seconds, so it runs where it can be killed."""
_WORK_OF_A_CONFLICT = 10_000


class Outcome(NamedTuple):
    """A model, or None and, if one was asked for, a DRAT refutation."""

    model: list[int] | None
    drat: str = ""


def satisfy(formula: Formula, run: Run, with_proof: bool = False) -> Outcome:
    run.stats["variables"] += formula.variables
    run.stats["clauses"] += formula.count
    run.stats["conflicts"] += 0
    run.check(100 * formula.literals)
    if formula.has_empty_clause:
        return Outcome(None, "0\n")

    def here() -> Outcome:
        with closing(cadical.slices(formula.flat)) as reports:
            outcome = _followed(reports, run)
        assert outcome is not None
        return outcome

    if formula.literals <= _MOST_IN_PROCESS and not with_proof:
        return run.shielded(here)
    with TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        given, proof = Path(folder, "formula"), Path(folder, "proof")
        given.write_bytes(formula.flat)
        command = [sys.executable, "-P", cadical.__file__, given]
        if with_proof:
            command.append(proof)
        with output_of(command, run) as lines:  # type: ignore[arg-type]
            outcome = _followed((json.loads(x) for x in lines if x.startswith('{"')), run)
        if outcome is None:
            raise TooLarge("the SAT solver ended without an answer; it may have run out of memory")
        return outcome._replace(drat=proof.read_text("ascii")) if with_proof else outcome


def _followed(reports: Iterable[dict[str, Any]], run: Run) -> Outcome | None:
    counted = 0
    for report in reports:
        new, counted = report["conflicts"] - counted, report["conflicts"]
        run.stats["conflicts"] += new
        if "model" in report:
            return Outcome(report["model"])
        limits.PROOF.check(report["proof_bytes"], "the proof would have over")
        run.check(new * _WORK_OF_A_CONFLICT)
    return None
