"""The commands about graphs, added to `workbench` through its entry point.

The rest of this package is imported only once a command runs, so that `--help` is quick.
"""

import threading
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from typer import Argument, Option, Typer

import reductions
from workbench import InputError, Rule, read_graph, write_csv
from workbench.cli.console import FAILED, UNKNOWN, leave, note, show
from workbench.cli.groups import (
    Encoding,
    Header,
    Json,
    Method,
    Output,
    Separator,
    Timeout,
    grouped,
)
from workbench.cli.scripts import run_script
from workbench.formats.graphs import write_dimacs
from workbench.formats.instance import label_to_json, parse_json
from workbench.formats.output import refuse_to_overwrite
from workbench.formats.source import Source
from workbench.model.rule import brief
from workbench.model.text import grid, printable

if TYPE_CHECKING:
    from reductions.construction import Construction
    from reductions.graphs import Graph, Node

Theorem = Annotated[
    str, Option(help="3.1, 3.2, 3.4, 3.5-gain, 3.5-laplace, 3.6-gain, 3.6-laplace or 6.1.")
]


def register(app: Typer) -> None:
    for command in (clique, reduce, recover, verify):
        app.command()(command)


@dataclass
class GraphFile:
    file: Annotated[
        str,
        Argument(metavar="GRAPH", help="A file, - for standard input, or a name such as karate."),
    ]
    format: Annotated[
        str | None,
        Option(help="dimacs, dimacs-binary, edges, graph6, gml, graphml or mtx. Default: guessed."),
    ] = None
    index: Annotated[int | None, Option("--graph", help="Which graph of the file, from 1.")] = None
    header: Header = None
    separator: Separator = None
    encoding: Encoding = None

    def read(self) -> "Graph":
        return read_graph(self.file, **{k: v for k, v in vars(self).items() if k != "file"})


@dataclass
class Parameters:
    theta: Annotated[str | None, Option(metavar="T", help="θ for gain. Default: 1/2.")] = None
    h: Annotated[int | None, Option("--h", help="h for laplace. Default: 2.")] = None
    s: Annotated[str | None, Option("--s", help="The fixed support of 6.1. Default: 1/2.")] = None
    as_printed: Annotated[
        bool, Option("--as-printed", help="The paper to the letter: no repair, no padding.")
    ] = False

    def of(self, name: str) -> "Construction":
        return reductions.get(name, **{k: v for k, v in vars(self).items() if v is not None})


@grouped
def clique(
    *,
    k: Annotated[int | None, Option("-k", "--k", help="The size. Default: the largest.")] = None,
    theorem: Theorem = "3.1",
    parameters: Parameters,
    method: Method = "auto",
    timeout: Timeout = None,
    as_json: Json = False,
    source: GraphFile,
) -> None:
    """Find a clique by way of a database and a rule, then compare with networkx."""
    reduction, graph = parameters.of(theorem), source.read()
    found = reductions.find_clique(graph, k, reduction, method, timeout)
    note(found.instance.notes)
    left = None if timeout is None else max(1.0, timeout - found.seconds)
    agrees = None if found.verdict == "unknown" else _judge(graph, k, found.clique, left)

    problem = found.instance.problem
    rows, attributes = len(problem.database), len(problem.database.attributes)
    data = {
        "verdict": found.verdict,
        "clique": _labels(found.clique),
        "nodes": len(graph),
        "edges": graph.number_of_edges(),
        "networkx_agrees": agrees,
        "k": found.instance.k,
        "theorem": theorem,
        "database": {"rows": rows, "attributes": attributes},
        "seconds": round(found.seconds, 6),
        "answer": found.answer.to_dict(),
    }
    lines = [
        ("graph", f"{len(graph):,} nodes, {graph.number_of_edges():,} edges"),
        ("database", f"{rows:,} rows × {attributes:,} attributes, by Theorem {theorem}"),
        ("question", f"size ≥ {problem.k} and {problem.index} ≥ {problem.s}"),
        ("verdict", f"{found.verdict.upper()} ({found.answer.method}, {found.seconds:.3g} s)"),
    ]
    if found.answer.rule is not None and found.clique is not None:
        rank = "" if k else ", a largest" if found.verdict == "yes" else ", the largest so far"
        lines.append(("rule", brief(found.answer.rule)))
        lines.append(("clique", f"{_text(found.clique)} ({len(found.clique)} nodes{rank})"))
    verdicts = {True: "agrees", False: "DISAGREES", None: "not compared: time ran out"}
    show(data, grid([*lines, ("networkx", verdicts[agrees])], align="<"), as_json)
    leave(FAILED if agrees is False else UNKNOWN * (found.verdict == "unknown"))


def _judge(
    graph: "Graph", k: int | None, found: "list[Node] | None", seconds: float | None
) -> bool | None:
    """Does networkx agree? None if it needs more than `seconds`."""
    from reductions.graphs import clique_number, is_clique

    if found is not None and not (is_clique(graph, found) and len(found) >= (k or 0)):
        return False
    if found is not None and k is not None:
        return True
    omega: list[int] = []
    judge = threading.Thread(target=lambda: omega.append(clique_number(graph)), daemon=True)
    judge.start()
    judge.join(None if seconds is None else min(seconds, threading.TIMEOUT_MAX))
    if not omega:
        return None
    return omega[0] == len(found or ()) if k is None else omega[0] < k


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
    """Write a graph's database, as a .json instance file or a .csv table."""
    if output.suffix.lower() not in (".json", ".csv"):
        raise InputError(f"{output} must end in .json (an instance file) or .csv (the table)")
    refuse_to_overwrite(source.file, output)
    instance = parameters.of(theorem).reduce(source.read(), k)
    note(instance.notes)
    problem = instance.problem
    if output.suffix.lower() == ".csv":
        write_csv(problem.database, output)
        flags = [f"-k {problem.k}", f"--{problem.index.name} {problem.s}"]
        flags += [f"--{key} {value}" for key, value in vars(problem.index).items()]
        note([f"CSV holds the table only; ask it with: workbench solve {output} {' '.join(flags)}"])
    else:
        reductions.write_reduced(instance, output)
    data = {"file": str(output), "theorem": theorem, "rows": len(problem.database)}
    data |= {"attributes": len(problem.database.attributes), "index": problem.index.name}
    show(data | {"k": problem.k, "s": str(problem.s)}, f"wrote {output}\n{problem}", as_json)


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
        "clique": _labels(found),
        "graph": {"nodes": _labels(list(graph)), "edges": [_labels(e) for e in graph.edges()]},
    }
    edges = [f"{u}–{v}" for u, v in graph.edges()]
    lines = [
        ("theorem", instance.reduction.name),
        ("graph", f"{len(graph):,} nodes, {len(edges):,} edges"),
        ("edges", _text(edges[:12]) + ", … (--json or -o gives all)" * (len(edges) > 12)),
        ("k", str(instance.k)),
    ]
    if answer is not None:
        lines.append(("clique", "none: the answer has no rule" if found is None else _text(found)))
    show(data, grid(lines, align="<"), as_json)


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


@grouped
def verify(
    *,
    name: Annotated[
        str | None, Argument(metavar="[NAME | FILE.py:NAME]", help="Default: all of the paper's.")
    ] = None,
    max_nodes: Annotated[int, Option(help="Try every graph up to this size; at most 7.")] = 6,
    random_graphs: Annotated[int, Option(help="How many larger graphs to try.")] = 30,
    seed: int = 0,
    parameters: Parameters,
    method: Method = "auto",
    timeout: Annotated[float | None, Option(metavar="SECONDS", help="For each reduction.")] = None,
    jobs: Annotated[int | None, Option(help="Processes. Default: all cores.")] = None,
    as_json: Json = False,
) -> None:
    """Check a reduction against networkx, and show the smallest counterexample."""
    chosen: list[Any]
    if name is not None and ".py" in name:
        path, _, attribute = name.rpartition(":")
        if not path.endswith(".py"):
            raise InputError(f"name the reduction in the file, as in {name}:my_reduction")
        chosen = [run_script(path, attribute)]
    else:
        chosen = [parameters.of(each) for each in ([name] if name else reductions.NAMES)]
    reports = []
    for each in chosen:
        reports.append(
            reductions.verify(
                each,
                max_nodes,
                as_printed=parameters.as_printed,
                random_graphs=random_graphs,
                seed=seed,
                method=method,
                timeout=timeout,
                jobs=jobs,
            )
        )
        if not as_json:
            show(None, f"{reports[-1]}\n", as_json)
    if as_json:
        data = [report.to_dict() for report in reports]
        show(data[0] if name else {"ok": all(reports), "reports": data}, "", as_json)
    # Seeing no YES or no NO case is a failed check; running out of time is not knowing.
    failed = any(r.counterexamples or not (r.ok or r.timed_out) for r in reports)
    leave(FAILED if failed else UNKNOWN * (not all(reports)))


def _labels(nodes: "list[Node] | None") -> list[Any] | None:
    return None if nodes is None else [label_to_json(node) for node in nodes]


def _text(nodes: "list[Any]") -> str:
    return ", ".join(printable(str(node)) for node in nodes)
