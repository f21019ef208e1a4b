"""Run the notebooks and store their outputs, and redraw the manual's figures.

python notebooks/refresh.py [NOTEBOOK ...]
"""

import io
import re
import sys
from base64 import b64decode, b64encode
from pathlib import Path

import nbformat
from nbclient import NotebookClient
from PIL import Image

HERE = Path(__file__).parent
NOTEBOOKS = sorted(HERE.glob("*.ipynb"))


def executed(path: Path) -> nbformat.NotebookNode:
    notebook = nbformat.read(path, as_version=4)
    client = NotebookClient(notebook, timeout=300, record_timing=False, coalesce_streams=True)
    client.execute(cwd=path.parent)
    notebook.metadata.pop("widgets", None)
    for cell in notebook.cells:
        if cell.cell_type == "code":
            cell.outputs = [shown for output in cell.outputs if (shown := _without_widgets(output))]
    return notebook


def _without_widgets(output: nbformat.NotebookNode) -> nbformat.NotebookNode | None:
    """A stored widget has no kernel. The explorer leaves a line, and a progress bar nothing."""
    if "application/vnd.jupyter.widget-view+json" in output.get("data", {}):
        if output.output_type != "execute_result":
            return None
        output.data = {"text/plain": "(Run this cell to open the explorer.)"}
    return None if output.get("data", {}).get("text/plain") == "" else output


def _with_smaller_pictures(text: str) -> str:
    """A plot needs few colours, and then takes a third of the room."""

    def smaller(png: re.Match[str]) -> str:
        picture, packed = Image.open(io.BytesIO(b64decode(png[0]))).convert("RGB"), io.BytesIO()
        picture.quantize(256, Image.Quantize.MAXCOVERAGE).save(packed, "png", optimize=True)
        return b64encode(packed.getvalue()).decode()

    return re.sub(r"iVBORw0KGgo[A-Za-z0-9+/]+=*", smaller, text)


def draw_figures() -> None:
    import networkx as nx

    import reductions
    from reductions.course import map_of_reductions, reductions_measured, separation, space_measured
    from workbench.display.style import save

    images = HERE.parent / "docs" / "images"
    found = reductions.find_clique(nx.karate_club_graph(), 5)
    save(reductions.linked_view(found.instance, found.answer.rule), images / "linked-view.png")
    save(separation(), images / "separation.png")
    save(reductions_measured(), images / "reductions.png")
    save(map_of_reductions(), images / "map.png")
    save(space_measured(), images / "space.png")


if __name__ == "__main__":
    for path in [Path(name) for name in sys.argv[1:]] or NOTEBOOKS:
        print(path.name, flush=True)
        path.write_text(_with_smaller_pictures(nbformat.writes(executed(path))) + "\n", "utf-8")
    draw_figures()
