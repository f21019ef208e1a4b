"""Measured growth, and when it is too steep for a polynomial.

No finite measurement can tell n¹⁰⁰ from 2ⁿ. But by the time that an exponential has gone from a
millisecond to a second it grows like n⁹ or worse, and real reductions stay far below that.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate
from typing import Any, NamedTuple

TIME_DEGREE, OUTPUT_DEGREE = 5, 7
"""The powers of the size that are allowed. Time may also grow as fast as the output does."""
ROOM = 3
"""A further factor, for a busy machine and for lesser terms."""

_LEAST_MICROSECONDS, _LEAST_OUTPUT = 1_000, 100
"""Anything less counts as this much."""
_TELLING_MICROSECONDS, _TELLING_OUTPUT = 300_000, 100_000
"""Anything less is never too much."""


class Rung(NamedTuple):
    """One step of the measurement: the longest time and the longest output among the inputs of one
    size. If a limit stopped it, `output` is None, and the time is that limit."""

    size: int
    microseconds: int
    output: int | None


@dataclass(frozen=True)
class Growth:
    """`rungs` ascend in size. `remark` says why nothing could be concluded, if so."""

    rungs: tuple[Rung, ...]
    remark: str | None = None

    def to_dict(self) -> dict[str, Any]:
        return {
            "rungs": [
                {"size": r.size, "seconds": r.microseconds / 1e6, "output": r.output}
                for r in self.rungs
            ],
            "summary": self.summary(),
        }

    def summary(self) -> str:
        done = finished(self.rungs)
        if self.remark or len(done) < 2:
            return f"Growth was not judged: {self.remark or 'too few sizes were measured'}."
        last = done[-1]
        base = next((r for r in reversed(done) if 2 * r.size <= last.size), done[0])

        def like(low: int, high: int) -> str:
            degree = math.log(high / low) / math.log(last.size / base.size)
            return "stays level" if degree < 0.25 else f"grows like n^{degree:.1f}"

        time = like(_time(base), _time(last))
        output = like(base.output or 1, last.output or 1)
        return (
            f"From n = {base.size} to {last.size}, time {time} and the output {output}. "
            "This is evidence, not a proof."
        )

    def table(self) -> list[list[str]]:
        """A line each for the sizes, the times and the outputs of the last rungs."""
        shown = self.rungs[-7:]
        return [
            ["size n", *(str(r.size) for r in shown)],
            ["seconds", *("stopped" if r.output is None else _seconds(r) for r in shown)],
            ["output", *("" if r.output is None else f"{r.output:,}" for r in shown)],
        ]


def finished(rungs: Sequence[Rung]) -> list[Rung]:
    return sorted(rung for rung in rungs if rung.output is not None)


def too_much_output(rung: Rung, rungs: Sequence[Rung]) -> str | None:
    """A message, if the output has grown too steeply from any of the smaller `rungs`."""
    if rung.output is None or rung.output < _TELLING_OUTPUT:
        return None
    for base in _below(rung, rungs):
        if _steeper(base, rung, max(base.output or 0, _LEAST_OUTPUT), rung.output, OUTPUT_DEGREE):
            return (
                f"its output has {rung.output:,} entries at size {rung.size}, "
                f"after {base.output:,} at size {base.size}: far steeper than n^{OUTPUT_DEGREE}"
            )
    return None


def too_slow(rung: Rung, rungs: Sequence[Rung]) -> str | None:
    """The end of a message, if the time has grown too steeply from any of the smaller `rungs`."""
    if rung.microseconds < _TELLING_MICROSECONDS:
        return None
    below = _below(rung, rungs)
    degree = _allowed_degree(below)
    for base in below:
        if _steeper(base, rung, _time(base), rung.microseconds, degree):
            return (
                f"at size {rung.size}, though size {base.size} took only {_seconds(base)} s: "
                f"far steeper than n^{degree}"
            )
    return None


def _allowed_degree(below: Sequence[Rung]) -> int:
    """Of the time, going by how the output grew over the last step."""
    if len(below) < 2:
        return TIME_DEGREE
    last, before = below[:2]
    if before.output == last.output:
        return TIME_DEGREE - 1  # The construction itself seems to do the solving.
    degree = TIME_DEGREE
    while degree < OUTPUT_DEGREE and _steeper(
        before, last, before.output or 0, last.output, degree, room=1
    ):
        degree += 1
    return degree


def is_explained(rungs: Sequence[Rung]) -> bool:
    """Has the time lately grown no faster than the output, and that at a modest rate?"""
    if len(done := finished(rungs)) < 3:
        return False
    a, b = done[-3], done[-1]
    low, high = a.output or 1, b.output or 1
    modest = not _steeper(a, b, low, high, TIME_DEGREE - 1, room=1)
    return modest and _time(b) * low <= _time(a) * high


def _below(rung: Rung, rungs: Sequence[Rung]) -> list[Rung]:
    """The finished rungs of smaller sizes, the largest first. Each has the worst values up to its
    size, so that one easy input makes no step look steep."""

    def worst(a: Rung, b: Rung) -> Rung:
        return Rung(b.size, max(a.microseconds, b.microseconds), max(a.output or 0, b.output or 0))

    return [base for base in accumulate(finished(rungs), worst) if base.size < rung.size][::-1]


def _steeper(a: Rung, b: Rung, low: int, high: int | None, degree: int, room: int = ROOM) -> bool:
    """Does going from `low` at a to `high` at b exceed `room` times the growth of n^degree?"""
    return bool((high or 0) * a.size**degree > room * low * b.size**degree)


def _time(rung: Rung) -> int:
    return max(rung.microseconds, _LEAST_MICROSECONDS)


def _seconds(rung: Rung) -> str:
    return f"{max(rung.microseconds, 100) / 1e6:.2g}"
