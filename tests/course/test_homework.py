"""The lecturer's sheets: the model answer passes, and the usual mistake does not."""

import re
import runpy
import shutil
from pathlib import Path

import networkx as nx
import pytest
from solutions.homework import sheet_3

import reductions

ROOT = Path(__file__).parents[2]
COMMANDS = re.findall(
    r"> Check your file: `workbench (.*)`", (ROOT / "docs/teaching.md").read_text()
)


@pytest.mark.sweep
@pytest.mark.parametrize("sheet", [1, 2, 3])
def test_the_answer_passes_the_command_on_its_sheet(sheet, cli):
    shutil.copy(ROOT / f"notebooks/solutions/homework/sheet_{sheet}.py", "mine.py")
    shutil.copy(ROOT / "docs/examples/triangles.py", ".")
    result = cli(COMMANDS[sheet - 1])
    assert (result.status, "PASSED" in result.out) == (0, True)


def rounding_down(numbers):
    return numbers, sum(numbers) // 2


def one_node_for_all(graph, k):
    return nx.compose(graph, nx.Graph((v, "new") for v in graph)), k


def by_the_highest_variable(clauses):
    highest = max(abs(x) for clause in clauses for x in clause)
    return sheet_3.reduction(clauses)[0], highest + 2 * len(clauses)


@pytest.mark.parametrize(
    ("mistake", "source", "target"),
    [
        (rounding_down, "partition", "subset-sum"),
        (one_node_for_all, "vertex-cover", None),
        (by_the_highest_variable, "exact-3-sat", "vertex-cover"),
    ],
)
def test_the_usual_mistake_is_caught(mistake, source, target):
    target = target or runpy.run_path(str(ROOT / "docs/examples/triangles.py"))["TriangleCover"]
    report = reductions.verify(mistake, source=source, target=target, growth=False)
    assert report.counterexample.obligation == "no-to-no"
