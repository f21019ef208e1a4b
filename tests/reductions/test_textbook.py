"""The textbook reductions, their typical wrong variants, and other textbooks' larger gadgets."""

import json
from itertools import combinations, pairwise, permutations
from random import Random

import networkx as nx
import pytest

import reductions
from reductions import textbook as t
from reductions.chains import reduction_map
from reductions.problems.formulas import variables_of
from reductions.problems.parts import length
from reductions.problems.registry import as_problem
from reductions.registry import TEXTBOOK
from reductions.textbook.exact_to_colouring import FALSE
from reductions.textbook.vertex_cover_to_dominating_set import Guard
from workbench import InputError, solve


@pytest.mark.parametrize("name", TEXTBOOK)
def test_each_passes_on_small_inputs(name):
    report = reductions.verify(name, max_nodes=4, random_graphs=2, growth=False)
    assert list(report.obligations.values()).count("passed") == 5, str(report)


@pytest.mark.sweep
@pytest.mark.parametrize("name", TEXTBOOK)
def test_each_passes_in_full(name):
    report = reductions.verify(name, seed=1)
    assert list(report.obligations.values()) == ["passed"] * 6, str(report)


def variant(right, **changes):
    return type("Wrong", (right,), changes)


def one_y_for_all(self, clauses):
    top = max(variables_of(clauses))
    return [tuple(max(-top - 1, min(x, top + 1)) for x in c) for c, _ in self.pieces(clauses)]


def without_edges_to(node, right):
    def construct(self, clauses):
        graph = right.construct(self, clauses)
        graph.remove_edges_from([(node, v) for v in graph[node] if v.endswith("b")])
        return graph

    return construct


def with_guards(graph, keeps_the_graph):
    triangles = graph.copy() if keeps_the_graph else nx.Graph()
    triangles.add_edges_from((end, Guard(*edge)) for edge in graph.edges for end in edge)
    return triangles


def complete_costs(graph, edge, other):
    return [[edge if graph.has_edge(u, v) else other for v in graph] for u in graph]


# Each with the obligation that fails, and a bound on the length of the shrunk input.
WRONG = [
    (t.SatToThreeSat, {"construct": one_y_for_all}, "yes-to-yes", 10),
    (t.SatToThreeSat, {"construct": lambda _, f: [c[:3] for c in f]}, "yes-to-yes", 7),
    (t.ThreeSatToExact, {"construct": lambda _, f: [(*c, 7, 8)[:3] for c in f]}, "no-to-no", 2),
    (t.ThreeSatToExact, {"construct": lambda _, f: [(c * 3)[:3] for c in f]}, "valid-instance", 1),
    (t.ExactToThreeSat, {"construct": lambda _, f: f[1:]}, "no-to-no", 24),
    (t.ExactToThreeSat, {"construct": lambda _, f: [c[:2] for c in f]}, "yes-to-yes", 15),
    (
        t.ExactToColouring,
        {"construct": without_edges_to(FALSE, t.ExactToColouring)},
        "no-to-no",
        24,
    ),
    (
        t.ExactToColouring,
        {"backward": lambda _, f, c: {v: c[f"x{v}"] == 0 for v in variables_of(f)}},
        "colouring-to-assignment",
        3,
    ),
    (t.ThreeSatToClique, {"joined": lambda _, u, v: u.clause != v.clause}, "no-to-no", 2),
    (t.ThreeSatToClique, {"joined": lambda _, u, v: u.literal != -v.literal}, "no-to-no", 5),
    (t.ThreeSatToSubsetSum, {"base": 2}, "no-to-no", 4),
    (t.ThreeSatToSubsetSum, {"wanted": 3}, "no-to-no", 2),
    (
        t.SubsetSumToPartition,
        {"construct": lambda _, xs, s: [*xs, 2 * sum(xs) - s, sum(xs) + s]},
        "valid-instance",
        2,
    ),
    (
        t.SubsetSumToPartition,
        {"construct": lambda _, xs, s: [*xs, abs(sum(xs) - 2 * s) or 2]},
        "no-to-no",
        2,
    ),
    (
        t.ThreeSatToDirectedCycle,
        {"pair": lambda _, row, i, x: (row[3 * i + 2], row[3 * i + 3])},
        "no-to-no",
        2,
    ),
    (
        t.ThreeSatToDirectedCycle,
        {
            "backward": lambda _, f, cycle: {
                v: cycle.index(f"{v}.0") < cycle.index(f"{v}.1") for v in variables_of(f)
            }
        },
        "cycle-to-assignment",
        3,
    ),
    (t.DirectedToUndirectedCycle, {"parts": ("in", "out")}, "no-to-no", 12),
    (
        t.DirectedToUndirectedCycle,
        {"backward": lambda _, g, c: [v for v, p in c if p == "mid"]},
        "backward",
        6,
    ),
    (
        t.CycleToTsp,
        {"construct": lambda _, g: (complete_costs(g, 1, 2), len(g) + 1)},
        "no-to-no",
        5,
    ),
    (t.CycleToTsp, {"construct": lambda _, g: (complete_costs(g, 1, 0), len(g))}, "no-to-no", 3),
    (t.VertexCoverToIndependentSet, {"construct": lambda _, g, k: (g, k)}, "yes-to-yes", 3),
    (
        t.VertexCoverToIndependentSet,
        {"backward": lambda _, g, k, s: s},
        "independent-set-to-cover",
        2,
    ),
    (t.IndependentSetToClique, {"construct": lambda _, g, k: (g, k)}, "yes-to-yes", 3),
    (
        t.IndependentSetToClique,
        {"construct": lambda _, g, k: (nx.complement(g), len(g) - k)},
        "no-to-no",
        2,
    ),
    (
        t.VertexCoverToSetCover,
        {"construct": lambda _, g, k: (set(g), [{v, *g[v]} for v in g], k)},
        "yes-to-yes",
        2,
    ),
    (
        t.VertexCoverToSetCover,
        {"construct": lambda _, g, k: (set(g), [set(e) for e in g.edges], k)},
        "yes-to-yes",
        2,
    ),
    (
        t.VertexCoverToDominatingSet,
        {"construct": lambda _, g, k: (with_guards(g, True), k)},
        "yes-to-yes",
        2,
    ),
    (
        t.VertexCoverToDominatingSet,
        {"construct": lambda _, g, k: (with_guards(g, False), k)},
        "yes-to-yes",
        6,
    ),
]


def test_each_has_two_wrong_variants():
    assert sorted(right.name for right, *_ in WRONG) == sorted([*TEXTBOOK, *TEXTBOOK])


@pytest.mark.sweep
@pytest.mark.parametrize(("right", "changes", "obligation", "most"), WRONG)
def test_a_wrong_variant_is_caught_shrunk_and_drawn(right, changes, obligation, most):
    report = reductions.verify(variant(right, **changes), growth=False)
    found = report.counterexample
    assert found.obligation == obligation, str(report)
    assert sum(map(length, found.source.instance)) <= most, str(report)
    assert json.loads(json.dumps(report.to_dict()))["status"] == "failed"
    assert ("<img" in report._repr_html_()) or "sat" in right.source or "sum" in right.source


def full_rows(clauses):
    """3-SAT → DIRECTED HAMILTONIAN CYCLE with a place for every clause in every row."""
    graph, variables = nx.DiGraph(), variables_of(clauses)
    for v, following in pairwise([*variables, variables[0]]):
        row = [(v, i) for i in range(3 * len(clauses) + 3)]
        graph.add_edges_from([*pairwise(row), *pairwise(row[::-1])])
        graph.add_edges_from((end, (following, "hub")) for end in (row[0], row[-1]))
        graph.add_edges_from(((v, "hub"), end) for end in (row[0], row[-1]))
    for j, clause in enumerate(clauses):
        for x in clause:
            a, b = sorted([3 * j + 2, 3 * j + 3], reverse=x < 0)
            nx.add_path(graph, [(abs(x), a), j, (abs(x), b)])
    return graph


def twelve_nodes_an_edge(graph, k):
    """VERTEX COVER → HAMILTONIAN CYCLE, as Garey and Johnson do it."""
    busy = [v for v in graph if graph[v]]
    if k >= len(busy) or k == 0:
        return nx.cycle_graph(3) if k >= len(busy) else nx.path_graph(3)
    built = nx.Graph()
    for u in busy:
        nx.add_path(built, path := [(u, v, i) for v in graph[u] for i in range(6)])
        built.add_edges_from(((u, v, i), (v, u, j)) for v in graph[u] for i, j in [(0, 2), (5, 3)])
        built.add_edges_from((s, end) for s in range(k) for end in (path[0], path[-1]))
    return built


def base_four(graph, k):
    """VERTEX COVER → SUBSET SUM."""
    place = {frozenset(edge): 4**i for i, edge in enumerate(graph.edges)}
    top = 4 ** len(place)
    numbers = [top + sum(place[frozenset((u, v))] for v in graph[u]) for u in graph]
    return [*numbers, *place.values()], k * top + 2 * sum(place.values())


@pytest.mark.sweep
@pytest.mark.parametrize(
    ("reduction", "source", "target"),
    [
        (full_rows, "exact-3-sat", "directed-hamiltonian-cycle"),
        (twelve_nodes_an_edge, "vertex-cover", "hamiltonian-cycle"),
        (base_four, "vertex-cover", "subset-sum"),
    ],
)
def test_the_judges_cope_with_large_gadgets(reduction, source, target):
    report = reductions.verify(reduction, source=source, target=target, growth=False)
    assert report.ok, str(report)
    assert report.yes + report.no > (100 if "sat" in source else 1370)


def test_a_larger_input_that_is_too_hard_to_judge_is_left_out_with_a_note(monkeypatch):
    monkeypatch.setattr("reductions.checker.verification._QUICK_JUDGE_SECONDS", 0.3)

    def with_pigeons(clauses):
        """A right answer, that is hard to reach once the formula is long."""
        if len(clauses) < 7 or as_problem("sat").judge(clauses):
            return clauses
        holes = [[20 * pigeon + hole for hole in range(1, 14)] for pigeon in range(14)]
        return holes + [
            (-a, -b) for hole in zip(*holes, strict=True) for a, b in combinations(hole, 2)
        ]

    report = reductions.verify(with_pigeons, 3, source="3-sat", target="sat", growth=False)
    assert report.ok, str(report)
    assert "larger inputs were left out" in report.notes[0]


def by_a_table(numbers, target):
    reachable = [True] + [False] * target
    for x in numbers:
        reachable = [r or (s >= x and reachable[s - x]) for s, r in enumerate(reachable)]
    return [1, 1] if reachable[target] else [1]


def by_bits(numbers, target):
    reachable = 1
    for x in numbers:
        reachable |= reachable << x
    return [1, 1] if reachable >> target & 1 else [1]


def by_trying_orders(graph):
    tours = (pairwise([0, *rest, 0]) for rest in permutations(range(1, len(graph))))
    return [], 0 if any(all(graph.has_edge(*e) for e in tour) for tour in tours) else -1


@pytest.mark.sweep
@pytest.mark.parametrize(
    ("cheat", "source", "target"),
    [
        (by_a_table, "subset-sum", "partition"),
        (by_bits, "subset-sum", "partition"),
        (by_trying_orders, "hamiltonian-cycle", "tsp"),
    ],
)
def test_solving_it_is_no_reduction(cheat, source, target):
    report = reductions.verify(cheat, 4, source=source, target=target, random_graphs=0)
    assert report.counterexample.obligation == "polynomial-growth", str(report)


FORMULAS = [[], [()], [(1, 1, -1, 2)], [(2, 2)], [(1, 2, 3, 4), (-1,), (-2,), (-4,)], [(5,), (-5,)]]


@pytest.mark.parametrize("target", sorted(nx.descendants(reduction_map(), "sat")))
def test_any_formula_goes_along_every_route_and_back(target):
    chain, sat, end = reductions.route("sat", target), as_problem("sat"), as_problem(target)
    for formula in [*FORMULAS, *sat.random(5, Random(0))]:
        built = end._instance(chain.construct(formula))
        found = end.judge(*built)
        assert (found is None) == (sat.judge(formula) is None)
        if found is not None:
            assignment = chain.backward(formula, found)
            assert sat.check(formula, assignment)
            assert end.check(*built, chain.forward(formula, assignment))


def test_routes():
    chain = reductions.route("exact-3-sat", "rule")
    assert chain.name == "exact-3-sat-to-3-sat then 3-sat-to-clique then 3.1"
    assert solve(chain.construct([(1, 2, 3)])).verdict == "yes"
    assert reductions.route("3-SAT", "3-coloring").target.name == "3-colouring"
    with pytest.raises(InputError, match="from subset-sum to sat; they reach partition"):
        reductions.route("subset-sum", "sat")
    with pytest.raises(InputError, match="two different problems"):
        reductions.route("tsp", "tsp")
