"""Options that several commands share. typer has no groups, so `grouped` spreads dataclasses."""

import inspect
from collections.abc import Callable
from dataclasses import dataclass, is_dataclass
from fractions import Fraction
from functools import wraps
from pathlib import Path
from typing import Annotated, Any

from typer import Option

from workbench import Database, Index, InputError, Problem
from workbench.cli.files import TableFile
from workbench.formats.options import split_names
from workbench.model.index import INDICES
from workbench.model.values import proportion
from workbench.questions.decision import restricted

Json = Annotated[bool, Option("--json", help="Print the result as JSON.")]
K = Annotated[int | None, Option("-k", "--k", help="The fewest conditions in the rule.")]
Output = Annotated[Path, Option("-o", "--output", help="The file to write; - is standard output.")]
Method = Annotated[
    str,
    Option(
        help="auto, search, sat, sat-plain, exhaustive, polynomial, no-nulls, sparse, "
        "fixed-schema, tc0, tc0-transposed or ac0."
    ),
]
Jobs = Annotated[int | None, Option(help="The most cores for a hard question. Default: all.")]
Timeout = Annotated[float | None, Option(metavar="SECONDS", help="Give up after this long.")]


def grouped(command: Callable[..., None]) -> Callable[..., None]:
    """Let typer see each dataclass parameter of `command` as that class's fields."""
    own = inspect.signature(command).parameters
    groups: dict[str, Any] = {
        name: p.annotation for name, p in own.items() if is_dataclass(p.annotation)
    }
    fields = {name: inspect.signature(group).parameters for name, group in groups.items()}

    @wraps(command)
    def spread(**given: Any) -> None:
        for name, group in groups.items():
            given[name] = group(**{field: given.pop(field) for field in fields[name]})
        command(**given)

    flat = [
        each.replace(kind=inspect.Parameter.KEYWORD_ONLY)
        for name, parameter in own.items()
        for each in (fields[name].values() if name in groups else [parameter])
    ]
    spread.__signature__ = inspect.Signature(flat)  # type: ignore[attr-defined]
    spread.__annotations__ = {parameter.name: parameter.annotation for parameter in flat}
    return spread


@dataclass
class Thresholds:
    support: Annotated[str | None, Option(metavar="S", help="Such as 0.28, 7/25 or 28%.")] = None
    confidence: Annotated[str | None, Option(metavar="S", help="The least confidence.")] = None
    gain: Annotated[str | None, Option(metavar="S", help="The least θ-gain.")] = None
    theta: Annotated[str | None, Option(metavar="T", help="θ for gain. Default: 1/2.")] = None
    laplace: Annotated[str | None, Option(metavar="S", help="The least h-laplace.")] = None
    h: Annotated[int | None, Option("--h", help="h for laplace. Default: 2.")] = None

    def index(self, name: str) -> Index:
        if name not in INDICES:
            raise InputError(f"there is no index {name!r}; choose from {', '.join(INDICES)}")
        parameter = {"gain": self.theta, "laplace": self.h}.get(name)
        return INDICES[name](*([] if parameter is None else [parameter]))

    def given(self, maximised: str | None = None) -> dict[Index, Fraction]:
        texts = {name: text for name in INDICES if (text := getattr(self, name)) is not None}
        for parameter, name in (("theta", "gain"), ("h", "laplace")):
            if getattr(self, parameter) is not None and name not in (*texts, maximised):
                raise InputError(f"--{parameter} belongs to {name}, which is not asked about")
        return {self.index(name): proportion(text, f"--{name}") for name, text in texts.items()}


@dataclass
class Restrictions:
    head: Annotated[str | None, Option(help="The attribute that the head must be on.")] = None
    columns: Annotated[list[str] | None, Option(help="Use only these attributes: a,b,c.")] = None
    positive: Annotated[bool, Option("--positive", help="Allow only = and ∈.")] = False

    def names(self, database: Database) -> list[str] | None:
        if not self.columns:
            return None
        return [name for entry in self.columns for name in split_names(entry, database.names)]


def problem_from(
    table: TableFile, k: int | None, thresholds: Thresholds, restrictions: Restrictions
) -> Problem:
    """The question on the command line. An instance file supplies whatever is not given."""
    wanted = list(thresholds.given().items())
    reading = table.read()
    stored = reading.problem
    wanted = wanted or list(stored.thresholds if stored else ())
    if not wanted:
        raise InputError("give a threshold: --support, --confidence, --gain or --laplace")
    k = k if k is not None else stored.k if stored else 2
    (index, s), *also = wanted
    head, positive = (stored.head, stored.positive) if stored else (None, False)
    problem = Problem(reading.database, index, k, s, dict(also), head=head, positive=positive)
    names = restrictions.names(reading.database)
    return restricted(problem, restrictions.head, names, restrictions.positive)
