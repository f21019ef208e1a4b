"""The best and the longest rule."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from fractions import Fraction

from workbench.model import Answer, Counts, Database, Index, Problem
from workbench.model.values import NumberLike
from workbench.questions.choice import choose_method
from workbench.questions.climbing import Climb, Scale
from workbench.questions.conclusion import certified, conclude
from workbench.questions.decision import restricted
from workbench.solvers.common.attempt import Goal
from workbench.solvers.common.run import Run


def best(
    database: Database,
    index: Index,
    k: int = 2,
    also: Mapping[Index, NumberLike] | None = None,
    *,
    method: str = "auto",
    timeout: float | None = None,
    head: str | None = None,
    columns: Iterable[str] | None = None,
    positive: bool = False,
    certify: bool = False,
    progress: bool = True,
    jobs: int | None = 1,
) -> Answer:
    """The rule of size k or more with the highest `index`, among those that meet `also`.

    The verdict is "no" if no such rule has a value above 0. At the time limit the best rule so
    far comes back with `optimal` False, and `bound` says how much better a rule could be. On
    Ctrl-C that answer is the KeyboardInterrupt's `answer`. With `progress`, a terminal or a
    notebook shows both meanwhile. With `certify`, `proof` refutes any higher value. The other
    keywords are those of `solve`.

    >>> from workbench import Laplace
    >>> db = Database.from_baskets([["a", "b"]] * 3 + [["a"], ["c"]])
    >>> answer = best(db, Laplace(h=2))
    >>> print(answer.value, answer.rule, answer.optimal)
    4/5 b ⇒ a True
    """
    run = Run(timeout, jobs)
    problem = restricted(Problem(database, index, k, 1, also), head, columns, positive)
    m = len(database)
    grain = Fraction(1, index._denominator(m))
    scale = Scale(
        question=lambda s: replace(problem, s=s),
        score=lambda rule, _: index(rule, database) or Fraction(0),
        # No rule covers every row, since it would be trivial.
        top=max(index.value(Counts(m, m - 1, m - 1)) or grain, grain),
        goal=Goal.HIGHER_VALUE,
        step=grain**2,
        grain=grain,
    )
    return _optimise(scale, str(index), Fraction, method, run, certify, progress)


def longest(
    database: Database,
    index: Index,
    s: NumberLike,
    also: Mapping[Index, NumberLike] | None = None,
    *,
    method: str = "auto",
    timeout: float | None = None,
    head: str | None = None,
    columns: Iterable[str] | None = None,
    positive: bool = False,
    certify: bool = False,
    progress: bool = True,
    jobs: int | None = 1,
) -> Answer:
    """The rule with the most conditions whose `index` is at least s, and that meets `also`.

    The keywords, the time limit and Ctrl-C are as for `best`.
    """
    run = Run(timeout, jobs)
    problem = restricted(Problem(database, index, 2, s, also), head, columns, positive)
    scale = Scale(
        question=lambda k: replace(problem, k=max(int(k), 2)),
        score=lambda rule, _: Fraction(rule.size),
        top=Fraction(max(len(problem.database.attributes), 2)),
        goal=Goal.MORE_CONDITIONS,
    )
    return _optimise(scale, "size", int, method, run, certify, progress)


def _optimise(
    scale: Scale,
    what: str,
    number: Callable[[Fraction], Fraction | int],
    method: str,
    run: Run,
    certify: bool,
    progress: bool,
) -> Answer:
    climb = Climb(
        scale, choose_method(scale.question(scale.step)) if method == "auto" else method, run
    )

    def so_far() -> Answer:
        _, problem, method, rule = climb.best
        if climb.verdict == "no" and scale.goal is Goal.HIGHER_VALUE:
            run.notes.append(f"no such rule has a {what} above 0")
        answer = conclude(problem, climb.verdict, rule, method, run)
        bound = None if climb.verdict == "no" else number(climb.bound)
        return replace(answer, optimal=climb.optimal, bound=bound)

    answer = climb.to_the_top(so_far, what if progress else None)
    highest = 1 if scale.goal is Goal.HIGHER_VALUE else scale.top
    if certify and climb.optimal and climb.score < highest:
        return certified(answer, scale.question(climb.score + scale.step), run, progress)
    return answer
