"""Run the notebooks and store their outputs, and redraw the README's figures.

python notebooks/refresh.py [NOTEBOOK ...]
"""

import sys
from pathlib import Path

import nbformat
from nbclient import NotebookClient

HERE = Path(__file__).parent
NOTEBOOKS = sorted(HERE.glob("*.ipynb"))


def executed(path: Path) -> nbformat.NotebookNode:
    notebook = nbformat.read(path, as_version=4)
    client = NotebookClient(notebook, timeout=300, record_timing=False)
    client.execute(cwd=HERE)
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


def draw_figures() -> None:
    import networkx as nx
    from course import three_classes

    import reductions
    from workbench.experiments.style import save

    images = HERE.parent / "docs" / "images"
    found = reductions.find_clique(nx.karate_club_graph(), 5)
    save(reductions.linked_view(found.instance, found.answer.rule), images / "linked-view.png")
    save(three_classes(), images / "separation.png")


if __name__ == "__main__":
    for path in [Path(name) for name in sys.argv[1:]] or NOTEBOOKS:
        print(path.name, flush=True)
        nbformat.write(executed(path), path)
    draw_figures()
