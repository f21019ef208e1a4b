"""Verdicts that a student can accept."""

from itertools import combinations, pairwise

import networkx as nx

import reductions
from reductions import DecisionProblem
from reductions.textbook import VertexCoverToDominatingSet

ENDS = {"source": "vertex-cover", "target": "dominating-set", "max_nodes": 3, "growth": False}


def numbering_on(graph, k):
    built = nx.Graph(graph.edges)
    for fresh, (u, v) in enumerate(graph.edges, max(graph, default=0) + 1):
        built.add_edges_from([(u, fresh), (v, fresh)])
    return built, k


def test_other_names_cost_a_student_only_a_note():
    report = reductions.verify(numbering_on, **ENDS)
    assert report.ok
    assert "being 0, …, n − 1" in report.notes[0]
    assert "TypeError" in report.notes[0]


def test_other_names_fail_a_shipped_reduction(monkeypatch):
    monkeypatch.setattr("reductions.checker.cases.is_shipped", lambda given: True)
    found = reductions.verify(numbering_on, **ENDS, jobs=1).counterexample
    assert "TypeError" in found.message


def test_what_counts_as_shipped():
    from reductions.links import is_shipped

    class Mine(VertexCoverToDominatingSet):
        pass

    assert is_shipped(reductions.route("sat", "rule"))
    assert not any(map(is_shipped, [Mine(), numbering_on, reductions.compose(Mine)]))


def test_shrinking_keeps_the_nodes_numbered():
    def off_when_large(graph, k):
        return numbering_on(graph, k + (graph.size() > 8))

    found = reductions.verify(off_when_large, **ENDS).counterexample
    assert (found.obligation, found.graph.size()) == ("no-to-no", 9)
    assert list(found.graph) == list(range(len(found.graph)))


def test_a_gadget_for_three_literals_is_pointed_to_its_source():
    def triples(clauses):
        graph = nx.empty_graph([(i, x) for i, (a, b, c) in enumerate(clauses) for x in (a, b, c)])
        graph.add_edges_from(
            (u, v) for u, v in combinations(graph, 2) if u[0] != v[0] and u[1] != -v[1]
        )
        return graph, len(clauses)

    def also_wrong(clauses):
        return triples(clauses)[0], 1

    quick = {"max_nodes": 3, "random_graphs": 3, "growth": False, "target": "clique"}
    assert (
        "its source is exact-3-sat" in reductions.verify(triples, source="3-sat", **quick).notes[0]
    )
    assert reductions.verify(triples, source="exact-3-sat", **quick).ok
    assert "fails there too" in reductions.verify(also_wrong, source="3-sat", **quick).notes[0]


class HasATwin(DecisionProblem):
    def judge(self, items):
        return len(set(items)) < len(items)

    def random(self, size, rng):
        return [rng.randint(1, 3) for _ in range(size)]

    def shrink(self, items):
        return (items[:i] + items[i + 1 :] for i in range(len(items)))


def test_drawn_inputs_follow_the_seed_and_count_once(capsys):
    def tried(seed):
        def tells(items):
            print(items)
            return items

        ends = {"source": HasATwin, "target": HasATwin, "random_graphs": 0, "growth": False}
        report = reductions.verify(tells, 4, **ends, seed=seed, jobs=1)
        lines = capsys.readouterr().out.splitlines()
        assert report.yes + report.no == len(lines) == len(set(lines))
        assert report.notes == (f"from size 1 on, the inputs are a sample, with seed {seed}",)
        return lines

    assert tried(0) == tried(0) != tried(1)


def test_a_corner_does_not_hide_the_mistake_where_no_corners_are_defined():
    def neighbours_only(items):
        twice = items[1] and any(a == b for a, b in pairwise(items))
        return [0, 0] if twice else [0]

    report = reductions.verify(neighbours_only, source=HasATwin, target=HasATwin)
    assert "IndexError" in report.counterexample.message
    assert report.nondegenerate.obligation == "yes-to-yes"
    assert "A larger counterexample" in str(report)


def through_a_float(numbers):
    return (numbers, int(sum(numbers) / 2)) if sum(numbers) % 2 == 0 else ([2], 1)


def test_a_number_that_a_float_would_round():
    report = reductions.verify(through_a_float, 2, source="partition", target="subset-sum")
    assert report.counterexample.obligation == "yes-to-yes"


def test_an_odd_total_is_no_mere_corner():
    ends = {"source": "partition", "target": "subset-sum", "growth": False}
    report = reductions.verify(lambda numbers: (numbers, sum(numbers) // 2), **ends)
    (numbers,) = report.nondegenerate.source.instance
    assert (len(numbers), sum(numbers) % 2) == (3, 1)
