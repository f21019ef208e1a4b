"""The best few rules of a table. This goes beyond the paper, whose conclusion suggests asking how
much a rule improves on its shorter forms."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from math import ceil
from typing import TYPE_CHECKING, Any

import numpy as np

from workbench.model import (
    Condition,
    Database,
    Gain,
    Index,
    InputError,
    Problem,
    Rule,
)
from workbench.model.column import Mask
from workbench.model.evaluation import evaluate
from workbench.model.measures import Measure, Tally, measure_of
from workbench.model.problem import unmet_threshold
from workbench.model.ranking import RankedRule, TopRules, rounded
from workbench.model.text import Note, counted
from workbench.model.values import NumberLike, exact, natural, number_text
from workbench.questions.conclusion import INTERRUPTED, OUT_OF_TIME, attach
from workbench.questions.status import status_line
from workbench.questions.top.defaults import (
    chosen_columns,
    database_of,
    doubts,
    names_in,
    thresholds_of,
)
from workbench.questions.top.heads import FEW_VALUES, head_of, heads_in
from workbench.questions.top.holdout import held_out, on_rows
from workbench.questions.top.wording import worded
from workbench.solvers.common.run import OutOfTime, Run

if TYPE_CHECKING:
    from workbench.solvers.subgroups import Miner, Subgroup


def top_rules(
    table: Any,
    head: Condition | str | None = None,
    by: str | Index = "leverage",
    n: int = 10,
    max_size: int = 4,
    also: Mapping[Any, NumberLike] | None = None,
    improvement: NumberLike = "10%",
    timeout: float | None = None,
    *,
    columns: Iterable[str] | None = None,
    exclude: Iterable[str] = (),
    holdout: NumberLike | None = None,
    seed: int = 0,
    progress: bool = True,
    jobs: int | None = 1,
    distinct: bool = False,
) -> TopRules:
    """The n best rules of a database or a frame, exactly.

    `head` is a condition or its text, a column (each of its values), or None (each value of each
    column with at most 10). A body has values and intervals, on up to `max_size` − 1 attributes.
    `by` is "leverage", "lift", "confidence", "laplace" or "gain", or a `Gain` or `Laplace`.

    For each head and set of attributes, the best rule that covers a row and meets `also` is kept
    if its value is above 1 + `improvement` times that of the best on every smaller set, the empty
    one included. `also` holds thresholds, as in {"support": "5%", "confidence": 0.8}. Lift and
    confidence have a least support unless it gives one.

    With `distinct`, rules that cover the same rows count once. The best stands in the list, and has
    in `same_rows` the others that are as good as the list's last.

    Identifiers are left out, unless `columns` names them. With `holdout`, that share of the rows
    is set aside, and each rule is measured there too. The time limit, Ctrl-C and `progress` are as
    for `best`. A hard question uses up to `jobs` cores, None for all, and gives the same rules.

    >>> db = Database.from_baskets([["tea", "milk"]] * 3 + [["tea"], ["jam"], ["jam", "milk"], []])
    >>> top_rules(db, head="milk", by="confidence", n=1)[0]
    <tea ⇒ milk (3 of 4 rows, confidence 0.750)>
    """
    from workbench.solvers.subgroups import Miner

    measure = measure_of(by)
    n, longest_body = natural(n, "n", 1), natural(max_size, "max_size", 2) - 1
    if (up := 1 + Fraction(exact(improvement, "the improvement"))) < 1:
        raise InputError(f"the improvement must be 0 or more, not {improvement}")
    # As with a file, reading a frame does not count against the time limit.
    columns, exclude = None if columns is None else names_in(columns), names_in(exclude)
    whole, run = database_of(table, head, columns, exclude), Run(timeout, jobs)
    wanted = head_of(head, whole)
    whole = chosen_columns(whole, wanted, columns, exclude, run.notes)
    run.notes += doubts(whole)
    held = held_out(len(whole), holdout, seed)
    seen = on_rows(whole, ~held) if held.any() else whole
    thresholds = thresholds_of(seen, measure, also, run.notes)
    heads = heads_in(seen, wanted)
    if not heads and wanted is None:
        raise InputError(
            f"no column has 2 to {FEW_VALUES} values, so name a head, such as 'price >= 100'"
        )
    if isinstance(wanted, str) and seen.attribute(wanted).numeric and len(heads) > FEW_VALUES:
        run.notes.append(f"each value of {wanted} is a head; for a range, write '{wanted} >= …'")
    miner = Miner(thresholds, heads, measure, n, up, run, bool(distinct))
    report = _Report(miner, thresholds, whole, held, measure, run)
    try:
        with status_line(run, report.status, progress):
            miner.search(longest_body)
    except OutOfTime:
        return report.so_far(OUT_OF_TIME)
    except KeyboardInterrupt as interrupt:
        attach(interrupt, report.so_far(INTERRUPTED))
        raise
    if len(miner.best()) < n:
        better = f"more than {number_text((up - 1) * 100)}% better than its shorter forms"
        has_thresholds = also or thresholds.s * len(seen) > 1
        meets = "meets the thresholds and " if has_thresholds else ""
        run.notes.append(f"no {'other rule' if miner.best() else 'rule'} {meets}is {better}")
    return report.so_far(None)


@dataclass
class _Report:
    miner: "Miner"
    thresholds: Problem
    whole: Database
    held: Mask
    measure: Measure
    run: Run

    def status(self) -> str:
        best = self.miner.best()
        found = rounded(best[0][0].value) if best else "none"
        return f"{self.measure}: best so far {found}; {self._progress()}"

    def _progress(self) -> str:
        size, settled = self.miner.complete + 1, self._settled()
        short = f"has up to {size} conditions, or " if size > 1 else ""
        return f"no rule is missing that {short}has a value above {rounded(settled)}"

    def _settled(self) -> Fraction | None:
        """Rounded up to what a note shows."""
        if (settled := self.miner.settled) is None:
            return None
        # The search may have used a shorter θ, which moves a gain by less than one row.
        if isinstance(self.measure, Gain):
            settled += Fraction(1, len(self.thresholds.database))
        return Fraction(ceil(settled * 1000), 1000)

    def so_far(self, stopped: str | None) -> TopRules:
        best, m = self.miner.best(), len(self.thresholds.database)
        rules = tuple(
            replace(self._ranked(first), same_rows=tuple(map(self._ranked, others)))
            for first, *others in best
        )
        values = [each.value for each in rules[:1]]
        values.append(self._settled())
        notes = list(self.run.notes)
        if (findings := len({self.miner.cover(first) for first, *_ in best})) < len(best):
            said = Note(
                f"these {len(best):,} rules cover only {counted(findings, 'set')} of rows. "
                "To count each once, pass distinct=True, or for a file try: --distinct"
            )
            notes.append(said.offering(distinct=True))
        if stopped is not None:
            notes.append(f"{stopped}; {self._progress()}")
        return TopRules(
            rules=rules,
            by=self.measure,
            optimal=stopped is None,
            bound=max((value for value in values if value is not None), default=None),
            rows=m,
            seconds=self.run.seconds,
            notes=tuple(notes),
            distinct=self.miner.distinct,
            held_out=tuple(np.flatnonzero(self.held).tolist()),
        )

    def _ranked(self, found: "Subgroup") -> RankedRule:
        """No rule leaves here unless the plain evaluator counts as the search did."""
        rule = Rule(worded(found.body, self.thresholds.database), found.head)
        body, head = (evaluate(side, self.whole).rows for side in (rule.body, rule.head))

        def on(rows: Mask, holdout: RankedRule | None = None) -> RankedRule:
            masks = rows, rows & body, rows & head, rows & body & head
            tally = Tally(*(int(np.count_nonzero(mask)) for mask in masks))
            return RankedRule(rule, self.measure, tally, holdout)

        ranked = on(~self.held, on(self.held) if self.held.any() else None)
        counted = ranked.tally.both, ranked.tally.body - ranked.tally.both
        if counted != (found.p, found.q) or unmet_threshold(self.thresholds, ranked.counts):
            raise AssertionError(f"a fault in the search: it miscounted {rule}")
        return ranked
