"""The commands that ask about a table."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any

from typer import Option

import workbench
from workbench import Answer, InputError
from workbench.cli.console import INTERRUPTED, UNKNOWN, even_if_interrupted, leave_if, note, show
from workbench.cli.files import TableFile
from workbench.cli.groups import (
    Jobs,
    Json,
    K,
    Method,
    Output,
    Restrictions,
    Thresholds,
    Timeout,
    grouped,
    problem_from,
)
from workbench.formats.output import refuse_to_overwrite, write_text


@dataclass
class Solving:
    method: Method = "auto"
    timeout: Timeout = None
    jobs: Jobs = None
    certify: Annotated[
        bool, Option("--certify", help="Back a NO, or an optimum, with a checked DRAT proof.")
    ] = False
    proof: Annotated[
        Path | None, Option(metavar="STEM", help="Certify, and save STEM.cnf and STEM.drat.")
    ] = None
    as_json: Json = False

    def ask(self, question: Callable[..., Answer], *arguments: Any, **options: Any) -> None:
        if self.proof is not None and not self.proof.parent.is_dir():
            raise InputError(f"cannot write {self.proof}.cnf: there is no such folder")
        certify = self.certify or self.proof is not None
        options |= {
            "method": self.method,
            "timeout": self.timeout,
            "certify": certify,
            "jobs": self.jobs,
        }
        answer, interrupted = even_if_interrupted(lambda: question(*arguments, **options))
        show(answer.to_dict(), answer, self.as_json)
        if self.proof is not None and answer.proof is not None and answer.proof.drat:
            stem = str(self.proof).removesuffix(".drat").removesuffix(".cnf")
            write_text(f"{stem}.cnf", [answer.proof.cnf])
            write_text(f"{stem}.drat", [answer.proof.drat])
            note([f"check it again with: drat-trim {stem}.cnf {stem}.drat"])
        elif self.proof is not None:
            note(["there is no proof to save"])
        leave_if(interrupted, INTERRUPTED)
        leave_if(answer.verdict == "unknown" or answer.optimal is False, UNKNOWN)


@grouped
def solve(
    *, k: K = None, thresholds: Thresholds, only: Restrictions, how: Solving, table: TableFile
) -> None:
    """Is there a rule of size k or more that meets the thresholds?"""
    how.ask(workbench.solve, problem_from(table, k, thresholds, only))


@grouped
def best(
    *,
    index: Annotated[str, Option(help="support, confidence, gain or laplace.")],
    k: K = None,
    thresholds: Thresholds,
    only: Restrictions,
    how: Solving,
    table: TableFile,
) -> None:
    """The rule of size k or more with the highest index. Thresholds are constraints."""
    maximised, also = thresholds.index(index), thresholds.given(maximised=index)
    reading = table.read()
    stored = reading.problem
    k = k if k is not None else stored.k if stored else 2
    head = only.head if only.head is not None or stored is None else stored.head
    positive = only.positive or bool(stored and stored.positive)
    options = {"head": head, "positive": positive, "columns": only.names(reading.database)}
    how.ask(workbench.best, reading.database, maximised, k, also, **options)


@grouped
def longest(thresholds: Thresholds, only: Restrictions, how: Solving, table: TableFile) -> None:
    """The rule with the most conditions that meets the thresholds."""
    p = problem_from(table, None, thresholds, only)
    how.ask(workbench.longest, p.database, p.index, p.s, p.also, head=p.head, positive=p.positive)


@grouped
def classify(
    *,
    k: K = None,
    thresholds: Thresholds,
    fixed: Annotated[
        list[str] | None,
        Option(help="What stays fixed as tables grow: k, s, rows (⌈s·|T|⌉), schema, sparse."),
    ] = None,
    only: Restrictions,
    as_json: Json = False,
    table: TableFile,
) -> None:
    """Which of the paper's complexity results apply (Figure 5)."""
    names = [name.strip() for entry in fixed or () for name in entry.split(",")]
    found = workbench.classify(problem_from(table, k, thresholds, only), names)
    show(found.to_dict(), found, as_json)


@grouped
def encode(
    *,
    output: Output,
    k: K = None,
    thresholds: Thresholds,
    only: Restrictions,
    method: Annotated[str, Option(help="sat-plain, or sat for derived clauses too.")] = "sat-plain",
    as_json: Json = False,
    table: TableFile,
) -> None:
    """Write the question as DIMACS CNF, with comments that name the variables."""
    refuse_to_overwrite(table.file, output)
    formula = workbench.encode(problem_from(table, k, thresholds, only), method)
    write_text(output, formula.dimacs())
    size = {"variables": formula.variables, "clauses": formula.count}
    text = f"wrote {output}: {formula.variables:,} variables, {formula.count:,} clauses"
    show({"file": str(output), "method": method, **size}, text, as_json, output)
