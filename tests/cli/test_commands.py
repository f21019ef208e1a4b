import io
import os
import subprocess
import sys
from pathlib import Path

import pytest

import reductions
from workbench import Rule

BASKETS = "a,b\na,b\na\nc\n"
HOSTILE = '"\x1b[31m[bold]a\np cnf 1 1",<b>$x$\n1,1\n1,1\n2,2\n'


def test_clique(cli):
    result = cli("clique karate --json")
    wanted = {"verdict": "yes", "nodes": 34, "edges": 78, "networkx_agrees": True}
    assert (result.status, len(result.json["clique"])) == (0, 5)
    assert wanted.items() <= result.json.items()
    assert cli("clique karate -k 6 --theorem 6.1 --s 2/3 --json").json["verdict"] == "no"
    assert cli("clique karate --timeout 0").status == 3


def test_a_disagreement_with_networkx_is_status_1(cli, saved):
    result = cli(
        "clique -k 3 --theorem 6.1 --as-printed", saved("0 1\n0 2\n0 3\n0 4\n", "star.txt")
    )
    assert (result.status, "DISAGREES" in result.out) == (1, True)


def test_standard_input(cli, monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(b"a b\nb c\nc a\nc d\n")))
    assert cli("clique - --json").json["clique"] == ["a", "b", "c"]


@pytest.mark.parametrize("theorem", reductions.NAMES)
@pytest.mark.parametrize("flag", ["--json", ""])
def test_reduce_solve_recover(cli, saved, theorem, flag):
    graph = saved("a b\nb c\nc a\nc d\n", "g.txt")
    assert cli(f"reduce -k 3 --theorem {theorem} -o i.json", graph).status == 0
    answer = saved(cli(f"solve i.json {flag}").out, "answer")
    result = cli("recover i.json -o back.clq --json --answer", answer).json
    assert (result["clique"], result["nodes"], result["edges"]) == (["a", "b", "c"], 4, 4)
    assert cli("clique back.clq --json").json["clique"] == [1, 2, 3]


@pytest.mark.parametrize("theorem", reductions.NAMES)
@pytest.mark.parametrize(("k", "verdict"), [(2, "yes"), (3, "no")])
def test_a_csv_file_is_solved_as_its_note_says(cli, theorem, k, verdict):
    hint = cli(f"reduce petersen -k {k} --theorem {theorem} -o t.csv").err
    assert cli(hint.partition("with: workbench")[2], "--json").json["verdict"] == verdict


def test_the_json_of_an_answer(cli, saved):
    data = cli("solve -k 2 --confidence 1 --support 50% --json", saved(BASKETS)).json
    assert {key: data[key] for key in ("verdict", "size", "value", "counts")} == {
        "verdict": "yes",
        "size": 2,
        "value": "1/2",
        "counts": {"rows": 4, "body": 2, "both": 2},
    }
    assert data["rule"]["head"] == [{"attribute": "a", "op": "=", "value": True}]


def test_best_longest_classify_inspect(cli, saved):
    file = saved(BASKETS)
    best = cli("best --index laplace --h 3 --head b --positive --json", file).json
    assert (best["value"], best["optimal"]) == ("1/2", True)
    assert cli("longest --support 1/2 --json", file).json["size"] == 2
    assert cli("longest --support 1/2 --columns a,c --json", file).json["verdict"] == "no"
    assert cli("classify --support 1/2 --fixed k,rows --json", file).json["complexity"] == "AC⁰₂"
    seen = cli("inspect --json", file).json
    assert (seen["rows"], seen["attributes"], seen["nulls"], len(seen["columns"])) == (4, 3, 6, 3)
    assert seen["guesses"]["format"] == "baskets"


def test_certify_saves_both_files(cli, saved):
    result = cli("solve --support 3/4 --proof no --json", saved(BASKETS))
    assert result.json["proof"]["checked"]
    assert "p cnf" in Path("no.cnf").read_text()
    assert Path("no.drat").read_text().endswith("0\n")


def test_users_text_stays_text(cli, saved):
    file = saved(HOSTILE)
    for line in ("solve --support 1/2", "inspect", "solve --support 1/2 --head nothing"):
        result = cli(line, file)
        assert "\x1b" not in result.out + result.err
        assert "[bold]" in result.out + result.err
    cli("encode --support 1/2 -o f.cnf", file)
    lines = Path("f.cnf").read_text().splitlines()
    assert sum(line.startswith("p ") for line in lines) == 1
    assert any(line.startswith("c var 1:") for line in lines)


def test_verify(cli, saved):
    assert cli("verify 3.4 --max-nodes 3 --random-graphs 2 --json").json["ok"]
    assert cli("verify 6.1 --as-printed").status == 1
    assert cli("verify 3.4 --timeout 0").status == 3
    mine = saved("print('hello')\ndef mine(graph, k):\n    return 1 / 0\n", "mine.py")
    result = cli("verify --json", f"{mine}:mine")
    assert result.status == 1
    assert "mine.py line 3" in result.json["counterexample"]["message"]


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("solve data.csv --support 1.5", "at most 1"),
        ("solve data.csv --support lots", "finite number"),
        ("solve data.csv --support 1/2 -k 0", "at least 1"),
        ("solve data.csv --support 1/2 -k two", "integer"),
        ("solve data.csv", "give a threshold"),
        ("solve data.csv --support 1/2 --theta 1/2", "belongs to gain"),
        ("solve data.csv --support 1/2 --method polynomial", "confidence"),
        ("solve data.csv --support 1/2 --timeout -1", "time limit"),
        ("solve missing.csv --support 1/2", "missing.csv: No such file"),
        ("solve . --support 1/2", "directory"),
        ("encode data.csv --support 1/2 -o data.csv", "is the input"),
        ("encode data.csv --support 1/2 -o no/such/f.cnf", "cannot write"),
        ("solve data.csv --support 1 --proof no/such", "no such folder"),
        ("clique karate --check -1", "0 or more"),
        ("best data.csv --index lift", "no index 'lift'"),
        ("clique nosuchgraph", "no such graph"),
        ("clique karate --theorem 9", "no reduction"),
        ("reduce karate -k 3 -o out.txt", ".json"),
        ("recover data.csv", "not valid JSON"),
        ("verify missing.py:f", "no such file"),
        ("plot data.csv -o p.png", "no line of results"),
        ("frobnicate", "No such command"),
    ],
)
def test_bad_input_is_one_line_and_status_2(cli, saved, line, cause):
    saved(BASKETS)
    result = cli(line)
    assert (result.status, result.out, result.err.count("\n")) == (2, "", 1)
    assert cause in result.err


def test_ctrl_c_is_status_130(cli, monkeypatch):
    def interrupted(*arguments, **options):
        raise KeyboardInterrupt

    monkeypatch.setattr("reductions.cliques.solve", interrupted)
    assert cli("clique karate -k 3").status == 130


def test_help_loads_no_heavy_library():
    code = "import sys; from workbench.cli import main; main(['--help']); print(*sys.modules)"
    words = set(subprocess.check_output([sys.executable, "-c", code], text=True).split())
    assert {"clique", "verify", "bench"} <= words
    assert not words & {"numba", "pandas", "matplotlib", "networkx", "scipy", "pysat"}


def test_a_dash_is_standard_output(cli, saved):
    saved("a,b,c\na,b\nc\n")
    saved(cli("reduce karate -k 3 -o -").out, "k.json")
    assert cli("solve k.json --json").json["verdict"] == "yes"
    assert cli("recover k.json -o - --json").out.splitlines()[-1].startswith("e ")
    encoded = cli("encode data.csv --support 1/2 -o -")
    assert {line[0] for line in encoded.out.splitlines()} <= set("cp-0123456789")
    assert "wrote -" in encoded.err
    assert not Path("-").exists()


def test_results_and_plots_on_standard_output(cli, saved):
    saved(cli("bench -o -", Path(__file__).parents[2] / "docs/examples/suite.py").out, "r.jsonl")
    assert cli("plot r.jsonl -o -").out.rstrip().endswith("</svg>")


@pytest.mark.parametrize("command", ["", "solve", "clique"])
def test_h_is_help(cli, command):
    assert cli(f"{command} -h") == cli(f"{command} --help")


@pytest.mark.parametrize(
    ("name", "encoding", "arrow"), [("é", "cp1252", "=>"), ("茶", "utf-8", "⇒")]
)
def test_output_in_a_narrow_encoding_reads_back(saved, name, encoding, arrow):
    path = saved(f"a,b,{name}\n" * 2 + "a\nx\n")
    command = [sys.executable, "-m", "workbench", "solve", path, "-k3", "--support", "1/2"]
    narrow = os.environ | {"PYTHONIOENCODING": "cp1252"}
    printed = subprocess.run([*command, "--method", "exhaustive"], capture_output=True, env=narrow)
    line = next(x for x in printed.stdout.decode(encoding).splitlines() if x.startswith("rule"))
    assert arrow in line
    assert {*Rule.parse(line[4:]).attributes} == {"a", "b", name}
