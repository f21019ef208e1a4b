"""CaDiCaL, a slice of conflicts at a time, since it holds the GIL and cannot be interrupted.

Also a script, for `engine`: it solves the literals in the file argv[1], prints a line of JSON for
each slice, and writes a refutation to argv[2] if that is given. To start quickly it imports
nothing of the project.
"""

import json
import os
import sys
from array import array
from collections.abc import Iterator, Sequence
from contextlib import closing
from pathlib import Path
from typing import Any

from pysat.solvers import Cadical195


def clauses_in(literals: Sequence[int]) -> Iterator[list[int]]:
    """A 0 ends each clause."""
    clause: list[int] = []
    for literal in literals:
        if literal:
            clause.append(literal)
        else:
            yield clause
            clause = []


def slices(literals: Sequence[int], proof: Path | None = None) -> Any:
    """Yields the `conflicts` so far and the `proof_bytes`; the last time with a `model`, or None.

    Slices depend on the formula's size, not on the clock, so counts are the same on any machine.
    """
    with Cadical195(with_proof=proof is not None) as solver:
        for clause in clauses_in(literals):
            solver.add_clause(clause)
        while True:
            solver.conf_budget(min(max(500_000_000 // (len(literals) + 1), 100), 2000))
            satisfiable = solver.solve_limited()
            report = {
                "conflicts": solver.accum_stats()["conflicts"],
                "proof_bytes": os.fstat(solver.prfile.fileno()).st_size if proof else 0,
            }
            yield report
            if satisfiable is not None:
                break
        if proof is not None:
            # Unless the proof is fetched, its buffer is later flushed to a reused descriptor.
            steps = [step for step in solver.get_proof() or () if step != "0"]
            proof.write_bytes("\n".join([*steps, "0\n"]).encode())
        yield report | {"model": solver.get_model() if satisfiable else None}


if __name__ == "__main__":
    given = array("i", Path(sys.argv[1]).read_bytes())
    with closing(slices(given, *map(Path, sys.argv[2:]))) as reports:
        for each in reports:
            print(json.dumps(each), flush=True)
