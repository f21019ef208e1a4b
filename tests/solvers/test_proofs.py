"""Certified answers, and a checker that no forged proof passes."""

import json
import os
import random
import subprocess
import sys
from dataclasses import replace
from itertools import product
from textwrap import indent

import pytest

import reductions
from reductions.families import regular_complement
from tests.solvers.test_limits import EASY
from tests.tables import edge_problems
from workbench import Database, Support, best, encode, longest, solve
from workbench.model import limits
from workbench.solvers.common.run import Run
from workbench.solvers.sat import certify
from workbench.solvers.sat.cadical import slices
from workbench.solvers.sat.certify import check


def lines(clauses):
    return "".join(" ".join(map(str, [*clause, 0])) + "\n" for clause in clauses)


def dimacs(clauses):
    return f"p cnf 6 {len(clauses)}\n{lines(clauses)}"


def satisfiable(clauses):
    worlds = (set(signs) for signs in product(*((v, -v) for v in range(1, 7))))
    return any(all(world.intersection(clause) for clause in clauses) for world in worlds)


def dratify_accepts(pairs, folder):
    """The project's own checking script on each (cnf, drat), all in one process."""
    loop = f"""
import json, pathlib, sys
sys.argv = ["", "f.cnf", "f.drat"]
for pair in json.load(sys.stdin):
    for name, text in zip(sys.argv[1:], pair):
        pathlib.Path(name).write_text(text)
{indent(certify._DRATIFY, "    ")}"""
    command = [sys.executable, "-c", loop]
    printed = subprocess.check_output(command, input=json.dumps(pairs), text=True, cwd=folder)
    return [line == "s VERIFIED" for line in printed.splitlines()]


def test_a_rat_step_after_deleting_a_reason_refutes_nothing():
    assert not check("p cnf 2 2\n1 0\n-1 2 0\n", "d -1 2 0\n-2 0\n0\n", Run()).accepted


def test_forged_and_mutated_proofs_of_satisfiable_formulas_are_rejected(tmp_path):
    rng, honest, forged = random.Random(0), [], []

    def clause(most):
        return [v * rng.choice([1, -1]) for v in rng.sample(range(1, 7), rng.randint(1, most))]

    for _ in range(60):
        clauses = [clause(1)]
        while satisfiable(clauses):
            clauses.append(clause(3) if rng.random() < 0.2 else max(clause(3), clause(3), key=len))
        list(slices([x for each in clauses for x in (*each, 0)], tmp_path / "proof"))
        proof = (tmp_path / "proof").read_text()
        honest.append((dimacs(clauses), proof))
        # Without its last clause the formula is satisfiable.
        *kept, last = clauses
        steps = [lines([last]), *proof.splitlines(keepends=True)[:-1]]
        for _ in range(12):
            deleted = ["d " + lines([each]) for each in kept if rng.random() < 0.6]
            made_up = [lines([clause(1)]) for _ in range(rng.randint(0, 2))]
            mutated = [step for step in steps if rng.random() < 0.8]
            forged.append((dimacs(kept), "".join([*deleted, *made_up, *mutated, "0\n"])))
    assert dratify_accepts(honest, tmp_path) == [True] * len(honest)
    assert dratify_accepts(forged, tmp_path) == [False] * len(forged)


@pytest.mark.skipif(os.name == "nt", reason="the stand-in is a shell script")
@pytest.mark.parametrize(
    ("script", "checked", "checker"),
    [
        (
            r"""grep -q '^p cnf' "$1" && printf '\rc trivial\ns VERIFIED\n'; exit 1""",
            True,
            "drat-trim",
        ),
        (r"printf '\ns NOT VERIFIED\n'", False, "drat-trim"),
        ("echo 'c MEMOUT'", True, "dratify"),
    ],
)
def test_drat_trim_is_used_when_it_is_on_the_path(tmp_path, monkeypatch, script, checked, checker):
    (tmp_path / "drat-trim").write_text(f"#!/bin/sh\n{script}\n")
    (tmp_path / "drat-trim").chmod(0o755)
    monkeypatch.setenv("PATH", str(tmp_path), prepend=os.pathsep)
    proof = solve(EASY, certify=True).proof
    assert (proof.checked, proof.checker.split()[0]) == (checked, checker)


def test_a_formula_that_is_too_large_costs_the_proof_and_not_the_answer():
    db = Database.from_baskets([[i, i + 1] for i in range(8000)])
    answer = longest(db, Support(), "1/8000", certify=True)
    assert (answer.size, answer.optimal, answer.proof.checked) == (2, True, False)
    assert "literals" in answer.to_dict()["proof"]["reason"]


def test_so_do_a_refutation_that_is_too_large_and_ctrl_c(monkeypatch):
    problem = reductions.get("3.2").reduce(regular_complement(40, 0), 20).problem
    monkeypatch.setattr(limits, "PROOF", limits.Limit(1000, "bytes"))
    answer = solve(problem, certify=True)
    assert (answer.verdict, "the limit is 1,000" in str(answer.proof)) == ("no", True)

    def interrupted(*arguments, **options):
        raise KeyboardInterrupt

    monkeypatch.setattr(certify, "satisfy", interrupted)
    with pytest.raises(KeyboardInterrupt) as caught:
        solve(problem, certify=True)
    assert (caught.value.answer.verdict, caught.value.answer.proof.reason) == ("no", "interrupted")


def test_a_no_is_certified_and_a_corrupted_proof_is_rejected():
    proof = solve(EASY, certify=True).proof
    assert proof.checked
    assert proof.cnf == "".join(encode(EASY).dimacs())
    lines = proof.drat.splitlines(keepends=True)
    assert not check(proof.cnf, "".join(lines[: len(lines) // 10]) + "0\n", Run()).accepted
    assert not check(proof.cnf, "1 0\n-1 0\n0\n", Run()).accepted
    assert not check("".join(encode(replace(EASY, s="1/15")).dimacs()), proof.drat, Run()).accepted


def test_every_kind_of_no_can_be_certified():
    noes = [p for seed in range(25) for p, verdict in edge_problems(seed) if verdict == "no"]
    assert len(noes) > 15
    assert all(solve(problem, certify=True).proof.checked for problem in noes)
    assert best(EASY.database, Support(), EASY.k, certify=True).proof.checked


def test_a_proof_that_time_cuts_short_says_so():
    problem = reductions.get("3.2").reduce(regular_complement(60, 0), 24).problem
    answer = solve(problem, certify=True, timeout=3)
    assert (answer.verdict, answer.to_dict()["proof"]["checked"]) == ("no", False)
