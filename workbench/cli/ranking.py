"""`workbench rules`."""

import os
import stat
import sys
from dataclasses import replace
from typing import Annotated

from typer import Option

import workbench
from workbench import InputError
from workbench.cli.console import (
    INTERRUPTED,
    UNKNOWN,
    catch_up,
    even_if_interrupted,
    leave_if,
    note,
    show,
)
from workbench.cli.files import TableFile
from workbench.cli.groups import Jobs, Json, Thresholds, Timeout, grouped
from workbench.formats.options import split_names
from workbench.formats.output import atomic
from workbench.model.spreadsheets import for_excel
from workbench.model.text import options_in


@grouped
def rules(
    *,
    head: Annotated[
        str | None,
        Option(
            help="What to explain: 'Survived=1', 'Age>=60', an item, or a column for each of its "
            "values. Default: each value of each column that has at most 10."
        ),
    ] = None,
    by: Annotated[str, Option(help="leverage, lift, confidence, laplace or gain.")] = "leverage",
    n: Annotated[int, Option("-n", "--top", help="How many rules.")] = 10,
    max_size: Annotated[int, Option(help="The most conditions in a rule, with its head.")] = 4,
    improvement: Annotated[
        str, Option(metavar="SHARE", help="How much better than its shorter forms a rule must be.")
    ] = "10%",
    distinct: Annotated[
        bool, Option("--distinct", help="Count rules that cover the same rows once.")
    ] = False,
    thresholds: Thresholds,
    columns: Annotated[
        list[str] | None, Option(help="Use only these columns, identifiers too: a,b,c.")
    ] = None,
    exclude: Annotated[list[str] | None, Option(help="Leave these columns out: a,b,c.")] = None,
    holdout: Annotated[
        str | None,
        Option(metavar="SHARE", help="Set this share of the rows aside, and test the rules there."),
    ] = None,
    seed: Annotated[int, Option(help="Chooses the rows of --holdout.")] = 0,
    timeout: Timeout = None,
    jobs: Jobs = None,
    as_json: Json = False,
    as_csv: Annotated[bool, Option("--csv", help="Print the rules as CSV.")] = False,
    table: TableFile,
) -> None:
    """The best few rules of a table or of baskets, exactly. Start here with your own data.

    "rows" is how many satisfy the whole rule, of those that satisfy its body. Leverage is
    P(body and head) − P(body)·P(head). Thresholds such as --support are constraints.
    """
    if as_json and as_csv:
        raise InputError("give --json or --csv, not both")
    also = thresholds.given(maximised=by)
    reading = table.read()
    database = reading.database

    def names(entries: list[str] | None) -> list[str]:
        return [name for entry in entries or () for name in split_names(entry, database.names)]

    top, interrupted = even_if_interrupted(
        lambda: workbench.top_rules(
            database,
            head,
            thresholds.index(by) if by in ("gain", "laplace") else by,
            n,
            max_size,
            also,
            improvement,
            timeout,
            columns=names(columns) if columns else None,
            exclude=names(exclude),
            holdout=holdout,
            seed=seed,
            jobs=jobs,
            distinct=distinct,
        )
    )
    # Whether a table is one-hot baskets has been asked already, or answered.
    settled = table.format is not None or any(map(_offers_one_hot, reading.notes))
    note(each for each in top.notes if not (settled and _offers_one_hot(each)))
    if as_csv:
        catch_up()
        with atomic("-") as out:
            # Excel needs a byte-order mark, but a program at the end of a pipe does not expect one.
            out.write(for_excel(top.to_csv()) if _goes_to_a_new_file() else top.to_csv().encode())
    else:
        show(top.to_dict(), replace(top, notes=()), as_json)
    leave_if(interrupted, INTERRUPTED)
    leave_if(not top.optimal, UNKNOWN)


def _offers_one_hot(text: str) -> bool:
    return options_in(text).get("format") == "one-hot"


def _goes_to_a_new_file() -> bool:
    try:
        about = os.fstat(sys.stdout.fileno())
    except (OSError, ValueError):
        return False
    return stat.S_ISREG(about.st_mode) and about.st_size == 0
