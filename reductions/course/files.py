"""Where the notebooks and the recorded results are, and handing the notebooks out."""

from pathlib import Path

from workbench import InputError
from workbench.formats.output import atomic

_IN_A_CLONE = {"notebooks": "notebooks", "results": "benchmarks/results"}


def folder_of(kind: str) -> Path:
    """A wheel has both inside the package; see `force-include` in pyproject.toml."""
    here = Path(__file__).parent
    packaged = here / kind
    return packaged if packaged.is_dir() else here.parents[1] / _IN_A_CLONE[kind]


def hand_out(folder: Path) -> tuple[list[str], list[str]]:
    """The names of the notebooks written, and of those kept: they may hold a student's work."""
    folder = folder.expanduser()
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"cannot make the folder {folder}: {error.strerror}") from None
    written, kept = list[str](), list[str]()
    for notebook in sorted(folder_of("notebooks").glob("*.ipynb")):
        if (folder / notebook.name).exists():
            kept.append(notebook.name)
            continue
        with atomic(folder / notebook.name) as file:
            file.write(notebook.read_bytes())
        written.append(notebook.name)
    return written, kept
