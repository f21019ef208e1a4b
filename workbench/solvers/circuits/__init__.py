"""The constant-depth circuits of Section 6, built from dimensions and parameters alone."""

from workbench.solvers.circuits.ac0 import ac0_circuit
from workbench.solvers.circuits.circuit import Circuit
from workbench.solvers.circuits.counting import counting_circuit
from workbench.solvers.circuits.tc0 import tc0_circuit
from workbench.solvers.circuits.transposed import transposed_circuit

__all__ = ["Circuit", "ac0_circuit", "counting_circuit", "tc0_circuit", "transposed_circuit"]
