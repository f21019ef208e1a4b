"""`workbench reduce` and `workbench recover`."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

import reductions
from reductions.commands.options import (
    Parameters,
    Theorem,
    labels_as_json,
    labels_as_text,
)
from workbench import InputError, Rule, write_csv
from workbench.cli.console import announce, note, show
from workbench.cli.files import GraphFile
from workbench.cli.groups import Json, Output, grouped
from workbench.formats.graphs.dimacs import write_dimacs
from workbench.formats.instance import parse_json
from workbench.formats.output import is_stdout, refuse_to_overwrite
from workbench.formats.source import Source
from workbench.model.text import grid


@grouped
def reduce(
    *,
    k: Annotated[int, Option("-k", "--k", help="The size of the clique.")],
    output: Output,
    theorem: Theorem = "3.1",
    parameters: Parameters,
    as_json: Json = False,
    source: GraphFile,
) -> None:
    """Write a graph's database, as a .json instance file or a .csv table. Standard output gets
    the instance file."""
    if output.suffix.lower() not in (".json", ".csv") and not is_stdout(output):
        raise InputError(f"{output} must end in .json (an instance file) or .csv (the table)")
    refuse_to_overwrite(source.file, output)
    instance = parameters.of(theorem).reduce(source.read().graph, k)
    problem = instance.problem
    if output.suffix.lower() == ".csv":
        write_csv(problem.database, output)
        flags = ["--format table", f"-k {problem.k}", f"--{problem.index.name} {problem.s}"]
        flags += [f"--{key} {value}" for key, value in vars(problem.index).items()]
        note([f"CSV holds the table only; ask it with: workbench solve {output} {' '.join(flags)}"])
    else:
        reductions.write_reduced(instance, output)
    data = {"file": str(output), "theorem": theorem, "rows": len(problem.database)}
    data |= {"attributes": len(problem.database.attributes), "index": problem.index.name}
    data |= {"k": problem.k, "s": str(problem.s), "notes": list(instance.notes)}
    show(data, "\n".join([f"wrote {output}", str(problem), *instance.notes]), as_json, output)


def recover(
    file: Annotated[str, Argument(metavar="INSTANCE", help="A file from `workbench reduce`.")],
    answer: Annotated[
        str | None, Option(metavar="FILE", help="What `solve --json` printed, or a rule as text.")
    ] = None,
    output: Annotated[Path | None, Option("-o", "--output", help="Write a DIMACS graph.")] = None,
    as_json: Json = False,
) -> None:
    """Read the graph back from an instance's table, and the clique from an answer."""
    instance = reductions.read_reduced(file)
    graph = instance.graph
    announce(f"read as an instance file, of the reduction {instance.reduction.name}")
    rule = None if answer is None else _rule_in(Source.open(answer))
    found = None if rule is None else instance.clique_from(rule)
    if output is not None:
        refuse_to_overwrite(file, output)
        write_dimacs(graph, output)
    data = {
        "theorem": instance.reduction.name,
        "k": instance.k,
        "nodes": len(graph),
        "edges": graph.number_of_edges(),
        "clique": labels_as_json(found),
        "graph": {
            "nodes": labels_as_json(list(graph)),
            "edges": [labels_as_json(e) for e in graph.edges()],
        },
    }
    edges = [f"{u}–{v}" for u, v in graph.edges()]
    lines = [
        ("theorem", instance.reduction.name),
        ("graph", f"{len(graph):,} nodes, {len(edges):,} edges"),
        (
            "edges",
            labels_as_text(edges[:12])
            + (", … (--json or -o gives all)" if len(edges) > 12 else ""),
        ),
        ("k", str(instance.k)),
    ]
    if answer is not None:
        lines.append(
            ("clique", "none: the answer has no rule" if found is None else labels_as_text(found))
        )
    show(data, grid(lines, align="<"), as_json, output)


def _rule_in(source: Source) -> Rule | None:
    with source.named_in_errors():
        if not source.text.lstrip().startswith("{"):
            printed = [line[4:] for _, line in source.lines() if line.startswith("rule  ")]
            return Rule.parse(printed[0] if printed else source.text.strip())
        data = parse_json(source)
        match data.get("answer", data):
            case {"verdict": _, "rule": rule}:
                return None if rule is None else Rule.from_dict(rule)
            case other:
                return Rule.from_dict(other)
