"""Definition 2.12 in CNF: choose conditions, see which rows they accept, and count those."""

from collections.abc import Collection, Iterator, Sequence
from itertools import pairwise

from workbench.model import Attribute, Condition, Problem, Rule, limits
from workbench.model.condition import condition_on
from workbench.model.problem import inequalities
from workbench.model.text import name_text, value_text
from workbench.model.values import Value
from workbench.solvers.common.assemble import assemble
from workbench.solvers.common.frontier import counts_counterexamples
from workbench.solvers.common.run import Run
from workbench.solvers.common.table import Table
from workbench.solvers.sat.arithmetic import (
    at_least,
    binary_at_least,
    binary_sum,
    count_at_least,
    count_at_most,
)
from workbench.solvers.sat.formula import FALSE, TRUE, Formula
from workbench.solvers.sat.known import Known

_LITERALS_TO_COUNT_A_ROW = 50
_LITERALS_FOR_A_VALUE = 30


class Encoding:
    """The variables of a rule, over a table whose attributes are numbered by j.

    A condition *names* one value or an interval, and may be *negated*. It rejects a value that it
    names if it is negated, and one that it does not name if it is not. It always rejects null.
    """

    def __init__(
        self,
        problem: Problem,
        table: Table,
        attributes: Sequence[Attribute],
        known: Known,
        run: Run,
    ) -> None:
        self.problem, self.table, self.attributes, self.run = problem, table, attributes, run
        self.formula = Formula(title=str(problem))
        self.used: list[int] = []
        self.head: list[int] = []
        self.negated: dict[int, int] = {}
        self.named: dict[int, list[int]] = {}
        self.rejects: list[int] = []
        self.covered: dict[int, int] = {}

        limits.LITERALS.check(
            _predicted_literals(problem, table, known), "the formula would have about"
        )
        self.formula.section("each attribute that is used has one non-trivial condition")
        for j in range(len(attributes)):
            self._encode_attribute(j, known)
        self._encode_shape()
        if known.choice is not None:
            known.choice.encode(self.formula, [self.used[j] for j in known.choice.attributes], run)
        self._encode_covered(known)
        self._encode_thresholds(self._encode_counterexamples(known))
        if known.cover and counts_counterexamples(problem):
            self.formula.section(f"derived: at least {known.cover} rows are covered")
            at_least(self.formula, self._cover(), known.cover, run)

    def rule(self, model: Collection[int]) -> Rule:
        """The rule that a satisfying assignment stands for."""
        true = {*model, TRUE}
        conditions: list[Condition] = []
        head = self.problem.head
        for j, attribute in enumerate(self.attributes):
            if self.used[j] in true:
                codes = [code for code, x in enumerate(self.named[j]) if x in true]
                low, high = (codes[0], codes[-1]) if codes else (1, 0)
                conditions.append(condition_on(attribute, low, high, self.negated[j] in true))
                head = attribute.name if self.head and self.head[j] in true else head
        return assemble(conditions, head)

    def _cover(self) -> list[tuple[int, int]]:
        """p, as a sum."""
        return [(int(self.table.weight[row]), x) for row, x in self.covered.items()]

    def _encode_attribute(self, j: int, known: Known) -> None:
        f, attribute, null = self.formula, self.attributes[j], len(self.rejects)
        self.run.check()
        name = name_text(attribute.name)
        used = _constant(known.used[j]) if j in known.used else f.new(f"{name} is used")
        self.used.append(used)
        self.rejects.append(used)
        if used == FALSE:
            self.rejects += [FALSE] * len(attribute.domain)
            return
        negated = FALSE if self.problem.positive else f.new(f"{name} is negated")
        self.negated[j] = negated
        self.named[j] = (
            self._interval(attribute) if attribute.numeric else self._value(attribute, used)
        )
        for value, named in zip(attribute.domain, self.named[j], strict=True):
            self.run.check()
            if len(self.rejects) in known.rejected:
                rejects = used if known.rejected[len(self.rejects)] else FALSE
            else:
                rejects = f.new(_rejection_name(attribute, value))
                f.add(-rejects, used)
            self.rejects.append(rejects)
            for sign in (1, -1):
                f.add(-used, sign * named, sign * negated, rejects)
                f.add(-used, sign * named, -sign * negated, -rejects)
        # Definition 2.10: some row fails the condition. A row with a null always does.
        if not self.table.holders[null]:
            slots = range(null, len(self.rejects))
            f.add(-used, *(self.rejects[slot] for slot in slots if self.table.holders[slot]))

    def _value(self, attribute: Attribute, used: int) -> list[int]:
        """A categorical condition names exactly one value."""
        if len(attribute.domain) == 1:
            return [TRUE]
        f, name = self.formula, name_text(attribute.name)
        named = [f.new(f"the condition on {name} names {text}") for text in self._texts(attribute)]
        f.add(-used, *named)
        count_at_most(f, named, 1, self.run)
        return named

    def _interval(self, attribute: Attribute) -> list[int]:
        """An order encoding of [l, u], linear in the values. With l > u it names no value."""
        f, name = self.formula, name_text(attribute.name)
        texts = list(self._texts(attribute))
        from_low = [f.new(f"{name} has l ≤ {text}") for text in texts]
        to_high = [f.new(f"{name} has u ≥ {text}") for text in texts]
        named = [f.new(f"the condition on {name} names {text}") for text in texts]
        f.extend((-smaller, larger) for smaller, larger in pairwise(from_low))
        f.extend((-larger, smaller) for smaller, larger in pairwise(to_high))
        for x, low, high in zip(named, from_low, to_high, strict=True):
            self.run.check()
            f.extend([(-x, low), (-x, high), (x, -low, -high)])
        return named

    def _texts(self, attribute: Attribute) -> Iterator[str]:
        for value in attribute.domain:
            self.run.check()
            yield value_text(value)

    def _encode_shape(self) -> None:
        f, problem = self.formula, self.problem
        f.section(f"the rule has at least {problem.least_size} conditions")
        count_at_least(f, self.used, problem.least_size, self.run)
        if problem.head is None and not counts_counterexamples(problem):
            return
        f.section("one of them is the head")
        for attribute, used in zip(self.attributes, self.used, strict=True):
            free = problem.head is None and used != FALSE
            head = _constant(attribute.name == problem.head)
            self.head.append(f.new(f"{name_text(attribute.name)} is the head") if free else head)
            f.add(-self.head[-1], used)
        f.add(*self.head)
        count_at_most(f, self.head, 1, self.run)

    def _encode_covered(self, known: Known) -> None:
        self.formula.section("a covered row is rejected by no condition")
        rows = [row for row in range(len(self.table.weight)) if row not in known.dead]
        for row, rejections in self._row_literals(rows, self.rejects):
            self.covered[row] = covered = self.formula.new(f"row {row + 1} is covered")
            self.formula.extend((-covered, -rejection) for rejection in rejections)

    def _encode_counterexamples(self, known: Known) -> list[tuple[int, int]]:
        """q, as a sum. Counting a row too many, like covering one too few, never helps."""
        if not counts_counterexamples(self.problem):
            return []
        f = self.formula
        f.section("a row is covered, or rejected by the body, or a counterexample")
        by_body = []
        for rejects, j in zip(self.rejects, self.table.owner.tolist(), strict=True):
            self.run.check(100)
            if FALSE in (rejects, -self.head[j]) or self.head[j] == FALSE:
                by_body.append(FALSE if self.head[j] == TRUE else rejects)
                continue
            name = f.names.get(rejects, f"{name_text(self.attributes[j].name)} is used")
            by_body.append(f.new(f"{name}, in the body"))
            f.extend([(-by_body[-1], rejects), (-by_body[-1], -self.head[j])])
        terms = []
        rows = [row for row in range(len(self.table.weight)) if row not in known.excluded]
        for row, rejections in self._row_literals(rows, by_body):
            if TRUE not in rejections:
                counterexample = f.new(f"row {row + 1} is a counterexample")
                f.add(self.covered.get(row, FALSE), *rejections, counterexample)
                terms.append((int(self.table.weight[row]), counterexample))
        return terms

    def _encode_thresholds(self, counterexamples: list[tuple[int, int]]) -> None:
        f, run = self.formula, self.run
        p = q = None
        for a, b, c in inequalities(self.problem):
            f.section(f"{a}·p − {b}·q ≥ {c}, for p rows covered and q counterexamples")
            # Weights are not negative, so −b·x is written as b·¬x − b.
            if b == 0 or a == 0:
                terms = [(a * w, x) for w, x in self._cover()]
                terms += [(b * w, -x) for w, x in counterexamples]
                at_least(f, terms, c + b * sum(w for w, _ in counterexamples), run)
                continue
            if p is None or q is None:
                p, q = binary_sum(f, self._cover(), run), binary_sum(f, counterexamples, run)
            terms = [(a << i, x) for i, x in enumerate(p)] + [(b << i, -x) for i, x in enumerate(q)]
            binary_at_least(f, binary_sum(f, terms, run), c + b * (2 ** len(q) - 1))

    def _row_literals(
        self, rows: Sequence[int], by_slot: Sequence[int]
    ) -> Iterator[tuple[int, list[int]]]:
        """For each row, the literals of the slots that it holds, FALSE aside."""
        t = self.table
        usual = {j: by_slot[s] for j, s in enumerate(t.usual.tolist()) if by_slot[s] != FALSE}
        owner = t.owner.tolist()
        for row in rows:
            self.run.check()
            cells = t.cells[t.starts[row] : t.starts[row + 1]].tolist()
            literals = usual | {owner[slot]: by_slot[slot] for slot in cells}
            yield row, [literal for literal in literals.values() if literal != FALSE]


def _predicted_literals(problem: Problem, table: Table, known: Known) -> int:
    """Roughly, and before any is made. A row costs a literal for each slot that may reject it."""
    rows = len(table.weight)
    usual = enumerate(table.usual.tolist())
    rejecting = sum(known.used.get(j, True) and known.rejected.get(s, True) for j, s in usual)
    counted = [rows - len(known.dead)] * 2 + [rows - len(known.excluded)] * counts_counterexamples(
        problem
    )
    per_row = max(rejecting, len(table.cells) // max(rows, 1)) + _LITERALS_TO_COUNT_A_ROW
    return sum(counted) * per_row + _LITERALS_FOR_A_VALUE * len(table.owner)


def _constant(truth: bool) -> int:
    return TRUE if truth else FALSE


def _rejection_name(attribute: Attribute, value: Value) -> str:
    name = name_text(attribute.name)
    if attribute.boolean:
        return f"no row passes the condition on {name}"
    return f"the condition on {name} fails on {value_text(value)}"
