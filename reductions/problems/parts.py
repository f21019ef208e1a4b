"""The parts of instances and certificates, whoever defined them: copied, measured and written."""

import pickle
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from copy import deepcopy
from fractions import Fraction
from itertools import islice
from numbers import Integral
from typing import Any

import networkx as nx
import numpy as np

from workbench import Database, Problem, Rule
from workbench.formats.instance import label_to_json, problem_to_dict

_IMMUTABLE = (Rule, int, str, Problem, Database)
_MOST_ITEMS, _MOST_CHARACTERS = 40, 600
_MOST_BITS = 14_000
"""Python refuses to write a longer integer in decimal."""


def copied(part: Any) -> Any:
    """A copy to lend, since code that changes its input must not change what is judged."""
    if isinstance(part, _IMMUTABLE):
        return part
    try:
        return pickle.loads(pickle.dumps(part))  # Several times faster than deepcopy.
    except Exception:
        return deepcopy(part)


def content_of(part: Any) -> object:
    """A key for a set. It is equal for two instances that are written alike."""
    match part:
        case int() | str() | None:
            return type(part), part
        case list() | tuple():
            return type(part), tuple(map(content_of, part))
        case set() | frozenset():
            return type(part), frozenset(map(content_of, part))
        case dict():
            return type(part), content_of(list(part.items()))
        case nx.Graph():
            described = list(part.nodes(data=True)), list(part.edges(data=True)), part.graph
            return type(part), repr(described)
    try:
        return pickle.dumps(part)
    except Exception:
        return id(part)


def not_positions(chosen: Any, count: int, what: str) -> str | None:
    """Why a certificate is not some positions in a list of `count` things, each once."""
    if not isinstance(chosen, Collection) or isinstance(chosen, str | Mapping):
        return f"it is not a list of positions among the {what}"
    for position in chosen:
        if not isinstance(position, Integral) or not 0 <= int(position) < count:
            return f"{text_of(position)} is no position among the {count} {what}, which start at 0"
    return "it repeats a position" if len(set(chosen)) < len(chosen) else None


def distinct(parts: Sequence[Any]) -> Iterator[int]:
    """The positions of all but the sure repeats. `==` would not do: it takes 1 for True."""
    seen = set()
    for position, part in enumerate(parts):
        try:
            written: object = pickle.dumps(part)
        except Exception:
            written = position
        if written not in seen:
            seen.add(written)
            yield position


def length(part: Any, within: frozenset[int] = frozenset()) -> int:
    """About how many symbols it takes to write: cells, nodes, edges, items, words of digits."""
    match part:
        case int():
            return 1 + part.bit_length() // 64
        case Fraction():
            return length(part.numerator) + length(part.denominator)
        case str() | bytes():
            return 1 + len(part) // 8
        case Database():
            return len(part) * len(part.attributes)
        case nx.Graph():
            return len(part) + int(part.number_of_edges())
        case np.ndarray():
            return int(part.size)
        case range():
            return len(part)
        case _ if id(part) in within:
            return 1
        case Mapping():
            inner: Any = [*part.keys(), *part.values()]
        case Collection():
            inner = part
        case _:
            inner = [] if callable(part) else getattr(part, "__dict__", {}).values()
    within |= {id(part)}
    return max(1, sum(length(each, within) for each in inner))


def first_of(kind: type, parts: Iterable[Any]) -> Any:
    return next((part for part in parts if isinstance(part, kind)), None)


def graph_and_number(parts: Sequence[Any]) -> tuple[Any, int | None]:
    """The first graph among the parts, and with it the first integer."""
    graph = first_of(nx.Graph, parts)
    return graph, None if graph is None else first_of(int, parts)


def tables_in(parts: Iterable[Any]) -> list[str]:
    """The parts that are too large for one line of a report."""
    return [str(part.database) for part in parts if isinstance(part, Problem)]


def lines_of(name: str, part: Any) -> list[tuple[str, str]]:
    """Labelled lines of text, cut to size."""
    if not isinstance(part, nx.Graph):
        return [(name, text_of(part))]
    prefix = "" if name == "graph" else f"{name} "
    dash = "→" if part.is_directed() else "–"
    if any(isinstance(node, int) and node < 0 for node in part):
        dash = f" {dash} "  # Or it would run into a minus sign.
    edges = (f"{u!r}{dash}{v!r} {data or ''}".strip() for u, v, data in part.edges(data=True))
    return [
        (f"{prefix}nodes", listed(map(repr, part), len(part))),
        (f"{prefix}edges", listed(edges, part.number_of_edges())),
    ]


def listed(texts: Any, count: int, separator: str = ", ") -> str:
    shown = list(islice(texts, _MOST_ITEMS))
    if count > _MOST_ITEMS:
        shown.append(f"… ({count:,} in all)")
    return separator.join(shown) or "none"


def text_of(part: Any) -> str:
    try:
        text = str(part) if isinstance(part, Problem | Rule | Fraction) else repr(part)
    except ValueError:  # Python refuses to write an integer of over 4,300 digits.
        return f"({type(part).__name__} with too many digits to show)"
    return text if len(text) <= _MOST_CHARACTERS else text[:_MOST_CHARACTERS] + "…"


def data_of(part: Any) -> Any:
    """As JSON data. What JSON cannot hold becomes its text."""
    match part:
        case None | bool() | str():
            return part
        case Integral():
            return int(part) if int(part).bit_length() < _MOST_BITS else hex(int(part))
        case Problem():
            return problem_to_dict(part)
        case Rule():
            return part.to_dict()
        case nx.Graph():
            return {
                "nodes": [label_to_json(node) for node in part],
                "edges": [[label_to_json(u), label_to_json(v)] for u, v in part.edges()],
            }
        case Mapping():
            return {str(key): data_of(value) for key, value in part.items()}
        case set() | frozenset():
            return sorted(map(data_of, part), key=lambda x: (len(str(x)), str(x)))
        case list() | tuple() | range():
            return list(map(data_of, part))
    return str(part)
