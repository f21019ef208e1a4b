"""The exercises of notebooks 4, 5 and 6."""

import math
import random
from collections.abc import Callable
from copy import deepcopy
from itertools import combinations_with_replacement, product
from typing import Any

from reductions.course.exercises.marking import (
    exercise,
    filled,
    letters,
    number_from,
    off,
    rule_from,
)
from workbench import Confidence, Database, Problem, best, solve
from workbench.experiments.families import sparse_problems
from workbench.solvers.circuits import tc0_circuit


@exercise(
    "4.1",
    "By Lemma 3.1, look at the blocks: rows that agree in all columns but one.",
    "A block of one row gives confidence 1. So what else must be in the table, beside any row?",
)
def _a_no_without_nulls(answer: Any) -> str | None:
    database = Database.from_rows([[int(bit) for bit in row] for row in answer])
    if [a.domain for a in database.attributes] != [(0, 1)] * 3:
        return "The table needs three columns, each with both 0 and 1."
    rule = solve(Problem(database, Confidence(), 2, "2/3"), "exhaustive").rule
    return None if rule is None else f"{rule} has confidence {Confidence()(rule, database)}."


@exercise(
    "4.2",
    "The faster machine does in the same time 1,000 times the work. Write that as an equation.",
    "b to the power n + extra is 1,000 times b to the power n. Take logarithms.",
)
def _faster_machine(function: Callable[..., Any]) -> str | None:
    # Whole nodes will do.
    return off(function, (({"b": b}, math.log(1000, b)) for b in (2, 1.1, 1.5, 1.01)), by=0.999)


@exercise(
    "4.3",
    "Start from best_confidence. What must you remember, besides the best value?",
    "The head column, the block's values in the other columns, and the block's rarest value.",
)
def _best_rule(function: Callable[..., Any]) -> str | None:
    rng = random.Random(0)
    for width in (2, 2, 2, 3, 3, 3):
        corners = product([0, 1], repeat=width)
        rows = [list(corner) for corner in corners for _ in range(rng.randint(1, 4))]
        rng.shuffle(rows)
        for table in (rows, [row for row in rows if row != rows[0]]):
            rule, database = rule_from(function(deepcopy(table))), Database.from_rows(table)
            most = best(database, Confidence(), 2, method="exhaustive").value
            if reason := Problem(database, Confidence(), width, most or 1).why_not(rule):
                return f"On {table}, {rule} is not a best rule on all columns: {reason}."
    return None


@exercise(
    "5.1",
    "Big-O hides a constant factor. That one constant must serve all the tables of the family.",
    "Divide the longest row by log n. Does the quotient stay bounded as n grows?",
)
def _which_are_sparse(answer: Any) -> str | None:
    why = {
        "a": "Does the longest row grow at all?",
        "b": "What does big-O make of a constant factor?",
        "c": "Divide by log n, and let n grow.",
        "d": "It is small for small n. But divide by log n, and let n grow.",
    }
    return letters(answer, "ab", why)


@exercise(
    "5.2",
    "First list the positions of the cells that are not None.",
    "mask >> p & 1 is bit p. It belongs to entry p of that list, not to position p of the row.",
)
def _guess(function: Callable[..., Any]) -> str | None:
    for row in ([1, 1], [None, 1, None, 1], [1, None, 1, 1]):
        items = [j for j, cell in enumerate(row) if cell]
        for guess in range(2 ** len(items)):
            given = sorted(filled(function(list(row), guess)))
            if given != [j for p, j in enumerate(items) if guess >> p & 1]:
                return f"For the row {row} and the mask {guess:#b} it gives {given}."
    return None


@exercise(
    "5.3",
    "Measure sizes 16, 32 and 64. What does each doubling add?",
    "A million is about 2 to the power 20.",
)
def _bits(answer: Any) -> str | None:
    guess = number_from(answer)
    low, high = (solve(sparse_problems("no")(n, 0), "sparse").stats["work_bits"] for n in (32, 128))
    predicted = high + (high - low) / 2 * 13
    close = abs(guess - predicted) <= 0.15 * predicted
    return None if close else f"{guess:g} is too {'few' if guess < predicted else 'many'}."


@exercise(
    "6.1",
    "Go through the picture of the threshold circuit, layer by layer.",
    "Some gates come once for each set of k items, some once for each item, and one just once.",
)
def _gates(function: Callable[..., Any]) -> str | None:
    shapes = product((2, 5), (3, 6), (2, 3))
    sizes = ((s, tc0_circuit(*s, 1, majority=False).size) for s in shapes)
    return off(function, ((dict(zip("mnk", s, strict=True)), size) for s, size in sizes))


@exercise(
    "6.2",
    "Write down when the gate fires, if x of the n inputs are 1.",
    "It fires if 2(x + ones) > n + zeros + ones. That should turn true exactly at x = t.",
)
def _padding(function: Callable[..., Any]) -> str | None:
    for t, n in sorted(combinations_with_replacement(range(1, 7), 2), key=max):
        zeros, ones = map(number_from, filled(function(n, t)))
        if min(zeros, ones) < 0 or zeros % 1 or ones % 1:
            return f"For n = {n} and t = {t}, {zeros:g} and {ones:g} are no numbers of wires."
        for x in range(n + 1):
            if (fires := 2 * (x + ones) > n + zeros + ones) != (x >= t):
                does = "fires" if fires else "does not fire"
                return f"For n = {n} and t = {t}, the gate {does} if {x} of the inputs are 1."
    return None


@exercise(
    "6.3",
    "At least t inputs are 1 just if some t of them are all 1.",
    "So there is an AND gate for each set of t inputs.",
)
def _threshold_without_counting(function: Callable[..., Any]) -> str | None:
    for n, t in ((3, 2), (4, 1), (5, 3), (4, 4)):
        gates = [set(gate) for gate in filled(function(n, t))]
        if not all(gate <= {*range(n)} for gate in gates):
            return f"For n = {n}, the inputs are numbered from 0 to {n - 1}."
        for bits in product([0, 1], repeat=n):
            fires = any(all(bits[i] for i in gate) for gate in gates)
            if fires != (sum(bits) >= t):
                return f"For n = {n} and t = {t}, the circuit gives {int(fires)} on {bits}."
    return None
