"""A certificate for a NO."""

from dataclasses import dataclass, field
from typing import Any


@dataclass(frozen=True)
class Proof:
    """A DRAT refutation of a problem's plain encoding. drat-trim reads both texts as they are.

    `checked` is False if time ran out before `checker` had accepted the proof.
    """

    cnf: str = field(repr=False)
    drat: str = field(repr=False)
    checked: bool
    checker: str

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
        }

    def __str__(self) -> str:
        status = f"checked by {self.checker}" if self.checked else "not checked: time ran out"
        return f"DRAT, {self.steps:,} steps, {status}"
