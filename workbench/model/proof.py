"""A certificate for a NO."""

from dataclasses import dataclass, field
from typing import Any


@dataclass(frozen=True)
class Proof:
    """A DRAT refutation of a problem's plain encoding. drat-trim reads both texts as they are.

    `checked` is False if `checker` has not accepted a proof, and then `reason` says why.
    """

    cnf: str = field(repr=False)
    drat: str = field(repr=False)
    checked: bool
    checker: str
    reason: str = "time ran out"

    @property
    def steps(self) -> int:
        """The number of lines in the refutation."""
        return self.drat.count("\n")

    def to_dict(self) -> dict[str, Any]:
        """A summary as JSON data, without the two texts."""
        return {
            "format": "DRAT",
            "steps": self.steps,
            "checked": self.checked,
            "checker": self.checker,
        } | ({} if self.checked else {"reason": self.reason})

    def __str__(self) -> str:
        if not self.drat:
            return f"none: {self.reason}"
        status = f"checked by {self.checker}" if self.checked else f"not checked: {self.reason}"
        return f"DRAT, {self.steps:,} steps, {status}"
