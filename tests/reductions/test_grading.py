"""`workbench grade`."""

import csv
import json
import runpy
import sys
from pathlib import Path

import pytest

from reductions.grading import folder, hand_in

GRADE = "grade in --source vertex-cover --target clique --max-nodes 3 --random-graphs 1 --no-growth"
RIGHT = "import networkx as nx\ndef reduction(g, k):\n    return nx.complement(g), len(g) - k\n"
WRONG = RIGHT.replace("len(g) - k", "k")
RAISES = "def reduction(g, k):\n    raise ValueError('<script>x;=1+1\\x1b[2J')\n"


def hand_in_all(**files):
    Path("in").mkdir(exist_ok=True)
    for name, content in files.items():
        Path("in", f"{name}.py").write_bytes(
            content if isinstance(content, bytes) else content.encode()
        )


def marks(place="marks"):
    with Path(place, "marks.csv").open(encoding="utf-8-sig", newline="") as file:
        return {row["name"]: row for row in csv.DictReader(file)}


def test_no_file_costs_another_its_result(cli, monkeypatch):
    monkeypatch.setattr(hand_in, "_LOADING", hand_in._LOADING._replace(seconds=1))
    patches = "import networkx\nnetworkx.complement = None\nopen('litter', 'w')\nprint('noise')\n"
    hand_in_all(
        a_patches=patches + RIGHT,
        binary=b"\x89PNG\x00\xff",
        crashes="import os\nos._exit(7)",
        empty="",
        exits="raise SystemExit",
        named="reduction = 'vertex-cover-to-independent-set'",
        number="reduction = 5",
        right=RIGHT,
        wrong=WRONG,
        **({"hangs": "while True: pass"} if sys.platform == "linux" else {}),
    )
    Path("in/notes.pdf").touch()
    result = cli(GRADE)
    found = marks()
    assert result.status == 0
    assert {name for name, row in found.items() if row["status"] != "error"} == {
        "a_patches",
        "right",
        "wrong",
    }
    assert [found[name]["mark"] for name in ("right", "wrong", "empty")] == ["1", "0", "0"]
    assert "exit status 7" in found["crashes"]["reason"]
    assert "does not define 'reduction'" in found["empty"]["reason"]
    assert "<img" in Path("marks/wrong.html").read_text("utf-8")
    assert {path.stem for path in Path("marks").glob("*.html")} == set(found)
    assert "notes.pdf" in result.err
    assert "all of your rights" in result.err
    assert "noise" not in result.out + result.err
    assert not list(Path().rglob("litter"))


def test_names_and_messages_stay_text(cli):
    name = "=cmd&x" if sys.platform == "win32" else "=cmd<b>\x1b"
    hand_in_all(**{name: RAISES})
    result = cli(GRADE)
    (row,) = marks().values()
    page = Path("marks", f"{name}.html").read_text("utf-8")
    assert row["name"].startswith("'=cmd")
    assert "x;'=1+1" in row["reason"]
    assert "<script" not in page
    assert "cmd<b>" not in page
    assert "\x1b" not in result.out + page + str(row)


def test_it_goes_on_where_it_stopped_and_loses_no_edit(cli, monkeypatch):
    hand_in_all(a=RIGHT, b=WRONG, c=RIGHT)
    entered, enter = [], folder.MarkBook.enter

    def interrupted(book, key, mark):
        enter(book, key, mark)
        raise KeyboardInterrupt

    with monkeypatch.context() as patch:
        patch.setattr(folder.MarkBook, "enter", interrupted)
        assert cli(f"{GRADE} --jobs 1").status == 130
    assert list(marks()) == ["a"]

    task = folder.Task
    monkeypatch.setattr(folder, "Task", lambda *a: entered.append(a[1][0].stem) or task(*a))
    cli(GRADE)
    hand_in_all(b=RIGHT)
    with Path("marks/marks.csv").open("a") as table:
        table.write("my own line\n")
    assert "marks-edited-1.csv" in cli(GRADE).err
    cli(f"{GRADE} --seed 5")
    assert entered == ["b", "c", "b", "a", "b", "c"]
    assert {row["status"] for row in marks().values()} == {"passed"}
    assert [path.name for path in Path("marks").glob("*edited*")] == ["marks-edited-1.csv"]


def test_remarks(cli):
    narrow = (
        "import networkx as nx, reductions\nclass reduction(reductions.KarpReduction):\n"
        "    def assumes(self, g, k): return len(g) > 1\n"
        "    def construct(self, g, k): return nx.complement(g), len(g) - k\n"
    )
    borrowed = "from reductions import route\nreduction = route('vertex-cover', 'clique').construct"
    hand_in_all(narrow=narrow, borrowed=borrowed, corner=RIGHT.replace("- k", "- k + 0 * max(g)"))
    rows = {row["name"]: row for row in cli(f"{GRADE} --json -o out").json["marks"]}
    assert "`assumes` leaves out 3 of" in rows["narrow"]["remarks"][0]
    assert rows["borrowed"]["remarks"] == ["it uses reductions that come with the workbench"]
    assert rows["corner"]["remarks"] == ["only corner cases were found to fail"]


@pytest.mark.parametrize("forks", [True, False])
def test_the_lecturers_own_problem(cli, monkeypatch, forks):
    monkeypatch.setattr("workbench.processes.supervisor.FORKS_ARE_SAFE", forks)
    sheet = (
        "from reductions import *\nclass Cover(GraphProblem):\n    def clauses(self, g, k):\n"
        "        return [at_most(k, g), *g.edges]\n"
    )
    hand_in_all(sheet=sheet, right=RIGHT)
    cli(GRADE.replace("vertex-cover", "in/sheet.py:Cover"))
    assert {name: row["status"] for name, row in marks().items()} == {"right": "passed"}


def test_gradescope(cli):
    hand_in_all(student=WRONG)
    assert cli(f"{GRADE} --gradescope results.json").status == 0
    results = json.loads(Path("results.json").read_text())
    assert (results["score"], results["tests"][0]["max_score"]) == (0, 1)
    assert {results[key] for key in results if key.endswith("_format")} == {"text"}
    assert {test["status"] for test in results["tests"]} == {"failed"}
    assert "Smallest counterexample" in results["tests"][0]["output"]
    assert not Path("marks").exists()

    hand_in_all(student=RIGHT)
    assert cli(f"{GRADE} --gradescope -").json["score"] == 1
    hand_in_all(second=RIGHT)
    assert cli(f"{GRADE} --gradescope results.json").status == 2
    assert "exactly one .py file" in Path("results.json").read_text()


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("grade nowhere", "cannot read the folder nowhere"),
        ("grade .", "there is no .py file"),
        ("grade in --source sudoku", "there is no problem 'sudoku'"),
        ("grade in --max-nodes 9", "at most 7"),
        ("grade in --source 3-sat --target sat -o in/a.py/x", "cannot make the folder"),
    ],
)
def test_a_slip_of_the_lecturers_is_one_error(cli, line, message):
    hand_in_all(a=RIGHT)
    result = cli(line)
    assert (result.status, message in result.err) == (2, True), result.err


def test_the_example_script_calls_the_command(cli, monkeypatch):
    hand_in_all(a=RIGHT)
    monkeypatch.setattr(sys, "argv", GRADE.split())
    with pytest.raises(SystemExit):
        runpy.run_path(Path(__file__).parents[2] / "docs/examples/grade.py", run_name="__main__")
    assert marks()["a"]["status"] == "passed"


def test_where_the_problem_may_be_at_fault_the_mark_is_left_open(cli):
    Path("mine.py").write_text("class Third:\n    def judge(self, g, k): return g.typo\n")
    hand_in_all(right=RIGHT)
    cli(GRADE.replace("clique", "mine.py:Third"))
    assert (marks()["right"]["status"], marks()["right"]["mark"]) == ("error", "")
    assert "It became" in Path("marks/right.html").read_text("utf-8")
