"""The best and the longest rule, by asking any method ever harder questions."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from functools import partial
from typing import NamedTuple

from workbench.model import Answer, Database, Index, Problem, Rule
from workbench.model.answer import Verdict
from workbench.model.values import NumberLike
from workbench.questions.choice import choose_method
from workbench.questions.conclusion import conclude
from workbench.questions.decision import restricted
from workbench.questions.polish import polished
from workbench.solvers.common.run import OutOfTime, Run
from workbench.solvers.methods import Method, load


class _Scale(NamedTuple):
    """What is maximised. Scores lie at least `step` apart, and none is above `top`."""

    score: Callable[[Rule], Fraction]
    demanding: Callable[[Fraction], Problem]
    step: Fraction
    top: Fraction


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
) -> Answer:
    """The rule of size k or more with the highest `index`, among those that meet `also`.

    The verdict is "no" if no such rule has a value above 0. At the time limit the best rule so
    far comes back with `optimal` False. With `certify`, `proof` refutes any higher value. The
    other keywords are those of `solve`.

    >>> from workbench import Laplace
    >>> db = Database.from_baskets([["a", "b"]] * 3 + [["a"], ["c"]])
    >>> answer = best(db, Laplace(h=2))
    >>> print(answer.value, answer.rule, answer.optimal)
    4/5 b ⇒ a True
    """
    run = Run(timeout)
    problem = restricted(Problem(database, index, k, 1, also), head, columns, positive)
    step = Fraction(1, index._denominator(len(database)) ** 2)
    scale = _Scale(
        score=lambda rule: index(rule, database) or Fraction(0),
        demanding=lambda s: replace(problem, s=s),
        step=step,
        top=Fraction(1),
    )
    return _optimise(scale.demanding(step), scale, method, run, certify, by_size=False)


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
) -> Answer:
    """The rule with the most conditions whose `index` is at least s, and that meets `also`.

    The keywords, the time limit and `certify` are as for `best`.
    """
    run = Run(timeout)
    problem = restricted(Problem(database, index, 2, s, also), head, columns, positive)
    scale = _Scale(
        score=lambda rule: Fraction(rule.size),
        demanding=lambda k: replace(problem, k=int(k)),
        step=Fraction(1),
        top=Fraction(len(problem.database.attributes)),
    )
    return _optimise(problem, scale, method, run, certify, by_size=True)


def _optimise(
    easiest: Problem, scale: _Scale, method: str, run: Run, certify: bool, by_size: bool
) -> Answer:
    method = choose_method(easiest) if method == "auto" else method
    decide, rule, optimal = load(method), None, True
    if method == "search" and not by_size:
        decide = partial(_then_polish, decide)
    try:
        rules = None
        if by_size and method == "search":
            from workbench.solvers.search import lengthen

            rules = lengthen(easiest, run)
        for better in rules or _climb(easiest, scale, decide, run):
            rule = better
    except OutOfTime:
        optimal = False
    if rule is None and optimal and not by_size:
        run.notes.append(f"no such rule has a {easiest.index} above 0")
    verdict: Verdict = "yes" if rule is not None else "no" if optimal else "unknown"
    answer = replace(conclude(easiest, verdict, rule, method, run), optimal=optimal)
    if certify and optimal and (rule is None or scale.score(rule) < scale.top):
        from workbench.solvers.sat.certify import refute

        beyond = easiest if rule is None else scale.demanding(scale.score(rule) + scale.step)
        return replace(answer, proof=refute(beyond, run), seconds=run.seconds)
    return answer


def _then_polish(decide: Method, problem: Problem, run: Run) -> Rule | None:
    rule = decide(problem, run)
    with suppress(OutOfTime):
        return rule and polished(problem, rule, run)
    return rule


def _climb(easiest: Problem, scale: _Scale, decide: Method, run: Run) -> Iterator[Rule]:
    """Ever better rules, ending on an optimal one.

    Two questions alternate. "Anything better?" is the one whose NO proves optimality. "Halfway to
    the ceiling?" keeps the number of rounds logarithmic; it is only a guess, so it may not use up
    the time.
    """
    rule, ceiling = decide(easiest, run), scale.top + scale.step
    while rule is not None:
        yield rule
        score = scale.score(rule)
        halfway = score + (ceiling - score) / 2 // scale.step * scale.step
        if halfway > score + scale.step:
            leap = None
            with run.at_most(share=0.2):
                leap = decide(scale.demanding(halfway), run)
            if leap is None:
                ceiling = halfway
            else:
                yield leap
                score = scale.score(leap)
        if score >= scale.top:
            return
        rule = decide(scale.demanding(score + scale.step), run)
