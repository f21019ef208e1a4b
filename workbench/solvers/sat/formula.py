"""A CNF formula with named variables."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from workbench.model import limits
from workbench.model.text import printable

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
    core: int = 0
    """The first `core` clauses are few, and may be worth refuting on their own."""
    decisive: list[int] = field(default_factory=list, repr=False)
    """The variables whose values in a model of the core are worth trying on the whole."""
    clauses: list[list[int]] = field(default_factory=list, repr=False)
    names: dict[int, str] = field(default_factory=dict, repr=False)
    sections: dict[int, str] = field(default_factory=dict, repr=False)

    def new(self, name: str | None = None) -> int:
        """A fresh variable."""
        self.variables += 1
        if name is not None:
            self.names[self.variables] = name
        return self.variables

    def section(self, title: str) -> None:
        """Say what the clauses from here on are for."""
        limits.LITERALS.check(self.literals, "the formula would have at least")
        self.sections[len(self.clauses)] = title

    def add(self, *literals: int) -> None:
        """Require one of `literals`."""
        if TRUE not in literals:
            clause = [x for x in literals if x != FALSE] if FALSE in literals else list(literals)
            self.clauses.append(clause)
            self.literals += len(clause)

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
        yield f"p cnf {self.variables} {len(self.clauses)}\n"
        for clause in self.clauses:
            yield " ".join([*map(str, clause), "0\n"])

    def explain(self, most: int = 6) -> str:
        """The first `most` clauses of each section, with variables by name."""
        lines = []
        for begin, end, title in self._spans():
            lines.append(f"{title} ({end - begin:,} clauses)")
            for clause in self.clauses[begin : min(end, begin + most)]:
                lines.append("    " + (" ∨ ".join(map(self._literal_text, clause)) or "false"))
            lines += ["    …"] * (end - begin > most)
        return "\n".join(lines)

    def _literal_text(self, literal: int) -> str:
        name = self.names.get(abs(literal))
        return "¬" * (literal < 0) + (f"⟨{printable(name)}⟩" if name else f"x{abs(literal)}")

    def _spans(self) -> Iterator[tuple[int, int, str]]:
        ends = [*list(self.sections)[1:], len(self.clauses)]
        for (begin, title), end in zip(self.sections.items(), ends, strict=False):
            if end > begin:
                yield begin, end, title
