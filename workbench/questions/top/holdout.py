"""Setting some rows aside, to see how much of a rule's value is overfitting."""

from random import Random

import numpy as np

from workbench.model import Database, InputError
from workbench.model.column import NULL, Column, Mask
from workbench.model.database import columns_of, from_columns
from workbench.model.values import NumberLike, exact, natural


def held_out(m: int, share: NumberLike | None, seed: int) -> Mask:
    """Which rows. Python's generator gives the same ones in every version."""
    held, part = np.zeros(m, bool), 0 if share is None else exact(share, "the holdout")
    if share is not None and not 0 < round(part * m) < m:
        raise InputError(f"the holdout must split the {m:,} rows in two, as 30% would; not {share}")
    if part:
        rng = Random(natural(seed, "the seed", 0))
        held[np.argsort([rng.random() for _ in range(m)], kind="stable")[: round(part * m)]] = True
    return held


def on_rows(database: Database, rows: Mask) -> Database:
    """The table of those rows alone. Not even a bound of an interval comes from the others."""
    place, m = np.cumsum(rows, dtype=np.int32) - 1, int(np.count_nonzero(rows))

    def cut(column: Column) -> Column:
        kept = rows[column.rows]
        column = column._replace(rows=place[column.rows[kept]], codes=column.codes[kept])
        if not column.attribute.numeric:
            return column
        seen, codes = np.unique(np.append(column.dense(m), NULL), return_inverse=True)
        domain = tuple(column.attribute.domain[code] for code in seen[1:].tolist())
        return Column.from_codes(column.attribute._replace(domain=domain), codes[:-1] - 1)

    return from_columns(map(cut, columns_of(database)), m)
