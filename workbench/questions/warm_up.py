"""Getting a method ready before a clock starts."""

from contextlib import suppress
from functools import cache

from workbench.model import Confidence, Database, NotApplicable, Problem, Support
from workbench.questions.decision import solve
from workbench.solvers.common.jit import eagerly


@cache
def warm_up(method: str) -> None:
    """Import and compile, by problems that between them reach every kernel."""
    database = Database.from_baskets(map(list, ["ab", "ab", "cd", "cd", "ef", "ef", "gh", "gh"]))
    for name in ("search", method) if method == "auto" else (method,):
        for index in (Support(), Confidence()):
            with eagerly(), suppress(NotApplicable):
                solve(Problem(database, index, k=2, s="1/4"), name)
