"""Build the course, the explorer and the manual into a static site.

python website/build.py [FOLDER]
"""

import shutil
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

import nbformat
from sphinx.cmd.build import build_main

from reductions.display.exploring.page import explorer_html
from reductions.display.exploring.scenes import Scenes

HERE = Path(__file__).parent
ROOT = HERE.parent
_STORED_EXPLORER = "(Run this cell to open the explorer.)"
_ON_THE_SITE = """This page shows a notebook after it was run. To change the code and do the
exercises, {{download}}`download it <../downloads/{name}>` and run it, as the
[front page](../index.md#the-course) says."""


def gather(source: Path) -> None:
    """The README is the front page."""
    explorer = explorer_html(Scenes(None, "3.1", 4))
    shutil.copytree(ROOT / "docs", source / "docs", ignore=shutil.ignore_patterns("__pycache__"))
    for path in source.glob("docs/*.md"):
        path.write_text(path.read_text("utf-8").replace("../README.md", "../index.md"), "utf-8")
    shutil.copy(ROOT / "LICENSE", source)
    front = "".join(path.read_text("utf-8") for path in (ROOT / "README.md", HERE / "contents.md"))
    (source / "index.md").write_text(front, "utf-8")
    page = (HERE / "explorer.md").read_text("utf-8")
    (source / "explorer.md").write_text(page.replace("EXPLORER", explorer), "utf-8")
    for folder in ("notebooks", "downloads"):
        (source / folder).mkdir()
    for path in sorted(ROOT.glob("notebooks/*.ipynb")):
        shutil.copy(path, source / "downloads")
        nbformat.write(_for_the_site(path, explorer), source / "notebooks" / path.name)


def _for_the_site(path: Path, explorer: str) -> nbformat.NotebookNode:
    notebook = nbformat.read(path, as_version=4)
    title, _, rest = notebook.cells[0].source.partition("\n")
    notebook.cells[0].source = f"{title}\n\n{_ON_THE_SITE.format(name=path.name)}\n{rest}"
    for cell in notebook.cells:
        for output in cell.get("outputs", ()):
            if output.get("data", {}).get("text/plain") == _STORED_EXPLORER:
                output.data = {"text/html": explorer}
    return notebook


def build(target: Path) -> int:
    """Sphinx's exit status. A broken link fails the build."""
    with TemporaryDirectory() as folder:
        source = Path(folder, "source")
        gather(source)
        options = ["-q", "-W", "--keep-going", "-c", str(HERE), "-d", str(Path(folder, "trees"))]
        status = build_main([*options, str(source), str(Path(folder, "html"))])
        if status == 0:
            shutil.copytree(Path(folder, "html"), target, dirs_exist_ok=True)
    return status


if __name__ == "__main__":
    site = Path(sys.argv[1] if sys.argv[1:] else "site")
    status = build(site)
    print(f"open {site / 'index.html'}" if status == 0 else "the site was not built")
    sys.exit(status)
