"""What the methods for the paper's special cases require of a problem."""

from workbench.model import Confidence, Database, NotApplicable, Problem, Support


def require_boolean(database: Database, what: str) -> None:
    for name, numeric, domain in database.attributes:
        if numeric or len(domain) > 1:
            kind = "is numeric" if numeric else f"has {len(domain)} values"
            raise NotApplicable(f"{what} needs a boolean database, but {name!r} {kind}")


def require_boolean_support(problem: Problem, what: str) -> None:
    for index, _ in problem.thresholds:
        if index != Support():
            raise NotApplicable(f"{what} needs the index to be support alone, not {index.name}")
    require_boolean(problem.database, what)


def objection_to_lemma_3_1(problem: Problem) -> str | None:
    """The condition of the lemma, and so of Theorem 3.3, that the problem breaks, if any."""
    for index, _ in problem.thresholds:
        if index != Confidence():
            return f"the index must be confidence alone, but there is a {index.name} threshold"
    if problem.database.nulls:
        return f"the database must be without nulls, but it has {problem.database.nulls:,}"
    return None
