"""The conditions that the methods for boolean databases share."""

from workbench.model import Database, NotApplicable, Problem, Support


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
