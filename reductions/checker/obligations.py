"""What a reduction owes, checked on one input."""

import traceback
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field
from itertools import combinations, islice
from pathlib import Path
from typing import Any

import networkx as nx

from reductions.checker.adapter import provides
from reductions.checker.report import Counterexample
from reductions.checker.solutions import solutions
from reductions.graphs import Graph, Node, is_clique
from reductions.padding import Question
from reductions.reduction import Reduction
from workbench import Problem, Rule, solve
from workbench.model.values import exact
from workbench.solvers.common.run import OutOfTime, Run

_MOST_CLIQUES = 12


class _Broken(Exception):
    """An obligation is not met. The message says how."""


@dataclass
class Trial:
    """One (graph, k). `tally` counts what was checked, and `failure` is the first that broke."""

    reduction: Reduction
    graph: Graph
    k: int
    method: str
    run: Run
    tally: Counter[str] = field(default_factory=Counter)
    failure: Counterexample | None = None

    _obligation: str = "valid-instance"
    _problem: Problem | None = None
    _rule: Rule | None = None

    def check(self) -> "Trial":
        # A frozen copy: code that changes its input must not change what is judged.
        self.graph = nx.freeze(nx.Graph(self.graph))
        try:
            self.run.check()
            if self._theirs(self.reduction.assumes, self.graph, self.k):
                self._check_all()
            else:
                self.tally["skipped"] += 1
        except OutOfTime:
            self.tally["unfinished"] += 1
        except _Broken as broken:
            self.failure = Counterexample(
                self._obligation, str(broken), self.graph, self.k, self._problem, self._rule
            )
        return self

    def _check_all(self) -> None:
        cliques = _cliques(self.graph, self.k)
        self.tally["yes" if cliques else "no"] += 1
        problem = self._valid_instance()
        solution = self._same_answer(problem, cliques)
        if solution is not None and self._begin("clique-to-rule", "rule_for"):
            self._clique_to_rule(problem, cliques)
        if solution is not None and self._begin("rule-to-clique", "clique_from"):
            self._rule_to_clique(problem, solution)
        if self._begin("database-to-graph", "recover"):
            self._database_to_graph(problem)
        if self._begin("size", "size"):
            declared = self._theirs(lambda: tuple(self.reduction.size(self.graph, self.k)))
            actual = len(problem.database), len(problem.database.attributes)
            if declared != actual:
                raise _Broken(f"the formula gives (rows, attributes) = {declared}, not {actual}")

    def _begin(self, obligation: str, needs: str | None = None) -> bool:
        if needs is not None and not provides(self.reduction, needs):
            return False
        self._obligation, self._rule = obligation, None
        self.tally[obligation] += 1
        return True

    def _valid_instance(self) -> Problem:
        self._begin("valid-instance")
        claims = self.reduction
        built = self._theirs(claims.reduce, self.graph, self.k)
        problem = getattr(built, "problem", built)
        if not isinstance(problem, Problem):
            raise _Broken(f"it gave {type(problem).__name__}, not a Problem")
        self._problem = problem
        if claims.nulls is not None and claims.nulls != (problem.database.nulls > 0):
            raise _Broken(f"the database should be with{'' if claims.nulls else 'out'} nulls")
        if claims.index is not None and problem.index != claims.index:
            raise _Broken(f"the index should be {claims.index}, but is {problem.index}")
        if claims.s is not None and problem.s != exact(claims.s):
            raise _Broken(f"s should be fixed at {claims.s}, but is {problem.s}")
        return problem

    def _same_answer(self, problem: Problem, cliques: list[list[Node]]) -> Rule | None:
        answer = solve(problem, self.method, self.run.remaining)
        if answer.verdict == "unknown":
            raise OutOfTime
        self._begin("yes-to-yes" if cliques else "no-to-no")
        self._rule = answer.rule
        if cliques and answer.rule is None:
            raise _Broken(f"{cliques[0]} is a clique, but no rule solves the problem")
        if not cliques and answer.rule is not None:
            raise _Broken(f"there is no clique of {self.k} nodes, but a rule solves the problem")
        return answer.rule

    def _clique_to_rule(self, problem: Problem, cliques: list[list[Node]]) -> None:
        for clique in cliques:
            self._rule = None
            rule = self._theirs(self.reduction.rule_for, self.graph, self.k, list(clique))
            if not isinstance(rule, Rule):
                raise _Broken(f"the clique {clique} became {type(rule).__name__}, not a Rule")
            self._rule = rule
            if reason := self._theirs(problem.why_not, rule):
                raise _Broken(f"the rule for the clique {clique} is no solution: {reason}")

    def _rule_to_clique(self, problem: Problem, solution: Rule) -> None:
        rules, complete = solutions(problem, self.run)
        self.tally.update(rules=len(rules) + 1, enumerated=int(complete))
        accepted = set()
        for rule in [solution, *rules]:
            self._rule = rule
            nodes = self._theirs(self._nodes_from, rule)
            if nodes not in accepted and (len(nodes) < self.k or not is_clique(self.graph, nodes)):
                raise _Broken(f"a solution became {list(nodes)}, not a clique of {self.k} nodes")
            accepted.add(nodes)

    def _nodes_from(self, rule: Rule) -> tuple[Node, ...]:
        nodes = tuple(self.reduction.clique_from(self.graph, self.k, rule))
        hash(nodes)  # An unhashable node is the reduction's fault, and raises here.
        return nodes

    def _database_to_graph(self, problem: Problem) -> None:
        match self._theirs(self.reduction.recover, problem):
            case (nx.Graph() as graph, int(k)):
                given, back = Question.of(self.graph, self.k), Question.of(graph, k)
            case other:
                raise _Broken(f"recover gave {other!r}, not (graph, k)")
        same = (given.n, given.edges.tolist()) == (back.n, back.edges.tolist())
        if not same and not nx.is_isomorphic(self.graph, nx.Graph(graph)):
            raise _Broken(f"another graph came back, with {back.n} nodes and {back.m} edges")
        # Where both are beyond the graph, they ask the same.
        if k != self.k and min(k, self.k) < min(given.n + 1, given.surely_too_large):
            raise _Broken(f"k came back as {k}")

    def _theirs(self, function: Callable[..., Any], *arguments: Any) -> Any:
        """Call the reduction's code, in which an exception is a finding."""
        try:
            return function(*arguments)
        except (Exception, SystemExit) as error:
            raise _Broken(f"it raised {type(error).__name__}: {error}{_place(error)}") from error


def _cliques(graph: Graph, k: int) -> list[list[Node]]:
    """Some cliques of k nodes, by networkx; none only if there are none."""
    within = (c for maximal in nx.find_cliques(graph) for c in islice(combinations(maximal, k), 3))
    place = {node: i for i, node in enumerate(graph)}
    distinct = {
        tuple(sorted(c, key=place.__getitem__)): None for c in islice(within, _MOST_CLIQUES)
    }
    return [list(clique) for clique in distinct]


def _place(error: BaseException) -> str:
    """The innermost line that is outside this project and its libraries, if there is one."""
    frames = list(traceback.walk_tb(error.__traceback__))
    ours = ("reductions", "workbench", "networkx", "numpy", "fractions", "dataclasses")
    for frame, line in reversed(frames):
        if str(frame.f_globals.get("__name__")).partition(".")[0] not in ours:
            code = frame.f_code
            return f" (in {code.co_name}, {Path(code.co_filename).name} line {line})"
    return ""
