"""The wheel works from outside the checkout."""

import os
import re
import subprocess
import sys
import zipfile
from pathlib import Path

import reductions
import workbench

ROOT = Path(__file__).parents[1]


def test_the_wheel_holds_both_packages_and_runs(tmp_path):
    build = [sys.executable, "-m", "build", "--wheel", "--no-isolation", "--outdir", tmp_path, ROOT]
    subprocess.run(build, check=True, capture_output=True)
    zipfile.ZipFile(next(tmp_path.glob("*.whl"))).extractall(tmp_path / "site")
    tops = {path.name.partition("-")[0] for path in (tmp_path / "site").iterdir()}
    assert tops == {"workbench", "reductions", "rule_workbench"}

    arguments = ["clique", "petersen", "--method", "sat-plain"]
    code = f"import workbench.cli as c; print(c.__file__); c.main({arguments})"
    environment = os.environ | {"PYTHONPATH": str(tmp_path / "site")}
    output = subprocess.check_output(
        [sys.executable, "-c", code], cwd=tmp_path, env=environment, text=True
    )
    assert output.startswith(str(tmp_path / "site"))
    assert "agrees" in output

    assert not [path for path in (tmp_path / "site").rglob("*") if "solutions" in path.parts]
    suites = {
        s
        for nb in ROOT.glob("notebooks/*.ipynb")
        for s in re.findall(r'recorded\(\\"(\w+)', nb.read_text("utf-8"))
    }
    code = "import workbench.cli as c, reductions.course as k; c.main(['course', 'mine'])\n"
    code += f"[k.recorded(suite) for suite in {suites}]; import reductions; reductions.explorer()"
    subprocess.run([sys.executable, "-c", code], cwd=tmp_path, env=environment, check=True)
    handed_out, written = (
        sorted(p.name for p in f.glob("*.ipynb")) for f in (tmp_path / "mine", ROOT / "notebooks")
    )
    assert handed_out == written


def test_every_public_name_exists_and_is_in_the_manual():
    manual = "".join(
        (ROOT / "docs" / page).read_text() for page in ("python.md", "lab.md", "rules.md")
    )
    for package in (workbench, reductions):
        for name in package.__all__:
            assert getattr(package, name) is not None
            assert f"`{name}" in manual, name
