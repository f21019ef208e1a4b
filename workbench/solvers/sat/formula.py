"""A CNF formula with named variables."""

from array import array
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

import numpy as np

from workbench.model import limits
from workbench.model.column import Ints
from workbench.model.text import printable
from workbench.solvers.sat.cadical import clauses_in

TRUE = 1 << 62
FALSE = -TRUE
"""Constants that stand wherever a literal can. They never reach a clause."""


@dataclass
class Formula:
    """Clauses of DIMACS literals. `names` says what the variables mean; the unnamed ones belong
    to counters. `sections` marks the clause at which each kind of constraint begins."""

    title: str = ""
    variables: int = 0
    literals: int = 0
    has_empty_clause: bool = False
    flat: "array[int]" = field(default_factory=lambda: array("i"), repr=False)
    """All literals, with a 0 after each clause. Millions of lists would take seconds to free."""
    names: dict[int, str] = field(default_factory=dict, repr=False)
    sections: dict[int, str] = field(default_factory=dict, repr=False)
    _listed: list[list[int]] = field(default_factory=list, repr=False, compare=False)

    @property
    def count(self) -> int:
        """The number of clauses."""
        return len(self.flat) - self.literals

    @property
    def clauses(self) -> list[list[int]]:
        """Each clause as a list of literals."""
        if len(self._listed) != self.count:
            self._listed = list(clauses_in(self.flat))
        return self._listed

    def new(self, name: str | None = None) -> int:
        """A fresh variable."""
        self.variables += 1
        if name is not None:
            self.names[self.variables] = name
        return self.variables

    def section(self, title: str) -> None:
        """Say what the clauses from here on are for."""
        limits.LITERALS.check(self.literals, "the formula would have at least")
        self.sections[self.count] = title

    def add(self, *literals: int) -> None:
        """Require one of `literals`."""
        if TRUE not in literals:
            clause = [x for x in literals if x != FALSE] if FALSE in literals else literals
            self.flat.extend((*clause, 0))
            self.literals += len(clause)
            self.has_empty_clause |= not clause

    def add_pairs(self, literal: int, others: Ints) -> None:
        """Require `literal` or x, for each x of `others`. None of them is a constant."""
        clauses = np.zeros((len(others), 3), dtype=np.intc)
        clauses[:, 0], clauses[:, 1] = literal, others
        self.flat.frombytes(clauses.tobytes())
        self.literals += 2 * len(others)

    def extend(self, clauses: Iterable[Iterable[int]]) -> None:
        for clause in clauses:
            self.add(*clause)

    def dimacs(self) -> Iterator[str]:
        """The lines of a DIMACS file. All comments come first, as the format asks."""
        yield f"c {printable(self.title)}\n"
        for variable, name in self.names.items():
            yield f"c var {variable}: {printable(name)}\n"
        for begin, end, title in self._spans():
            yield f"c clauses {begin + 1}-{end}: {title}\n"
        yield f"p cnf {self.variables} {self.count}\n"
        for clause in clauses_in(self.flat):
            yield " ".join([*map(str, clause), "0\n"])

    def explain(self, most: int = 6) -> str:
        """The first `most` clauses of each section, with variables by name."""
        lines = []
        for begin, end, title in self._spans():
            lines.append(f"{title} ({end - begin:,} clauses)")
            for clause in self.clauses[begin : min(end, begin + most)]:
                lines.append("    " + (" ∨ ".join(map(self._literal_text, clause)) or "false"))
            if end - begin > most:
                lines.append("    …")
        return "\n".join(lines)

    def _literal_text(self, literal: int) -> str:
        name = self.names.get(abs(literal))
        text = f"⟨{printable(name)}⟩" if name else f"x{abs(literal)}"
        return f"¬{text}" if literal < 0 else text

    def _spans(self) -> Iterator[tuple[int, int, str]]:
        ends = [*list(self.sections)[1:], self.count]
        for (begin, title), end in zip(self.sections.items(), ends, strict=False):
            if end > begin:
                yield begin, end, title
