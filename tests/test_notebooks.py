"""The course: every notebook runs, is stored fit to read, and has exercises that judge rightly."""

import re
from pathlib import Path

import nbformat
import pytest
from course import check
from course.exercises import EXERCISES
from refresh import NOTEBOOKS, executed
from solutions.worked import SOLUTIONS

import reductions
from workbench import Laplace, Problem

every_notebook = pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)


def lenient(graph, k):
    problem = reductions.get("3.4").reduce(graph, k).problem
    return Problem(problem.database, Laplace(2), problem.k, "1/2")


WRONG = {
    "1.1": ("sex = male & year in [2008, 2009] => species = Adelie", "confidence is"),
    "1.2": (lambda both, body, h: (both + 1) / (body + h), "0, 0, 3"),
    "2.1": ("I3 = 1 & I5 = 1 => I6 = 1", "triangle [1, 2, 4]"),
    "2.2": (lambda n, m: 2 * m + n, "3, 0"),
    "3.1": (lambda variables: [variables], "forbid just []"),
    "3.2": (lambda graph: graph.edges, "think again"),
    "4.1": ([[0, 0, 0], [1, 1, 1]], "has confidence 1"),
    "4.2": (lambda b: 1000 / b, "b = 10"),
    "5.1": (lambda row, guess: [j for j in range(len(row)) if guess >> j & 1], "None, 1, None, 1"),
    "5.2": (1_000_000, "too many"),
    "6.1": (lambda n, t: (0, 0), "n = 2 and t = 1"),
    "6.2": (lambda m, n, k: 1 / 0, "ZeroDivisionError"),
    "7.1": ([["a", "b"], ["c"]], "both say yes"),
    "7.2": (lenient, "no-to-no"),
}


@every_notebook
def test_a_notebook_runs(path):
    outputs = [output for cell in executed(path).cells for output in cell.get("outputs", ())]
    assert outputs
    assert not [output.text for output in outputs if "Warning" in output.get("text", "")]


@every_notebook
def test_a_notebook_is_stored_with_its_outputs(path):
    text = path.read_text()
    code = [cell for cell in nbformat.reads(text, 4).cells if cell.cell_type == "code"]
    assert [cell.execution_count for cell in code] == list(range(1, len(code) + 1))
    assert "image/png" in text
    assert len(text.encode()) < 600_000
    assert str(Path(__file__).parents[1]) not in text
    assert not re.search(r"/(home|root|tmp|Users)/", re.sub(r"[A-Za-z0-9+/]{200,}", "", text))


def test_every_exercise_is_set_and_solved():
    asked = {n for path in NOTEBOOKS for n in re.findall(r'check\(\\"(\d\.\d)', path.read_text())}
    assert asked == set(EXERCISES) == set(SOLUTIONS) == set(WRONG)


@pytest.mark.parametrize("number", EXERCISES)
def test_an_exercise_takes_the_solution_and_explains_a_mistake(number):
    assert repr(check(number, SOLUTIONS[number])) == "Right."
    answer, explanation = WRONG[number]
    assert explanation in repr(check(number, answer))
    assert "Hint" in check(number, answer)._repr_html_()
