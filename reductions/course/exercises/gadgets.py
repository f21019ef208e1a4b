"""The exercises of notebook 8."""

from collections.abc import Callable, Mapping
from itertools import permutations
from typing import Any

from reductions.checker.verification import verify
from reductions.course.exercises.marking import exercise, fault_in, filled, off, proof


@exercise(
    "8.1",
    "Count the palette, then one variable, then one gate. Which edge is in none of those?",
    "A gate has its triangle and two inputs. A clause has two gates, and one edge to F.",
)
def _edges(function: Callable[..., Any]) -> str | None:
    sizes = [(3, 1), (4, 1), (3, 2), (50, 200)]
    return off(function, (({"n": n, "m": m}, 3 + 3 * n + 11 * m) for n, m in sizes))


@exercise(
    "8.2",
    "The solver does not know which of its three colours we call T.",
    'Compare the colour of the node v with that of the node "T".',
)
def _way_back(function: Callable[..., Any]) -> str | None:
    wanted = {1: True, 2: False, 5: True}
    for true, false, base in permutations(range(3)):
        colour: dict[Any, int] = {"T": true, "F": false, "B": base}
        for v, value in wanted.items():
            colour[v], colour[-v] = (true, false) if value else (false, true)
        given = filled(function(list(wanted), dict(colour)))
        if not isinstance(given, Mapping):
            return "It must return a dict from variables to truth values."
        if given != wanted:
            return f"For the colouring {colour} it gives {given}. Which literals are T there?"
    return None


@exercise(
    "8.3",
    "Make a gadget for each variable that needs one of the k nodes, and a node for each clause.",
    "Join x and ¬x to each other and to a third node, which has no other neighbour. Join a clause "
    "to its literals, and let k be the number of variables.",
)
def _to_dominating_set(function: Callable[..., Any]) -> Any:
    filled(function([(1, 2, 3), (-1, -2)]))
    ends: dict[str, Any] = {"source": "3-sat", "target": "dominating-set"}
    return fault_in(verify(function, **ends, random_graphs=12, progress=False))


proof(
    "8.4",
    "For the way back, take any dominating set, and not only one that came from an assignment.",
    "Count. How many of its nodes must lie in each variable's gadget, and how many are then left?",
)
proof(
    "8.5",
    "State what the chain for j literals does, as the gate lemma does, and use induction on j.",
    "The second half of the lemma needs inputs that are T or F. Say why each gate gets those.",
)
