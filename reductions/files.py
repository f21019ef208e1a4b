"""Instance files that remember their reduction and the graph's own labels."""

import networkx as nx

from reductions.problems.simple_graphs import ordered_nodes
from reductions.reduction import Instance
from reductions.registry import NAMES, construction_of
from reductions.theorems.construction import Construction
from workbench import InputError
from workbench.formats.instance import (
    label_from_json,
    label_to_json,
    parse_instance,
    write_instance,
)
from workbench.formats.source import PathLike, Source
from workbench.model.values import natural


def write_reduced(instance: Instance, path: PathLike) -> None:
    """Save an instance of one of the paper's reductions. The edges are stored in the table alone.

    Labels that are integers, text or tuples of those come back as they were, others as text.
    """
    reduction = instance.reduction
    if not isinstance(reduction, Construction) or reduction.name not in NAMES:
        raise InputError("only the paper's reductions can be saved; use workbench.write_problem")
    labels = [label_to_json(node) for node in ordered_nodes(instance.graph)]
    back = list(map(label_from_json, labels))
    if ordered_nodes(nx.empty_graph(back)) != back:
        raise InputError("as text, these labels would merge or change order; relabel the graph")
    origin = {"name": reduction.name, "parameters": reduction.parameters}
    write_instance(path, instance.problem, reduction=origin | {"k": instance.k, "nodes": labels})


def read_reduced(path: PathLike) -> Instance:
    """The instance that `write_reduced` saved, with its graph recovered from the table."""
    source = Source.open(path)
    problem, document = parse_instance(source)
    match document.get("reduction"):
        case {"name": str(name), "parameters": dict(parameters), "k": k, "nodes": list(nodes)}:
            with source.named_in_errors():
                reduction = construction_of(
                    name, **{key: v for key, v in parameters.items() if key != "name"}
                )
                numbered, _ = reduction.recover(problem)
                labels = list(dict.fromkeys(map(label_from_json, nodes)))
                if len(labels) != len(numbered):
                    raise InputError(f"it has {len(labels)} labels for {len(numbered)} nodes")
                graph = nx.empty_graph(labels)
                graph.add_edges_from((labels[u - 1], labels[v - 1]) for u, v in numbered.edges())
                instance = reduction.reduce(graph, natural(k, "k", 1))
                if instance.problem != problem:
                    raise InputError("its k and its nodes do not match its table")
                return instance
    raise source.error("this instance was not made by a reduction, so it has no graph")
