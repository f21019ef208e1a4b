"""What is particular to the cases in P, L, TC⁰ and AC⁰. test_agreement.py checks their verdicts."""

import gc
import multiprocessing
import random
import tracemalloc
from concurrent.futures import ProcessPoolExecutor
from itertools import product

import networkx as nx
import pytest

from tests.tables import edge_problems, random_table
from workbench import (
    Confidence,
    Database,
    Equals,
    Gain,
    InputError,
    NotApplicable,
    Problem,
    Rule,
    Support,
    TooLarge,
    best,
    classify,
    solve,
    transpose,
    transpose_problem,
)
from workbench.experiments import families
from workbench.solvers.circuits import (
    ac0_circuit,
    counting_circuit,
    tc0_circuit,
    transposed_circuit,
)
from workbench.solvers.logspace.machine import Registers

BASKETS = Database.from_baskets([["a", "b"], ["a", "b"], ["c"], ["d"]])
COLOURS = Database.from_rows([["red", 1], ["blue", 2]], ["colour", "n"])


@pytest.mark.parametrize(
    ("method", "database", "index", "condition"),
    [
        *((m, BASKETS, Confidence(), "without nulls") for m in ("polynomial", "no-nulls")),
        *((m, COLOURS, Support(), "confidence alone") for m in ("polynomial", "no-nulls")),
        ("sparse", COLOURS, Support(), "boolean"),
        ("sparse", Database.from_baskets([range(40), []]), Support(), "needs a sparse database"),
        *((m, COLOURS, Support(), "boolean") for m in ("tc0", "tc0-transposed", "ac0")),
        *((m, BASKETS, Gain(), "support alone") for m in ("tc0", "tc0-transposed", "ac0")),
    ],
)
def test_a_method_names_the_condition_that_it_lacks(method, database, index, condition):
    with pytest.raises(NotApplicable, match=condition):
        solve(Problem(database, index, 2, "1/2"), method)


@pytest.mark.parametrize("verdict", ["yes", "no"])
@pytest.mark.parametrize(
    ("family", "sizes"),
    [
        (families.confidence_problems, [10, 13, 14, 21, 22, 37, 100]),
        (lambda verdict: families.confidence_problems(verdict, columns=3), [14, 20, 99, 500]),
        (families.sparse_problems, [8, 9, 20, 50]),
        (families.circuit_problems, [4, 5, 12]),
        (families.long_row_problems, [2, 7, 22]),
        (families.fixed_schema_problems, [3, 4, 50]),
    ],
)
def test_families_have_the_answer_that_they_claim(family, sizes, verdict):
    for size, seed in ((size, seed) for size in sizes for seed in range(5)):
        assert solve(family(verdict)(size, seed), "search").verdict == verdict
    assert family(verdict)(sizes[0], 1) == family(verdict)(sizes[0], 1)


def test_polynomial_on_more_columns_than_one_integer_holds():
    rng = random.Random(0)
    rows = [[rng.randrange(3) for _ in range(70)] for _ in range(30)]
    problem = Problem(Database.from_rows(rows), Confidence(), k=70, s=1)
    assert solve(problem).method == "polynomial"
    assert solve(problem).size == 70


def peaks_and_stats(problems, method):
    solve(problems[0], method)
    measured = []
    for problem in problems:
        gc.collect()  # Empties Python's free lists, which would hide some allocations.
        tracemalloc.start()
        answer = solve(problem, method)
        measured.append((tracemalloc.get_traced_memory()[1], dict(answer.stats)))
        tracemalloc.stop()
    return measured


@pytest.mark.parametrize(
    ("method", "family", "sizes"),
    [
        ("sparse", families.sparse_problems, (16, 160)),
        ("fixed-schema", families.fixed_schema_problems, (300, 6000)),
        ("no-nulls", lambda verdict: families.confidence_problems(verdict, columns=3), (16, 128)),
    ],
)
def test_working_memory_stays_flat(method, family, sizes):
    problems = [family("no")(size, 0) for size in sizes]
    # tracemalloc counts every thread, and this process has some: pytest-xdist listens on one.
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as alone:
        measured = alone.submit(peaks_and_stats, problems, method).result()
    (small_peak, small), (large_peak, large) = measured
    assert small["input_reads"] > len(problems[0].database)
    assert large["input_reads"] > len(problems[1].database)
    assert large_peak < small_peak + 1000
    assert small["work_bits"] < large["work_bits"] < 2 * small["work_bits"]


@pytest.mark.parametrize("positive", [False, True])
@pytest.mark.slow
def test_no_nulls_on_tables_that_hold_every_combination(positive):
    """Random tables nearly always have a rule of confidence 1, and these never do."""
    for seed in range(60):
        rng = random.Random(seed)
        values = [range(rng.randint(1, 3)) for _ in range(2)] + [range(rng.randint(2, 4))]
        rows = [row for row in product(*values) for _ in range(rng.randint(1, 4))]
        rng.shuffle(rows)
        db = Database.from_rows(rows, numeric=rng.sample(["I1", "I2", "I3"], rng.randint(0, 2)))
        options = {"positive": positive, "head": rng.choice([None, "I1", "I3"])}
        ours, plain = (
            best(db, Confidence(), 2, method=method, **options).value
            for method in ("no-nulls", "exhaustive")
        )
        assert ours == plain != 1


def test_the_meter_enforces_widths():
    r = Registers(i=7, j=7)
    r.i = 7
    assert r.work_bits() == 3 + 1
    for value in (8, -1):
        with pytest.raises(OverflowError):
            r.j = value
    with pytest.raises(KeyError):
        r.undeclared = 1


@pytest.mark.parametrize(
    ("build", "depth", "kinds"),
    [
        (tc0_circuit, 4, {"MAJORITY", "NOT"}),
        (transposed_circuit, 6, {"MAJORITY", "NOT"}),
        (lambda *shape: tc0_circuit(*shape, majority=False), 4, {"AND", "OR", "NOT", "THRESHOLD"}),
        (ac0_circuit, 2, {"AND", "OR"}),
        (lambda m, n, k, t: counting_circuit(m, n, range(k)), 2, {"+", "×"}),
    ],
)
def test_depth_stays_constant_as_the_table_grows(build, depth, kinds):
    circuits = [build(n + 1, n, 2, 2) for n in (3, 5, 9)]
    assert [(c.depth, c.kinds) for c in circuits] == [(depth, kinds)] * 3
    assert circuits[0].size < circuits[1].size < circuits[2].size
    graph = circuits[0].to_networkx()
    assert nx.dag_longest_path_length(graph, weight=None) == depth
    assert sum(kind != "INPUT" for _, kind in graph.nodes(data="kind")) == circuits[0].size
    assert graph.size(weight="weight") == circuits[0].wires


def test_majority_gates_are_those_of_definition_2_13():
    graph = tc0_circuit(4, 4, 2, 2).to_networkx(BASKETS)
    for gate in (node for node, kind in graph.nodes(data="kind") if kind == "MAJORITY"):
        wires = [(w, graph.nodes[u]["value"]) for u, _, w in graph.in_edges(gate, data="weight")]
        ones, total = sum(w * value for w, value in wires), sum(w for w, _ in wires)
        assert graph.nodes[gate]["value"] == (2 * ones > total)
    assert graph.nodes[max(graph)]["value"] == 1


def test_the_counting_circuit_counts():
    db = Database.from_baskets([["a", "b"]] * 200 + [["a", "c"]] * 3)
    rule = Rule(Equals("a", True), Equals("b", True))
    assert counting_circuit(203, 3, [0, 1]).evaluate(db) == rule.counts(db).both == 200
    with pytest.raises(InputError, match="203 × 3"):
        counting_circuit(203, 3, [0]).evaluate(BASKETS)


@pytest.mark.parametrize("build", [tc0_circuit, transposed_circuit, ac0_circuit])
def test_a_circuit_too_large_is_refused_with_its_size(build):
    with pytest.raises(TooLarge, match=r"would have about 10\^\d+ gates"):
        build(1_000_000, 16_000, 400, 500_000)


@pytest.mark.parametrize("seed", range(150))
def test_the_transposed_problem_has_the_same_answer(seed):
    options = {"kinds": ["boolean"], "rows": 5, "restrict": False}
    for problem, verdict in edge_problems(seed, [Support()], **options):
        assert solve(transpose_problem(problem), "exhaustive").verdict == verdict
    db = random_table(random.Random(seed), ["boolean"])
    assert list(transpose(db).rows()) == list(zip(*db.rows(), strict=True))


@pytest.mark.parametrize(
    ("database", "index", "fixed", "theorems"),
    [
        (COLOURS, Support(), [], ["3.1"]),
        (COLOURS, Confidence(), [], ["3.3"]),
        (COLOURS, Gain(), ["schema", "k"], ["5.2", "3.5"]),
        (BASKETS, Confidence(), [], ["4.2", "3.4"]),
        (BASKETS, Support(), ["s"], ["4.1", "3.2", "6.1"]),
        (BASKETS, Support(), ["k", "rows"], ["6.4", "6.2", "6.3", "4.1", "3.2"]),
        (Database.from_baskets([["a", "b"], ["c"]]), Gain(), [], ["3.6"]),
    ],
)
def test_classify_gives_the_rows_of_figure_5(database, index, fixed, theorems):
    found = classify(Problem(database, index, 2, "1/2"), fixed)
    assert [case.theorem for case in found.cases] == theorems
    assert found.longest_row == 2
    assert (found.method == "polynomial") == (theorems == ["3.3"])
