"""The exercises of notebooks 0 and 1."""

from collections.abc import Callable
from fractions import Fraction
from itertools import combinations, permutations
from typing import Any

from reductions.checker.verification import verify
from reductions.course.exercises.marking import exercise, fault_in, filled, letters, off, rule_from
from reductions.course.material import FIGURE_1, penguins
from workbench import Confidence, Database, Equals, Problem, Rule, Support, solve


@exercise(
    "0.1",
    "A reduction from A to B turns any algorithm for B into one for A.",
    "So easiness travels from B to A, and hardness from A to B. Nothing travels the other way.",
)
def _what_follows(answer: Any) -> str | None:
    why = {
        "a": "Given an instance of A, what would you do with it?",
        "b": "Every problem in P reduces to CLIQUE. What would (b) then say?",
        "c": "Can one reduction be run after another?",
        "d": "Every problem in P reduces to CLIQUE. What would (d) then say?",
    }
    return letters(answer, "ac", why)


@exercise(
    "0.2",
    "Two things can be wrong with a certificate: too few nodes, or a pair that is not joined.",
    "combinations(nodes, 2) gives the pairs, and graph.has_edge(u, v) tests one. Mind repeats, and "
    "nodes that are not in the graph.",
)
def _verifier(function: Callable[..., Any]) -> str | None:
    lists = [list(c) for size in range(5) for c in combinations(FIGURE_1, size)]
    for nodes in [*lists, [4, 2, 1], [1, 1], [1, 2, 1], [99]]:
        joined = {*nodes} <= {*FIGURE_1} and all(
            FIGURE_1.has_edge(u, v) for u, v in combinations(set(nodes), 2)
        )
        for k in range(1, 5):
            given = bool(filled(function(FIGURE_1.copy(), k, list(nodes))))
            # A list that repeats a node may be turned down, even if enough others are in it.
            if given != (joined and len(set(nodes)) >= k) and (
                given or len({*nodes}) == len(nodes)
            ):
                return f"In FIGURE_1 with k = {k}, it {'accepts' if given else 'rejects'} {nodes}."
    return None


@exercise(
    "0.3",
    "Take a vertex cover. What can you say about the nodes that are not in it?",
    "No edge joins two of them. How many are they, and in which graph are they a clique?",
)
def _cover_to_clique(function: Callable[..., Any]) -> Any:
    filled(function(FIGURE_1.copy(), 3))
    ends: dict[str, Any] = {"source": "vertex-cover", "target": "clique"}
    return fault_in(verify(function, 5, **ends, random_graphs=6, progress=False))


@exercise(
    "1.1",
    "Where do Chinstrap penguins live, and who else lives there?",
    "On that island, plot bill_length_mm by species. penguins().to_frame() gives a pandas frame.",
)
def _a_certain_rule(answer: Any) -> str | None:
    rule, birds = rule_from(answer), penguins()
    problem = Problem(birds, Confidence(), 2, 1, {Support(): Fraction(50, len(birds))})
    if reason := problem.why_not(rule):
        return f"That rule is no solution: {reason}."
    chinstraps = Equals("species", "Chinstrap").rows(birds)
    about = [c.attribute for c in rule.head] == ["species"]
    if not about or (rule.head[0].rows(birds) != chinstraps).any():
        return "Its head must be species = Chinstrap."
    return None


@exercise("1.2", "It is confidence, as if h more rows fitted the body and one of them the head.")
def _laplace(function: Callable[..., Any]) -> str | None:
    counts = ((both, body, h) for body in range(4) for both in range(body + 1) for h in (2, 3))
    cases = (({"both": p, "body": b, "h": h}, Fraction(p + 1, b + h)) for p, b, h in counts)
    return off(function, cases)


@exercise(
    "1.3",
    "Start with one basket of three items. Which rules have confidence 1 now?",
    "Add baskets that spoil each rule of size 2, but do not fit the body of your rule of size 3.",
)
def _only_a_longer_rule(answer: Any) -> str | None:
    shop = Database.from_baskets(answer)
    for body, head in permutations(shop.names, 2):
        pair = Rule(Equals(body, True), Equals(head, True))
        if Problem(shop, Confidence(), 2, 1).is_solved_by(pair):
            return f"{pair} has size 2 and confidence 1."
    if solve(Problem(shop, Confidence(), 3, 1)).verdict != "yes":
        return "No non-trivial rule of size 3 or more has confidence 1."
    return None
