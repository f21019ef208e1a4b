"""Programs written against a release keep working, and its pickles open."""

import json
import pickle
from fractions import Fraction
from importlib import import_module
from pathlib import Path

import pytest

import reductions
from tests import surface
from workbench import classify, solve
from workbench.experiments import fit
from workbench.experiments.storing.fingerprint import fingerprint

SAMPLES = Path(__file__).parent / "samples"
RELEASES = [json.loads(path.read_text()) for path in sorted(SAMPLES.glob("surface-*.json"))]


def still_accepts(old, new):
    """Does every call of the old signature mean the same to the new one?"""
    positional = [p for p in old if p[1].startswith("POSITIONAL")]
    in_place = [p[0] for p in new[: len(positional)]] == [p[0] for p in positional]
    kept = all(p in new or (p[2] is None and p[:2] in [q[:2] for q in new]) for p in old)
    added = [p for p in new if p[0] not in [q[0] for q in old]]
    return in_place and kept and all(p[2] is not None or "VAR" in p[1] for p in added)


@pytest.mark.parametrize(
    ("new", "accepted"),
    [
        (lambda a, b=1, c=2, *, d=3: 0, True),
        (lambda a=0, b=1: 0, True),
        (lambda a, c=2, b=1: 0, False),
        (lambda a, b=2: 0, False),
        (lambda a, *, b=1: 0, False),
        (lambda a, b=1, *, c: 0, False),
    ],
)
def test_which_changes_break_a_call(new, accepted):
    assert still_accepts(surface.parameters(lambda a, b=1: 0), surface.parameters(new)) == accepted


def test_names_and_signatures():
    today = surface.names()
    for name, old in (item for release in RELEASES for item in release["names"].items()):
        assert name in today
        assert old is None or still_accepts(old, today[name]), name


def test_flags():
    today = surface.flags()
    for release in RELEASES:
        assert {flag: today.get(flag) for flag in release["flags"]} == release["flags"]
        commands = {flag.split()[0] for flag in release["flags"]}
        added = [f for f in today if f not in release["flags"] and f.split()[0] in commands]
        assert [flag for flag in added if today[flag][0]] == []


@pytest.mark.sweep
def test_json_keys():
    today = surface.json_keys()
    for line, old in (item for release in RELEASES for item in release["json_keys"].items()):
        assert set(old) - set(today[line]) == set(), line


def test_pickles_of_3dd2067():
    problem, longest, refuted, classified, clique = pickle.loads(
        (SAMPLES / "model-3dd2067.pickle").read_bytes()
    )
    assert list(problem.database.rows())[1] == ("x", Fraction(5, 2), None)
    assert (solve(problem).verdict, classify(problem)) == ("yes", classified)
    assert problem.is_solved_by(longest.rule)
    assert (longest.to_dict()["size"], "proved" in str(longest)) == (2, True)
    assert (refuted.to_dict()["proof"]["checked"], "checked by" in str(refuted)) == (True, True)
    assert clique.instance.clique_from(clique.answer.rule) == clique.clique == [0, 1, 2]
    assert "YES" in clique._repr_html_()


def test_pickles_of_d0e9550():
    report, chain, instance, found, experiment, results, top = pickle.loads(
        (SAMPLES / "objects-d0e9550.pickle").read_bytes()
    )
    assert (report.status, "x1@1" in str(report), "<img" in report._repr_html_()) == (
        "failed",
        True,
        True,
    )
    assert report.links[0].to_dict()["growth"]["rungs"][0]["size"] == 4
    assert chain.backward([(1,)], solve(chain.construct([(1,)])).rule) == {1: True}
    assert instance.clique_from(solve(instance.problem).rule) in ([0, 1], [1, 2])
    assert (str(found), found.to_dict()["misses"]) == ("polynomial: n^2.00 (2 to 2)", {})
    assert (list(experiment.sizes), len(results.to_frame())) == ([8, 16], 4)
    assert "tea ⇒ milk" in str(top)


@pytest.mark.parametrize(
    ("module", "name"),
    [
        ("reductions.classics", "ThreeSatToClique"),
        ("reductions.construction", "Construction"),
        ("reductions.display", "linked_view"),
        ("reductions.tables", "Rows"),
        ("workbench.experiments.style", "save"),
        ("workbench.solvers.decision", "solve"),
    ],
)
def test_former_paths(module, name):
    assert getattr(import_module(module), name).__name__ == name


def test_moving_a_function_has_not_changed_its_fingerprint():
    """As d0e9550 gives it. Otherwise stored experiments would refuse to go on."""
    methods = reductions.get("3.2").construct, reductions.get("3-sat-to-clique").construct
    assert fingerprint(*methods, fit) == "35dcefdc137d5b74"
