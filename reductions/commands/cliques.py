"""`workbench clique`."""

import threading
from typing import TYPE_CHECKING, Annotated

from typer import Option

import reductions
from reductions.commands.options import (
    Parameters,
    Theorem,
    labels_as_json,
    labels_as_text,
)
from workbench import InputError
from workbench.cli.console import (
    FAILED,
    INTERRUPTED,
    UNKNOWN,
    even_if_interrupted,
    leave_if,
    show,
)
from workbench.cli.files import GraphFile
from workbench.cli.groups import Jobs, Json, Method, Timeout, grouped
from workbench.model.rule import brief
from workbench.model.text import counted, grid, seconds_text

if TYPE_CHECKING:
    from reductions.cliques import CliqueAnswer
    from reductions.problems.simple_graphs import Graph, Node


@grouped
def clique(
    *,
    k: Annotated[int | None, Option("-k", "--k", help="The size. Default: the largest.")] = None,
    theorem: Theorem = "3.1",
    parameters: Parameters,
    method: Method = "auto",
    timeout: Timeout = None,
    jobs: Jobs = None,
    check: Annotated[
        float, Option(metavar="SECONDS", help="How long networkx may take: 0 skips it, inf waits.")
    ] = 2,
    as_json: Json = False,
    source: GraphFile,
) -> None:
    """Find a clique by way of a database and a rule, then compare with networkx."""
    if not check >= 0:
        raise InputError(f"--check must be 0 or more seconds, not {check}")
    reduction, graph = parameters.of(theorem), source.read().graph
    found, interrupted = even_if_interrupted(
        lambda: reductions.find_clique(graph, k, reduction, method, timeout, jobs=jobs)
    )
    if not as_json:
        show(None, grid(_clique_lines(found, theorem, largest=k is None), align="<"), as_json)

    agrees, why = None, "interrupted" if interrupted else "there is no proved answer"
    if found.verdict != "unknown" and not interrupted:
        seconds = check if timeout is None else min(check, max(0.5, timeout - found.seconds))
        why = f"it needs over {seconds_text(seconds)}; see --check" if check else "--check is 0"
        try:
            agrees = _judge(graph, k, found.clique, seconds)
        except KeyboardInterrupt:
            interrupted, why = True, "interrupted"

    database = found.instance.problem.database
    data = {
        "verdict": found.verdict,
        "clique": labels_as_json(found.clique),
        "bound": found.bound,
        "nodes": len(graph),
        "edges": graph.number_of_edges(),
        "networkx_agrees": agrees,
        "k": found.instance.k,
        "theorem": theorem,
        "database": {"rows": len(database), "attributes": len(database.attributes)},
        "notes": list(found.instance.notes),
        "seconds": round(found.seconds, 6),
        "answer": found.answer.to_dict() if as_json else None,
    }
    verdicts = {True: "agrees", False: "DISAGREES", None: f"not compared: {why}"}
    show(data, f"networkx  {verdicts[agrees]}", as_json)
    leave_if(interrupted, INTERRUPTED)
    leave_if(agrees is False, FAILED)
    leave_if(found.verdict == "unknown", UNKNOWN)


def _clique_lines(found: "CliqueAnswer", theorem: str, largest: bool) -> list[tuple[str, str]]:
    graph, problem = found.instance.graph, found.instance.problem
    rows, attributes = len(problem.database), len(problem.database.attributes)
    still_open = (
        " whether there is a larger clique" if found.verdict != found.answer.verdict else ""
    )
    effort = f"{found.answer.method}, {seconds_text(found.seconds)}"
    lines = [
        ("graph", f"{len(graph):,} nodes, {graph.number_of_edges():,} edges"),
        ("database", f"{rows:,} rows × {attributes:,} attributes, by Theorem {theorem}"),
        *(("", each) for each in found.instance.notes),
        ("question", f"size ≥ {problem.k} and {problem.index} ≥ {problem.s}"),
        ("verdict", f"{found.verdict.upper()}{still_open} ({effort})"),
    ]
    if found.answer.rule is not None and found.clique is not None:
        lines.append(("rule", brief(found.answer.rule)))
        size = counted(len(found.clique), "node")
        if largest:
            size += ", a largest" if found.verdict == "yes" else ", the largest so far"
        lines.append(("clique", f"{labels_as_text(found.clique)} ({size})"))
    elif found.verdict == "unknown":
        lines.append(("clique", "none found yet"))
    if found.verdict == "unknown" and found.bound is not None:
        lines.append(("bound", f"no clique has more than {found.bound:,} nodes"))
    return lines


def _judge(
    graph: "Graph", k: int | None, found: "list[Node] | None", seconds: float
) -> bool | None:
    """Does networkx agree? None if it needs more than `seconds`."""
    from reductions.problems.simple_graphs import clique_number, is_clique

    if found is not None and not (is_clique(graph, found) and len(found) >= (k or 0)):
        return False
    if found is not None and k is not None:
        return True
    omega: list[int] = []
    judge = threading.Thread(target=lambda: omega.append(clique_number(graph)), daemon=True)
    if seconds:
        judge.start()
        judge.join(min(seconds, threading.TIMEOUT_MAX))
    if not omega:
        return None
    return omega[0] == len(found or ()) if k is None else omega[0] < k
