"""Reductions that are not the paper's, one module each."""

from reductions.textbook.independent_set_to_clique import IndependentSetToClique
from reductions.textbook.three_sat_to_clique import Occurrence, ThreeSatToClique
from reductions.textbook.vertex_cover_to_independent_set import VertexCoverToIndependentSet

__all__ = [
    "IndependentSetToClique",
    "Occurrence",
    "ThreeSatToClique",
    "VertexCoverToIndependentSet",
]
