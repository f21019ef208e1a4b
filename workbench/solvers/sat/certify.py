"""A NO that can be checked: a DRAT refutation of the plain encoding, replayed by a checker.

The plain encoding is just the definition, with no derived clause. DRAT is the format of Wetzler,
Heule and Hunt (2014).
"""

import sys
from importlib.metadata import version
from itertools import islice
from pathlib import Path
from shutil import which
from tempfile import TemporaryDirectory
from typing import NamedTuple

from workbench.model import Problem, Proof, TooLarge
from workbench.solvers.common.run import OutOfTime, Run
from workbench.solvers.sat import plain_encoding
from workbench.solvers.sat.engine import satisfy
from workbench.solvers.sat.formula import Formula
from workbench.solvers.sat.process import output_of

# dratify keeps a literal whose reason has been deleted, so a RAT step can refute a satisfiable
# formula. CaDiCaL makes no RAT step: each of its steps follows by unit propagation, which is always
# sound.
_DRATIFY = """
import contextlib, pathlib, sys, dratify
with contextlib.suppress(ImportError):
    import cdclkit_native
    dratify.register_native(cdclkit_native)
cnf, drat = (pathlib.Path(name).read_text("utf-8") for name in sys.argv[1:])
try:
    result = dratify.check_proof(dratify.parse_dimacs(cnf), drat, check_rat=False)
except ValueError:
    result = None
print("s VERIFIED" if result and result.ok and result.reached_empty else "s NOT VERIFIED")
"""


class Check(NamedTuple):
    accepted: bool
    checker: str


class _NoVerdict(Exception):
    pass


def refute(problem: Problem, run: Run) -> Proof:
    """A proof for a problem whose answer is NO; as much of one as time and space allow."""
    cnf, drat, checker = "", "", next(iter(_checkers()))
    try:
        formula = plain_encoding(problem, run).formula
        cnf = _as_text(formula, run)
        model, drat = satisfy(formula, run, with_proof=True)
        if model is not None:
            raise AssertionError("a fault in a solver: it said NO, but the formula is satisfiable")
        accepted, checker = check(cnf, drat, run)
        return Proof(cnf, drat, accepted, checker, "" if accepted else f"{checker} rejected it")
    except OutOfTime:
        reason = "time ran out"
    except MemoryError:
        reason = "it does not fit in memory"
    except (TooLarge, OSError, _NoVerdict) as error:
        reason = str(error)
    return Proof(cnf, drat, False, checker, reason)


def check(cnf: str, drat: str, run: Run) -> Check:
    """Is `drat` a refutation of `cnf`? A checker that gives no verdict yields to the next."""
    with TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        files = Path(folder, "formula.cnf"), Path(folder, "proof.drat")
        # Without the comments, which hold users' text of any length.
        files[0].write_bytes(cnf[cnf.find("\np cnf ") + 1 :].encode())
        files[1].write_bytes(drat.encode())
        last = ""
        for name, command in _checkers().items():
            # By what it prints: drat-trim exits with 1 when it verifies a trivial refutation.
            with output_of([*command, *files], run) as lines:
                for last in filter(None, lines):
                    if last in ("s VERIFIED", "s NOT VERIFIED"):
                        return Check(last == "s VERIFIED", name)
    raise _NoVerdict(f"the proof checker could not run: {last[-300:]}")


def _checkers() -> dict[str, list[str]]:
    fastest = {"drat-trim": [path]} if (path := which("drat-trim")) else {}
    return fastest | {f"dratify {version('dratify')}": [sys.executable, "-P", "-c", _DRATIFY]}


def _as_text(formula: Formula, run: Run) -> str:
    lines, parts = formula.dimacs(), []
    while part := "".join(islice(lines, 10_000)):
        run.check()
        parts.append(part)
    return "".join(parts)
