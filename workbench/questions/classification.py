"""Figure 5: which complexity results apply to a problem."""

from collections.abc import Iterable, Iterator
from dataclasses import asdict, dataclass
from math import log2
from typing import Any

from workbench.model import Confidence, InputError, Problem, Support
from workbench.model.database import row_lengths
from workbench.model.frozen import Displayable
from workbench.model.text import grid
from workbench.questions.choice import choose_method

FIXABLE = {
    "k": "k",
    "s": "s",
    "rows": "rows",
    "s|T|": "rows",
    "schema": "schema",
    "|I|": "schema",
    "I": "schema",
    "sparse": "sparse",
}

_EASIEST_FIRST = ["AC⁰₂", "TC⁰", "L", "P", "NP-complete"]


@dataclass(frozen=True)
class Case:
    """A row of Figure 5, why it applies, and the method that follows its proof."""

    complexity: str
    theorem: str
    reason: str
    method: str


@dataclass(frozen=True)
class Classification(Displayable):
    """The cases that apply, easiest first. `method` is what `auto` picks."""

    cases: tuple[Case, ...]
    longest_row: int
    attributes: int
    method: str

    @property
    def complexity(self) -> str:
        """The lowest class among the cases."""
        return self.cases[0].complexity

    @property
    def log2_attributes(self) -> float:
        """log₂|I|, which the longest row of a sparse family stays within a factor of."""
        return log2(max(self.attributes, 1))

    def to_dict(self) -> dict[str, Any]:
        """What `--json` prints."""
        derived = {"complexity": self.complexity, "log2_attributes": self.log2_attributes}
        return derived | asdict(self) | {"cases": [asdict(case) for case in self.cases]}

    def __str__(self) -> str:
        lines = [("class", "theorem", "method", "because")]
        lines += [(c.complexity, c.theorem, c.method, c.reason) for c in self.cases]
        return f"{grid(lines, align='<')}\n\n{remark(self)}"


def remark(c: Classification) -> str:
    text = (
        f"The longest row has {c.longest_row:,} values, and log₂|I| = {c.log2_attributes:.1f}. "
        f"A class describes a family of problems, not one table. auto picks {c.method}."
    )
    if any(case.theorem == "3.3" for case in c.cases):
        text += " Theorem 3.3's problem is in L too, by the method no-nulls."
    return text


def classify(problem: Problem, fixed: Iterable[str] = ()) -> Classification:
    """The rows of Figure 5 that apply to `problem`, seen as one of a family.

    One table cannot show what stays constant as a family grows, so `fixed` says it: any of "k",
    "s", "rows" (⌈s·|T|⌉), "schema" (|I|) and "sparse" (rows stay within O(log |I|)). A boolean
    table whose longest row is at most log₂|I| counts as sparse without being told.
    """
    names = [fixed] if isinstance(fixed, str) else list(fixed)
    for name in names:
        if name not in FIXABLE:
            raise InputError(f"{name!r} cannot be fixed; choose from k, s, rows, schema, sparse")
    n, longest = len(problem.database.attributes), int(row_lengths(problem.database).max())
    held = {FIXABLE[name] for name in names}
    cases = [*_general(problem, held), *_tractable(problem, held, longest)]
    cases.sort(key=lambda case: _EASIEST_FIRST.index(case.complexity))
    return Classification(tuple(cases), longest, n, choose_method(problem))


def _general(problem: Problem, fixed: set[str]) -> Iterator[Case]:
    """One row for each index. Several thresholds are as hard as the hardest of them."""
    nulls = problem.database.nulls > 0
    where = "with nulls" if nulls else "without nulls"
    names = dict.fromkeys(index.name for index, _ in problem.thresholds)
    theorems = {"support": ("3.1", "3.2"), "confidence": ("3.3", "3.4")}
    for name in names:
        theorem = theorems.get(name, ("3.5", "3.6"))[nulls]
        if theorem != "3.3":
            yield Case("NP-complete", theorem, f"{name} {where}", "search")
        elif len(names) == 1:
            yield Case("P", theorem, f"{Confidence.name} {where}", "polynomial")
    if "s" in fixed and list(names) == [Support.name]:
        if problem.s == 1:
            yield Case("P", "6.1", "support 1 makes any rule trivial, so it is always NO", "search")
        elif nulls:
            yield Case("NP-complete", "6.1", "support with nulls, even with s fixed", "search")


def _tractable(problem: Problem, fixed: set[str], longest: int) -> Iterator[Case]:
    attributes = problem.database.attributes
    support = all(index == Support() for index, _ in problem.thresholds)
    if "schema" in fixed:
        reason = f"|I| is fixed at {len(attributes):,}"
        yield Case("L", "5.1" if support else "5.2", reason, "fixed-schema")
    if not all(attribute.boolean for attribute in attributes):
        return
    if "sparse" in fixed or 1 << longest <= len(attributes):
        reason = "boolean, and rows stay within O(log |I|)"
        yield Case("L", "4.1" if support else "4.2", reason, "sparse")
    if support and "k" in fixed:
        yield Case("TC⁰", "6.2", "support, boolean, k fixed", "tc0")
    if support and "rows" in fixed:
        yield Case("TC⁰", "6.3", "support, boolean, ⌈s·|T|⌉ fixed", "tc0-transposed")
    if support and {"k", "rows"} <= fixed:
        yield Case("AC⁰₂", "6.4", "support, boolean, k and ⌈s·|T|⌉ fixed", "ac0")
