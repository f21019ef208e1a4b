"""One notebook's code in a plain IPython shell, for systems on which no Jupyter kernel can
start."""

import json
import subprocess
import sys
from pathlib import Path

import pytest

NOTEBOOK = Path(__file__).parents[2] / "notebooks/2-cliques-to-rules.ipynb"
RUN = """
import json, sys
from IPython.core.interactiveshell import InteractiveShell

shell = InteractiveShell.instance()
for cell in json.load(sys.stdin):
    result = shell.run_cell(cell, silent=False)
    result.raise_error()
    shell.display_formatter.format(result.result)
"""


@pytest.mark.windows
def test_the_code_of_notebook_2(tmp_path):
    cells = json.loads(NOTEBOOK.read_text("utf-8"))["cells"]
    code = ["".join(cell["source"]) for cell in cells if cell["cell_type"] == "code"]
    without_widgets = json.dumps([cell for cell in code if "explorer(" not in cell])
    command = [sys.executable, "-X", "utf8", "-c", RUN]
    done = subprocess.run(
        command, input=without_widgets.encode(), capture_output=True, cwd=tmp_path
    )
    assert done.returncode == 0, done.stdout[-3000:]
    assert b"No fault in" in done.stdout
