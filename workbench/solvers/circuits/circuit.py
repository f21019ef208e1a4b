"""Circuits over an m × n table of bits (Definitions 2.13–2.15)."""

from dataclasses import dataclass
from math import comb, lgamma, log
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from workbench.model import Database, InputError, TooLarge
from workbench.model.column import NULL, Ints
from workbench.model.database import columns_of
from workbench.model.frozen import Displayable
from workbench.model.limits import Limit
from workbench.solvers.common.requirements import require_boolean

if TYPE_CHECKING:
    import networkx as nx

WIRES = Limit(60_000_000, "wires")
_DRAWABLE = Limit(2_000_000, "wires")


class Bank(NamedTuple):
    """Gates of one kind. Gate `first + g` reads the nodes `inputs[g]`.

    The kinds are NOT, AND, OR, THRESHOLD (at least `threshold` inputs), MAJORITY, + and ×, and
    NEGATED: the complement of an input, which is a literal and counts as no gate.
    """

    kind: str
    first: int
    inputs: Ints
    threshold: int = 0

    @property
    def nodes(self) -> Ints:
        return np.arange(self.first, self.first + len(self.inputs), dtype=np.int32)

    @property
    def needed(self) -> int:
        """How many inputs must be 1, for the kinds that count them."""
        fan_in = self.inputs.shape[1]
        least = {"AND": fan_in, "×": fan_in, "OR": 1, "MAJORITY": fan_in // 2 + 1}
        return int(least.get(self.kind, self.threshold))


@dataclass(frozen=True, eq=False, repr=False)
class Circuit(Displayable):
    """Node i·n + j is the input x_{i,j}, which is 1 iff t_i[A_j] is not null. The gates follow,
    each after those that it reads, and the last is the output."""

    name: str
    m: int
    n: int
    _banks: tuple[Bank, ...]

    @property
    def size(self) -> int:
        """The number of gates."""
        return sum(len(bank.inputs) for bank in self._banks if bank.kind != "NEGATED")

    @property
    def wires(self) -> int:
        """The sum of the gates' fan-ins."""
        return sum(bank.inputs.size for bank in self._banks if bank.kind != "NEGATED")

    @property
    def depth(self) -> int:
        """The most gates on a path from a literal or a constant to the output."""
        return int(self._depths()[-1])

    @property
    def kinds(self) -> frozenset[str]:
        """The kinds of gate in use."""
        return frozenset(b.kind for b in self._banks if len(b.inputs)) - {"NEGATED"}

    def evaluate(self, database: Database) -> int:
        """The output on a boolean database of the circuit's dimensions."""
        return int(node_values(self, database)[-1])

    def to_networkx(self, database: Database | None = None) -> "nx.DiGraph[int]":
        """Nodes have a `kind`, a `label`, a `layer` and, given a database, a `value`. An edge's
        `weight` is its number of parallel wires."""
        import networkx as nx

        _DRAWABLE.check(self.wires, "as a networkx graph, the circuit would have")
        graph = nx.DiGraph(name=self.name)
        for node in range(self.m * self.n):
            graph.add_node(node, kind="INPUT", label=f"x{node // self.n + 1},{node % self.n + 1}")
        for bank in self._banks:
            label = f"≥{bank.threshold}" if bank.kind == "THRESHOLD" else bank.kind
            for node, inputs in enumerate(bank.inputs, bank.first):
                if bank.kind == "NEGATED":
                    graph.add_node(node, kind="INPUT", label="¬" + graph.nodes[inputs[0]]["label"])
                    continue
                graph.add_node(node, kind=bank.kind, label=label)
                for source, wires in zip(*np.unique(inputs, return_counts=True), strict=True):
                    graph.add_edge(int(source), node, weight=int(wires))
        nx.set_node_attributes(graph, dict(enumerate(self._depths().tolist())), "layer")
        if database is not None:
            values = node_values(self, database).tolist()
            nx.set_node_attributes(graph, dict(enumerate(values)), "value")
        return graph

    def _depths(self) -> Ints:
        depths = np.zeros(self._banks[-1].first + 1, dtype=np.int8)
        for bank in self._banks:
            if bank.kind != "NEGATED":
                depths[bank.nodes] = depths[bank.inputs].max(axis=1, initial=-1) + 1
        return depths

    def __repr__(self) -> str:
        return (
            f"<Circuit {self.name} for {self.m} × {self.n} tables: {self.size:,} gates "
            f"({', '.join(sorted(self.kinds))}), {self.wires:,} wires, depth {self.depth}>"
        )


class Builder:
    """Adds gates a bank at a time. With `majority`, each threshold gate is lowered as it comes."""

    def __init__(self, m: int, n: int, majority: bool = False) -> None:
        self.x = np.arange(m * n, dtype=np.int32).reshape(m, n)
        self.banks: list[Bank] = []
        self._next, self._majority = m * n, majority
        if majority:
            # More than half of no inputs are never 1, so even the constants are such gates.
            self._zero = self.add("MAJORITY", np.empty((1, 0), dtype=np.int32))
            self._one = self.add("NOT", self._zero[:, None])

    def add(self, kind: str, inputs: Ints, threshold: int = 0) -> Ints:
        """One gate for each vector along the last axis of `inputs`. Returns them in its shape."""
        shape, fan_in = inputs.shape[:-1], inputs.shape[-1]
        bank = Bank(kind, self._next, inputs.reshape(int(np.prod(shape)), fan_in), threshold)
        if self._majority and kind in ("AND", "OR", "THRESHOLD"):
            # Pad with constants until `needed` of the inputs are just over half of all.
            surplus = 2 * bank.needed - 1 - fan_in
            constant = self._zero if surplus > 0 else self._one
            padding = np.broadcast_to(constant, (len(bank.inputs), abs(surplus)))
            bank = Bank("MAJORITY", self._next, np.hstack([bank.inputs, padding]))
        self.banks.append(bank)
        self._next += len(bank.inputs)
        return bank.nodes.reshape(shape)

    def finish(self, name: str) -> Circuit:
        return Circuit(name, len(self.x), self.x.shape[1], tuple(self.banks))


def node_values(circuit: Circuit, database: Database) -> Ints:
    """The value of every node."""
    require_boolean(database, "a circuit")
    m, n = len(database), len(database.attributes)
    if (m, n) != (circuit.m, circuit.n):
        raise InputError(f"the circuit is for {circuit.m} × {circuit.n} tables, not {m} × {n}")
    counts = circuit._banks[-1].kind == "+"
    values: Ints = np.zeros(circuit._banks[-1].first + 1, dtype="int32" if counts else "int8")
    for j, column in enumerate(columns_of(database)):
        values[j : m * n : n] = column.dense(m) != NULL
    for bank in circuit._banks:
        total = values[bank.inputs].sum(axis=1, dtype=np.int32)
        if bank.kind in ("NOT", "NEGATED"):
            total = 1 - total
        elif bank.kind != "+":
            total = total >= bank.needed
        values[bank.nodes] = total
    return values


def refuse_if_large(name: str, gates: int, wires: int) -> None:
    if wires > WIRES.most:
        raise TooLarge(
            f"the {name} circuit would have {_roughly(gates)} gates and up to {_roughly(wires)} "
            f"wires; the limit is {WIRES.most:,} wires"
        )


def choose(n: int, k: int) -> int:
    """C(n, k) for predicting a size: exact, unless it is astronomic and would take long."""
    if not 0 <= k <= n:
        return 0
    bits = (lgamma(n + 1) - lgamma(k + 1) - lgamma(n - k + 1)) / log(2)
    return comb(n, k) if bits < 200 else 1 << int(bits)


def _roughly(number: int) -> str:
    return f"{number:,}" if number < 10**18 else f"about 10^{round(log(number, 10))}"
