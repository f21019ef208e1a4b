import json
from fractions import Fraction
from pathlib import Path

import pytest

import reductions
from tests.tables import edge_problems
from workbench import Database, Gain, InputError, Laplace, Problem, read_problem, write_problem
from workbench.formats.output import write_text

SAMPLES = Path(__file__).parents[1] / "samples"
STORED = Problem(
    Database.from_rows(
        [("x", 0.5, True), ("1/3", Fraction(1, 3), None), (None, 2, True)],
        ["a", "b", "c"],
        numeric=["b"],
        domains={"a": ["x", "1/3", "unseen"]},
    ),
    Gain("1/3"),
    2,
    "1/10",
    {Laplace(3): "1/2"},
    head="c",
    positive=True,
)


def test_version_1_opens_whole():
    assert read_problem(SAMPLES / "instance-v1.json") == STORED
    instance = reductions.read_reduced(SAMPLES / "reduced-v1.json")
    assert (instance.reduction, instance.k) == (reductions.get("3.5-gain", theta="1/3"), 3)
    assert sorted(map(sorted, instance.graph.edges)) == [
        ["a", "b"],
        ["a", "c"],
        ["b", "c"],
        ["c", "d"],
    ]


def test_any_problem_survives_a_file(tmp_path):
    for problem, _ in (case for seed in range(60) for case in edge_problems(seed)):
        write_problem(problem, tmp_path / "p.json")
        assert read_problem(tmp_path / "p.json") == problem


def test_a_newer_version_is_refused(saved):
    document = json.loads((SAMPLES / "instance-v1.json").read_text()) | {"version": 2}
    with pytest.raises(InputError, match="version 2 is newer"):
        read_problem(saved(json.dumps(document), "p.json"))


def test_a_failed_write_keeps_the_old_file(tmp_path):
    def parts():
        yield "half"
        raise KeyboardInterrupt

    write_text(tmp_path / "f", ["old"])
    with pytest.raises(KeyboardInterrupt):
        write_text(tmp_path / "f", parts())
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("f", "old")]
