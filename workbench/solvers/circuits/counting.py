"""Lemma 6.1: |T_C| in #AC⁰, at depth 2."""

from collections.abc import Iterable

from workbench.model import InputError
from workbench.model.values import natural
from workbench.solvers.circuits.circuit import Builder, Circuit, refuse_if_large


def counting_circuit(m: int, n: int, columns: Iterable[int]) -> Circuit:
    """count(C)_{m,n} for the condition C on the attributes at `columns`: a ×-gate for each row,
    under one +-gate."""
    m, n, chosen = natural(m, "m", 1), natural(n, "n", 1), list(columns)
    if not chosen or not all(j in range(n) for j in chosen):
        raise InputError(f"columns must be one or more positions from 0 to {n - 1}, not {chosen}")
    refuse_if_large("counting", m + 1, m * (n + 1))
    b = Builder(m, n)
    b.add("+", b.add("×", b.x[:, chosen]))
    return b.finish("count")
