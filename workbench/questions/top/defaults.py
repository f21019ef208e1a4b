"""What `top_rules` chooses where its user says nothing. Each choice leaves a note."""

from collections.abc import Iterable, Mapping
from fractions import Fraction
from math import ceil
from typing import Any

from workbench.model import Condition, Confidence, Database, Index, InputError, Problem, Support
from workbench.model.measures import Lift, Measure
from workbench.model.values import NumberLike
from workbench.questions.readability import is_identifier, listed

_LEAST_SHARE, _LEAST_ROWS = Fraction(1, 100), 10


def database_of(table: Any) -> Database:
    if isinstance(table, Database):
        return table
    if not hasattr(table, "dtypes") or not hasattr(table, "columns"):
        raise InputError(
            f"top_rules takes a Database or a pandas DataFrame, not {type(table).__name__}; "
            "see read_database and Database.from_baskets"
        )
    return Database.from_frame(table)


def doubts(database: Database) -> list[str]:
    """One-hot baskets that were read as a table give rules about what was not bought."""
    absent, present = {"0", "false"}, {"1", "true"}
    if any(len(attribute.domain) > 2 for attribute in database.attributes):
        return []
    domains = [{str(value).lower() for value in a.domain} for a in database.attributes]
    if all(domain <= absent | present for domain in domains) and any(d & absent for d in domains):
        cure = "use frame.astype(bool), --null FALSE, or --null 0 --categorical all"
        return [f"every column is yes or no, and both count as values; for baskets, {cure}"]
    return []


def chosen_columns(
    database: Database,
    head: Condition | str | None,
    columns: Iterable[str] | None,
    exclude: Iterable[str],
    notes: list[str],
) -> Database:
    def named(names: Iterable[str]) -> set[str]:
        return {
            database.attribute(str(n)).name for n in ([names] if isinstance(names, str) else names)
        }

    own = head.attribute if isinstance(head, Condition) else head
    out = named(exclude)
    if columns is not None:
        out |= set(database.names) - named(columns)
    else:
        others = (name for name in database.names if name != own and name not in out)
        identifiers = [name for name in others if is_identifier(database, name)]
        out |= set(identifiers)
        notes += [f"left out, as identifiers: {listed(identifiers)}"] * bool(identifiers)
    kept = [name for name in database.names if name == own or name not in out]
    if len(kept) < 2:
        raise InputError(
            f"a rule needs two columns, but {listed(kept) or 'none'} is all that is left"
        )
    return database if len(kept) == len(database.names) else database.select(kept)


def thresholds_of(
    database: Database, measure: Measure, also: Mapping[Index, NumberLike] | None, notes: list[str]
) -> Problem:
    m = len(database)
    problem = Problem(database, Support(), 2, Fraction(1, m), also)
    if Support() in problem.also or not isinstance(measure, Lift | Confidence):
        return problem
    # Or the best rules would be about one row each.
    least = min(m, max(ceil(_LEAST_SHARE * m), min(_LEAST_ROWS, m // 10), 2))
    notes.append(f"a least support of {least / m:.2%} ({least:,} rows) is assumed for {measure}")
    return Problem(database, Support(), 2, Fraction(least, m), also)
