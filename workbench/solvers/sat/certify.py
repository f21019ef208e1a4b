"""A NO that can be checked: a DRAT refutation of the plain encoding, replayed by dratify."""

import json
import sys
from contextlib import suppress
from importlib.metadata import version
from subprocess import PIPE, Popen, TimeoutExpired
from tempfile import TemporaryFile

from workbench.model import Problem, Proof
from workbench.solvers.common.run import OutOfTime, Run
from workbench.solvers.sat import plain_encoding
from workbench.solvers.sat.engine import satisfy

# In a process of its own, since that is the only way to stop the native checker.
_CHECKER = """
import contextlib, json, sys, dratify
with contextlib.suppress(ImportError):
    import cdclkit_native
    dratify.register_native(cdclkit_native)
cnf, drat = json.load(sys.stdin)
try:
    result = dratify.check_proof(dratify.parse_dimacs(cnf), drat)
except ValueError:
    result = None
print(json.dumps(bool(result and result.ok and result.reached_empty)))
"""


def refute(problem: Problem, run: Run) -> Proof:
    """A proof for a problem whose answer is NO; as much of one as time allows."""
    cnf, drat, checked = "", "", False
    with suppress(OutOfTime):
        formula = plain_encoding(problem, run).formula
        cnf = "".join(formula.dimacs())
        model, drat = satisfy(formula, run, with_proof=True)
        if model is not None or not accepts(cnf, drat, run):
            raise AssertionError("a fault in a solver: its NO could not be certified")
        checked = True
    return Proof(cnf, drat, checked, f"dratify {version('dratify')}")


def accepts(cnf: str, drat: str, run: Run) -> bool:
    """Does the checker accept `drat` as a refutation of `cnf`?"""
    with TemporaryFile("w+", encoding="ascii") as given:
        json.dump([cnf, drat], given)
        given.seek(0)
        command = [sys.executable, "-P", "-c", _CHECKER]
        with Popen(command, stdin=given, stdout=PIPE, stderr=PIPE, text=True) as checker:
            try:
                while True:
                    with suppress(TimeoutExpired):
                        verdict, errors = checker.communicate(timeout=0.05)
                        break
                    run.check()
            finally:
                checker.kill()
    if checker.returncode:
        raise RuntimeError(f"the proof checker could not run: {errors.strip()[-300:]}")
    return bool(json.loads(verdict))
