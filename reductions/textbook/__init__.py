"""Reductions that are not the paper's, one module each. docs/lab.md draws their map."""

from reductions.karp import KarpReduction
from reductions.textbook.cycle_to_tsp import CycleToTsp
from reductions.textbook.directed_to_undirected_cycle import DirectedToUndirectedCycle
from reductions.textbook.exact_to_colouring import ExactToColouring
from reductions.textbook.exact_to_three_sat import ExactToThreeSat
from reductions.textbook.independent_set_to_clique import IndependentSetToClique
from reductions.textbook.sat_to_three_sat import SatToThreeSat
from reductions.textbook.subset_sum_to_partition import SubsetSumToPartition
from reductions.textbook.three_sat_to_clique import Occurrence, ThreeSatToClique
from reductions.textbook.three_sat_to_directed_cycle import ThreeSatToDirectedCycle
from reductions.textbook.three_sat_to_exact import ThreeSatToExact
from reductions.textbook.three_sat_to_subset_sum import ThreeSatToSubsetSum
from reductions.textbook.vertex_cover_to_dominating_set import VertexCoverToDominatingSet
from reductions.textbook.vertex_cover_to_independent_set import VertexCoverToIndependentSet
from reductions.textbook.vertex_cover_to_set_cover import VertexCoverToSetCover

# The others are reached by name, through `reductions.get`.
__all__ = [
    "IndependentSetToClique",
    "Occurrence",
    "ThreeSatToClique",
    "VertexCoverToIndependentSet",
]

ALL: list[type[KarpReduction]] = [
    SatToThreeSat,
    ThreeSatToExact,
    ExactToThreeSat,
    ExactToColouring,
    ThreeSatToClique,
    ThreeSatToSubsetSum,
    SubsetSumToPartition,
    ThreeSatToDirectedCycle,
    DirectedToUndirectedCycle,
    CycleToTsp,
    VertexCoverToIndependentSet,
    IndependentSetToClique,
    VertexCoverToSetCover,
    VertexCoverToDominatingSet,
]
