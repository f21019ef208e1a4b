"""Every notebook is handed out, runs alone, and is stored fit to read."""

import re
from html import unescape
from pathlib import Path

import nbformat
import pytest
from refresh import NOTEBOOKS, executed

from reductions.course import check
from reductions.course.exercises import EXERCISES
from reductions.course.exercises.marking import PROOFS

every_notebook = pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)


def sentences(notebook):
    """What each cell prints or shows, without markup, pictures and times."""
    for cell in notebook.cells:
        outputs = cell.get("outputs", ())
        text = "".join(o.get("text", "") + o.get("data", {}).get("text/html", "") for o in outputs)
        yield re.sub(r"<[^>]*>", "", text)


# These sweep over all small graphs, or run solvers and experiments.
@pytest.mark.parametrize(
    "path",
    [
        pytest.param(p, marks=[pytest.mark.sweep] if p.name[0] not in "16" else [])
        for p in NOTEBOOKS
    ],
    ids=lambda path: path.stem,
)
def test_a_notebook_runs_alone_and_finds_the_faults_that_its_text_explains(path, tmp_path):
    copy = tmp_path / path.name
    copy.write_bytes(path.read_bytes())
    fresh, stored = (list(sentences(each)) for each in (executed(copy), nbformat.read(path, 4)))
    assert not [text for text in fresh if "Warning" in text]
    verdict = re.compile(r"\b(holds|broken .*|PASSED|FAILED|To do|Not yet|YES|NO)\b")
    assert [m and m[0] for m in map(verdict.search, fresh)] == [
        m and m[0] for m in map(verdict.search, stored)
    ]


@every_notebook
def test_a_notebook_is_stored_with_its_outputs(path):
    text = path.read_text("utf-8")
    code = [cell for cell in nbformat.reads(text, 4).cells if cell.cell_type == "code"]
    assert [cell.execution_count for cell in code] == list(range(1, len(code) + 1))
    assert "image/png" in text
    assert len(text.encode()) < 600_000
    assert str(Path(__file__).parents[2]) not in text
    assert not re.search(r"/(home|root|tmp|Users)/", re.sub(r"[A-Za-z0-9+/]{200,}", "", text))


def test_every_exercise_is_set():
    text = "".join(path.read_text("utf-8") for path in NOTEBOOKS)
    assert set(re.findall(r'check\(\\"(\d\.\d)', text)) == {*EXERCISES}
    assert set(re.findall(r"(\d\.\d) \(prove\)", text)) == {*PROOFS}


def test_no_output_answers_the_first_exercise():
    shown = " ".join(map(unescape, sentences(nbformat.read(NOTEBOOKS[1], 4))))
    assert "⇒ species = Chinstrap" not in shown
    assert not check("1.1", "species = Gentoo ∧ island = Biscoe ⇒ sex = male")


def test_the_course_is_handed_out_and_no_work_is_lost(cli):
    assert cli("course --json", "my course").json["written"] == [path.name for path in NOTEBOOKS]
    mine = Path("my course", NOTEBOOKS[2].name)
    mine.write_text("my answers")
    Path("my course", NOTEBOOKS[0].name).unlink()
    assert cli("course --json", "my course").json["written"] == [NOTEBOOKS[0].name]
    assert mine.read_text() == "my answers"
    assert cli("course", mine).status == 2
