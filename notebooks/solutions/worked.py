"""Worked solutions to the notebooks' exercises. Try them yourself first.

The written proofs are in proofs.md, and the answers to the lecturer's sheets in homework/.
"""

import math
from collections import Counter, defaultdict
from fractions import Fraction
from itertools import combinations, permutations, product
from typing import Any

import networkx as nx
from pysat.formula import IDPool

import reductions
from workbench import Database, Laplace, Problem, Support

# 0.1  An algorithm for B gives one for A, which is (a). Reductions chain, and B is in NP, which
# is (c). Against (b) and (d): an easy problem reduces to CLIQUE, so each would give P = NP.
what_follows = "ac"


def accepts(graph: nx.Graph, k: int, nodes: list[Any]) -> bool:
    """0.2  O(n²) steps. A node named twice counts once."""
    distinct = set(nodes)
    joined = all(graph.has_edge(u, v) for u, v in combinations(distinct, 2))
    return len(distinct) >= k and distinct <= set(graph) and joined


def cover_to_clique(graph: nx.Graph, k: int) -> tuple[nx.Graph, int]:
    """0.3  A set is a cover exactly if no edge joins two of the other nodes. Those are then a
    clique of the complement, and they are at least n − k."""
    return nx.complement(graph), len(graph) - k


# 1.1  Dream has only Adelies and Chinstraps, and no Adelie there has a bill of 45 mm.
certain_rule = "island = Dream & bill_length_mm >= 45 => species = Chinstrap"


def laplace(both: int, body: int, h: int) -> Fraction:
    """1.2  With no rows at all this is 1/h, so it needs no special case."""
    return Fraction(both + 1, body + h)


# 1.3  Each item also occurs alone, which spoils every rule with one item as its body.
only_a_longer_rule = [["a", "b", "c"], ["a"], ["b"], ["c"]]

# 2.1  The rule names the nodes outside the triangle. Any of them can be the head.
triangle_rule = "v3 = 1 & v5 = 1 => v6 = 1"


def confidence(k: int, e: int) -> Fraction:
    """2.2  It covers k own rows and 2e edge rows. The extra column's own row is against it."""
    return Fraction(k + 2 * e, k + 2 * e + 1)


def threshold(k: int) -> Fraction:
    """2.3  Step 4 becomes p = |U| + e ≤ k + k(k − 1)/2, again with equality only for a clique."""
    p = k + math.comb(k, 2)
    return Fraction(p, p + 1)


def from_independent_set(graph: nx.Graph, k: int) -> Problem:
    """2.4  Theorem 3.2 on the pairs that are not joined. Nulls leave no condition "= 0" to cheat
    with, and a row of nulls makes every condition non-trivial."""
    holes = [*nx.non_edges(graph), graph.nodes]
    db = Database.from_rows([[None if v in each else 1 for v in graph] for each in holes])
    return Problem(db, Support(), len(graph) - k, Fraction(math.comb(k, 2), len(db)))


def at_most_one(variables: list[int]) -> list[list[int]]:
    """3.1  Of each pair, one is false. With helper variables, a linear number of clauses do."""
    return [[-x, -y] for x, y in combinations(variables, 2)]


def hopeless_pairs(baskets: list[list[str]], t: int) -> list[tuple[str, str]]:
    """3.2  Pairs that never meet count too, so we go through all pairs of items."""
    pairs = combinations({item for basket in baskets for item in basket}, 2)
    return [(a, b) for a, b in pairs if sum(a in each and b in each for each in baskets) < t]


def clique_to_sat(graph: nx.Graph, k: int) -> list[list[int]]:
    """3.3  Variable (i, v) says that node v takes seat i. That is O(k²n²) clauses, which would be
    too many to write for a huge k: but then the answer is NO."""
    if k > len(graph):
        return [[]]
    sits = IDPool().id
    apart = [*nx.non_edges(graph), *((v, v) for v in graph)]
    taken = [[sits((i, v)) for v in graph] for i in range(k)]
    seats = permutations(range(k), 2)
    return taken + [[-sits((i, u)), -sits((j, v))] for i, j in seats for u, v in apart]


# 4.1  Every row needs a neighbour in each direction, so only the whole cube will do.
cube = [list(row) for row in product([0, 1], repeat=3)]


def extra_nodes(b: float) -> float:
    """4.2  b^(n + extra) = 1000 · b^n. For b = 1.1 that is 72 nodes, whatever n was."""
    return math.log(1000, b)


def best_rule(rows: list[list[int]]) -> str:
    """4.3  As in the notebook, but keeping the block and its rarer value."""
    found = []
    for h in range(len(rows[0])):
        blocks: dict[str, Counter[int]] = defaultdict(Counter)
        for row in rows:
            body = " & ".join(f"I{j + 1} = {bit}" for j, bit in enumerate(row) if j != h)
            blocks[body][row[h]] += 1
        for (body, block), u in product(blocks.items(), (0, 1)):
            found.append((1 - Fraction(block[u], block.total()), f"{body} => I{h + 1} != {u}"))
    return max(found)[1]


# 5.1  The constant c may be as large as we like, but log n and n / log n outgrow any constant.
sparse_families = "ab"


def chosen(row: list[int | None], mask: int) -> list[int]:
    """5.2  The machine never builds these lists: it walks the row with the counter p."""
    items = [j for j, cell in enumerate(row) if cell is not None]
    return [j for p, j in enumerate(items) if mask >> p & 1]


# 5.3  Size 128 takes 39 bits, each doubling adds 4, and a million is 13 doublings more.
bits_for_a_million = 39 + 13 * 4


def gates(m: int, n: int, k: int) -> int:
    """6.1  For each set: m ANDs, a threshold gate and an AND. For each item: an AND and a NOT."""
    return math.comb(n, k) * (m + 2) + 2 * n + 1


def padding(n: int, t: int) -> tuple[int, int]:
    """6.2  Make the t inputs, with the added ones, just over half of all."""
    surplus = 2 * t - 1 - n
    return max(surplus, 0), max(-surplus, 0)


def and_gates(n: int, t: int) -> list[tuple[int, ...]]:
    """6.3  For a majority t is about n/2, and then these are exponentially many."""
    return list(combinations(range(n), t))


# 7.1  Both items are in every basket, so the only rules are trivial.
fooling_baskets = [["a", "b"]]


def by_laplace(graph: nx.Graph, k: int) -> Problem:
    """7.2  Laplace rises with p and falls with q, as confidence does, and every head has a
    counterexample. So the value of a clique's rule, with p = k² and q = 1, is the threshold."""
    problem = reductions.get("3.4").reduce(graph, k).problem
    p = problem.s.numerator  # k², with any padding counted in k.
    return Problem(problem.database, Laplace(2), problem.k, Fraction(p + 1, p + 1 + 2))


def sat_to_independent_set(clauses: list[tuple[int, ...]]) -> tuple[nx.Graph, int]:
    """7.3  An independent set has at most one literal of each clause, and no two that contradict
    each other. If it has one of every clause, making them true satisfies the formula."""
    graph = nx.empty_graph([(i, x) for i, clause in enumerate(clauses) for x in clause])
    pairs = combinations(graph, 2)
    graph.add_edges_from((u, v) for u, v in pairs if u[0] == v[0] or u[1] == -v[1])
    return graph, len(clauses)


def edges(n: int, m: int) -> int:
    """8.1  The palette has 3, and a variable 3. A clause has two gates of 5, and the edge to F."""
    return 3 + 3 * n + 11 * m


def assignment(variables: list[int], colour: dict[Any, int]) -> dict[int, bool]:
    """8.2  "True" is whichever colour the node T has."""
    return {v: colour[v] == colour["T"] for v in variables}


def to_dominating_set(formula: list[tuple[int, ...]]) -> tuple[nx.Graph, int]:
    """8.3  The spare node forces one of the k nodes into each triangle. The proof is 8.4."""
    variables, graph = {abs(x) for clause in formula for x in clause}, nx.Graph()
    for v in variables:
        graph.add_edges_from(combinations([v, -v, ("spare", v)], 2))
    for i, clause in enumerate(formula):
        graph.add_edges_from((("clause", i), x) for x in clause)
    return graph, len(variables)


SOLUTIONS = {
    "0.1": what_follows, "0.2": accepts, "0.3": cover_to_clique,
    "1.1": certain_rule, "1.2": laplace, "1.3": only_a_longer_rule,
    "2.1": triangle_rule, "2.2": confidence, "2.3": threshold, "2.4": from_independent_set,
    "3.1": at_most_one, "3.2": hopeless_pairs, "3.3": clique_to_sat,
    "4.1": cube, "4.2": extra_nodes, "4.3": best_rule,
    "5.1": sparse_families, "5.2": chosen, "5.3": bits_for_a_million,
    "6.1": gates, "6.2": padding, "6.3": and_gates,
    "7.1": fooling_baskets, "7.2": by_laplace, "7.3": sat_to_independent_set,
    "8.1": edges, "8.2": assignment, "8.3": to_dominating_set,
}  # fmt: skip
