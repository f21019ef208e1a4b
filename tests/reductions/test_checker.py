import json
import pickle
from dataclasses import replace
from fractions import Fraction
from pathlib import Path

import networkx as nx
import pytest

import reductions
from reductions.problems.solutions import solutions
from reductions.theorems.fixed_support import FixedSupport
from reductions.theorems.support import SupportWithNulls
from workbench import Database, InputError, Problem, Rule, Support
from workbench.solvers.common.run import Run


def swept(*cases):
    return [pytest.param(*case, marks=pytest.mark.sweep) for case in cases]


@pytest.mark.parametrize(
    ("name", "parameters"),
    [
        ("3.4", {}),
        *swept(
            *((name, {}) for name in reductions.NAMES if name != "3.4"),
            ("6.1", {"s": "9/10"}),
            ("6.1", {"s": "1/7"}),
            ("3.5-gain", {"theta": "1/100"}),
            ("3.6-gain", {"theta": "99/100"}),
            ("3.5-laplace", {"h": 50}),
        ),
    ],
)
def test_the_repaired_reductions_pass(name, parameters):
    reduction = reductions.get(name, **parameters)
    report = reductions.verify(reduction, max_nodes=5, random_graphs=6, growth=not parameters)
    assert report.ok, str(report)
    assert list(report.obligations.values()).count("passed") == 8 - bool(parameters)
    assert min(report.yes, report.no) > 100


class ClaimsNoNulls(SupportWithNulls):
    def construct(self, graph, k):
        return reductions.get("3.1").construct(graph, k)


class SlipsItsThreshold(FixedSupport):
    def threshold(self, q):
        return Support(), self.s + Fraction(1, 1000) * (q.m > 6)


class AsksTooMuch(SupportWithNulls):
    def threshold(self, q):
        return Support(), min(Fraction(q.alpha + 1, q.m), 1)


class AsksTooLittle(SupportWithNulls):
    def threshold(self, q):
        return Support(), Fraction(max(q.alpha - 1, 1), q.m)


class DropsACondition(SupportWithNulls):
    def rule_for(self, graph, k, clique):
        rule = super().rule_for(graph, k, clique)
        return Rule(rule.body[1:] or rule.body, rule.head)


class AssumesOneHeadCondition(SupportWithNulls):
    """Right on whatever a solver returns, and wrong on other solutions."""

    def used_by(self, rule, extra):
        return [c.attribute for c in (*rule.body, rule.head[0])]


class ForgetsIsolatedNodes(SupportWithNulls):
    def recover(self, problem):
        graph, k = super().recover(problem)
        return nx.Graph(graph.edges()), k


class Miscounts(SupportWithNulls):
    def size(self, graph, k):
        return graph.number_of_edges(), len(graph)


@pytest.mark.parametrize(
    ("broken", "obligation"),
    [
        (ClaimsNoNulls, "valid-instance"),
        (SlipsItsThreshold, "valid-instance"),
        (AsksTooMuch, "yes-to-yes"),
        (AsksTooLittle, "no-to-no"),
        (DropsACondition, "clique-to-rule"),
        (AssumesOneHeadCondition, "rule-to-clique"),
        (ForgetsIsolatedNodes, "database-to-graph"),
        (Miscounts, "size"),
    ],
)
def test_each_obligation_catches_its_fault(broken, obligation):
    report = reductions.verify(broken, max_nodes=5, random_graphs=0, growth=False)
    assert (report.ok, report.counterexample.obligation) == (False, obligation)
    assert obligation in str(report)
    assert json.loads(json.dumps(report.to_dict()))["obligations"][obligation] == "failed"


def correct(graph, k):
    return reductions.get("3.2").reduce(graph, k).problem


def test_a_function_is_enough_and_missing_maps_are_not_checked():
    report = reductions.verify(correct, max_nodes=4)
    assert report.ok
    unchecked = [name for name, status in report.obligations.items() if status == "not checked"]
    assert unchecked == ["clique-to-rule", "rule-to-clique", "database-to-graph", "size"]


def test_a_fault_beyond_the_atlas_is_found_and_shrunk():
    def fails_on_hubs(graph, k):
        if max(dict(graph.degree).values(), default=0) >= 6:
            raise KeyError("hub")
        return correct(graph, k)

    found = reductions.verify(fails_on_hubs, max_nodes=3).counterexample
    assert nx.is_isomorphic(found.graph, nx.star_graph(6))
    assert found.k == 1
    assert "KeyError: 'hub' (in fails_on_hubs, test_checker.py line" in found.message


def test_processes_find_the_same_counterexample():
    def wrong_on_seven(graph, k):
        return correct(graph, k + (len(graph) == 7 and graph.number_of_edges() > 4))

    class Quick(reductions.Reduction):
        construct = staticmethod(wrong_on_seven)

        def assumes(self, graph, k):
            return k == 2

    alone, shared = (reductions.verify(Quick, 7, jobs=jobs).counterexample for jobs in (1, 2))
    assert alone.to_dict() == shared.to_dict()
    assert (len(alone.graph), alone.graph.number_of_edges()) == (7, 5)


def test_no_time_or_no_yes_case_is_no_pass():
    assert reductions.verify("3.1", timeout=0).status == "inconclusive"
    report = reductions.verify("3.1", max_nodes=0, random_graphs=0, growth=False)
    assert (report.ok, report.yes, report.counterexample) == (False, 0, None)
    with pytest.raises(InputError, match="at most 7"):
        reductions.verify("3.1", max_nodes=8)


def test_all_solutions_are_listed():
    problem = Problem(Database.from_rows([[1, 1, 1], [1, 1, 1], [0, 0, 0]]), Support(), 3, "2/3")
    rules, complete = solutions(problem, Run())
    # Six splits of three conditions, each of which is written = 1 or ≠ 0.
    assert (len(set(rules)), complete) == (6 * 2**3, True)
    assert all(map(problem.is_solved_by, rules))
    assert solutions(replace(problem, s=1), Run()) == ([], True)


def test_a_reduction_may_pad_its_graph_in_place():
    def pads(graph, k):
        graph.add_edges_from([("hub", node) for node in graph])
        graph.add_node("hub")
        return correct(graph, k + 1)

    assert reductions.verify(pads, max_nodes=3, random_graphs=0, growth=False).ok


def test_the_smallest_that_is_not_degenerate_may_show_another_fault():
    def two_faults(graph, k):
        return correct(graph, k + (1 / len(graph) > 0 and k == 3))

    report = reductions.verify(two_faults, max_nodes=4)
    corner, other = report.counterexample, report.nondegenerate
    assert (corner.obligation, len(corner.graph)) == ("valid-instance", 0)
    assert (other.obligation, len(other.graph), other.graph.size(), other.k) == (
        "yes-to-yes",
        4,
        3,
        3,
    )
    assert report.obligations["yes-to-yes"] == "failed"
    assert "Smallest that is not degenerate" in str(report)


def test_a_fault_in_the_corners_alone_is_called_so():
    report = reductions.verify(lambda g, k: correct(g, k + 0 // len(g)), 3, random_graphs=2)
    assert report.nondegenerate is None
    assert "only degenerate" in str(report)


def test_the_key_names_each_columns_node():
    def shifted(graph, k):
        labelled = nx.relabel_nodes(graph, dict(enumerate("zyxw")))
        return replace(correct(labelled, k), s=1)

    found = reductions.verify(shifted, 4, random_graphs=0).nondegenerate
    assert [found.key[f"I{j}"] for j in (1, 2, 3)] == ["node 'x'", "node 'y'", "node 'z'"]
    assert "I1 is node 'x'" in str(found)
    page = found._repr_html_()
    assert (page.count("<img"), "node &#x27;x&#x27;" in page) == (1, True)


def test_a_subclass_that_changes_reduce_is_checked_by_that():
    class Changed(SupportWithNulls):
        def reduce(self, graph, k):
            return super().reduce(graph, k + 1)

    assert reductions.verify(Changed, 3).counterexample.obligation == "yes-to-yes"


def test_reports_can_be_pickled_and_old_ones_open():
    report = reductions.verify(AsksTooMuch, 3)
    assert str(pickle.loads(pickle.dumps(report))) == str(report)
    old = pickle.loads((Path(__file__).parents[1] / "samples/report-3dd2067.pickle").read_bytes())
    assert (old.status, old.to_dict()["counterexample"]["k"]) == ("failed", old.counterexample.k)
    assert "I1" in str(old)
    assert "<img" in old._repr_html_()
