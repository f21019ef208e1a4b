"""From what a method returned to an answer: tidy the rule, check it, and explain."""

from dataclasses import replace

from workbench.model import (
    Answer,
    Condition,
    Database,
    Equals,
    NotEquals,
    NotIn,
    Problem,
    Proof,
    Rule,
    bot,
)
from workbench.model.answer import Verdict
from workbench.model.column import NULL
from workbench.model.condition import condition_on
from workbench.model.database import cells_of
from workbench.model.frozen import FrozenMap
from workbench.model.problem import judged
from workbench.model.text import first_few, name_text
from workbench.questions.readability import caveats
from workbench.questions.status import status_line
from workbench.solvers.common.run import Run

OUT_OF_TIME, INTERRUPTED = "time ran out", "interrupted"


def conclude(
    problem: Problem, verdict: Verdict, rule: Rule | None, method: str, run: Run
) -> Answer:
    """No rule leaves here unless the plain evaluator of Definitions 2.9–2.11 accepts it."""
    database, notes, counts = problem.database, list(run.notes), None
    if rule is not None:
        body, head = ([_plainest(c, database) for c in side] for side in (rule.body, rule.head))
        rule = Rule(body, head)
        reason, counts = judged(problem, rule)
        if reason is not None or counts is None:
            raise AssertionError(f"a fault in {method}: it returned {rule}, but {reason}")
        if counts.both == 0:
            notes.append("the rule covers no row; laplace allows that when s ≤ 1/h")
        notes += caveats(rule, database)
    elif verdict == "no":
        notes += _plain_reasons(problem)
    return Answer(
        verdict=verdict,
        method=method,
        seconds=run.seconds,
        index=problem.index,
        also=tuple(problem.also),
        rule=rule,
        counts=counts,
        stats=FrozenMap(run.stats),
        notes=tuple(notes),
    )


def certified(answer: Answer, beyond: Problem, run: Run, progress: bool = True) -> Answer:
    """`answer` with a proof that `beyond` is a NO. Ctrl-C costs the proof, but not the answer."""
    from workbench.solvers.sat.certify import refute

    try:
        with status_line(run, lambda: "proving the answer; Ctrl-C gives it unproved", progress):
            return replace(answer, proof=refute(beyond, run), seconds=run.seconds)
    except KeyboardInterrupt as interrupt:
        unproved = Proof("", "", checked=False, checker="", reason=INTERRUPTED)
        attach(interrupt, replace(answer, proof=unproved, seconds=run.seconds))
        raise


def attach(interrupt: KeyboardInterrupt, answer: object) -> None:
    """Ctrl-C must still stop the caller, so what has been found travels as its `answer`."""
    vars(interrupt)["answer"] = answer


def _plainest(condition: Condition, database: Database) -> Condition:
    """The same rows, with bounds from the table and with no negation that can be avoided."""
    if type(condition) is Equals:
        return condition
    condition = bot(condition, database)
    attribute = database.attribute(condition.attribute)
    domain = attribute.domain
    if isinstance(condition, NotEquals) and len(domain) == 2:
        other = 1 - domain.index(condition.value)
        return condition_on(attribute, other, other, False)
    if isinstance(condition, NotIn) and domain:
        low, high = domain.index(condition.low), domain.index(condition.high)
        if low == 0 and high < len(domain) - 1:
            return condition_on(attribute, high + 1, len(domain) - 1, False)
        if low > 0 and high == len(domain) - 1:
            return condition_on(attribute, 0, low - 1, False)
    return condition


def _plain_reasons(problem: Problem) -> list[str]:
    """The reasons for a NO that surprise people."""
    attributes, k = problem.database.attributes, problem.least_size
    if k > len(attributes):
        return [f"a rule of size {k} needs {k} attributes, and there are {len(attributes)}"]
    # Without a copy of the table, so that the log-space methods stay flat in memory.
    defaults, starts = (array.data for array in cells_of(problem.database)[:2])
    constant = [
        attribute.name
        for j, attribute in enumerate(attributes)
        if len(attribute.domain) == 1
        and starts[j + 1] - starts[j] == (len(problem.database) if defaults[j] == NULL else 0)
    ]
    if len(constant) == len(attributes):
        what = "item" if all(a.boolean for a in attributes) else "attribute"
        return [f"every {what} is trivial: all rows are the same (Definition 2.10)"]
    if constant:
        names = first_few(constant, 5, name_text)
        return [f"the same in every row, and so trivial (Definition 2.10): {names}"]
    return []
