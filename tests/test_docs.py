"""The examples in the README and the manual run, and what the pages point to exists."""

import doctest
import re
import shlex
import shutil
from pathlib import Path

import pytest

from workbench.model import limits

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
every_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)


def blocks(page, language):
    return re.findall(rf"(?ms)^```{language}\n(.*?)^```", page.read_text())


def without_times(text):
    return re.sub(r"\d[\d.e-]* s\b|(?<=\"seconds\": )[\d.e-]+", "TIME", text)


@pytest.fixture(autouse=True)
def examples(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "docs/examples", tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("page", [p for p in PAGES if blocks(p, "pycon")], ids=lambda p: p.name)
def test_python_examples(page):
    text = "\n".join(blocks(page, "pycon"))
    test = doctest.DocTestParser().get_doctest(text, {"__name__": "example"}, page.name, None, 0)
    assert doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(test).failed == 0


@pytest.mark.parametrize("page", [p for p in PAGES if blocks(p, "console")], ids=lambda p: p.name)
def test_console_examples(page, cli):
    sessions = "".join(blocks(page, "console"))
    for command, expected in re.findall(r"(?m)^\$ workbench (.*)\n((?:(?!\$ ).*\n)*)", sessions):
        line, _, target = command.partition(" > ")
        result = cli("", *shlex.split(line))
        if target:
            Path(target).write_text(result.out)
        notes = re.sub("note: compiling.*\n", "", result.err)
        shown = without_times(notes + ("" if target else result.out)).strip()
        wanted = without_times(expected).strip()
        flags = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
        assert doctest.OutputChecker().check_output(wanted, shown, flags), f"{command}\n{shown}"


@every_page
def test_links_and_paths_exist(page):
    text = page.read_text()
    for link in re.findall(r"\]\((?!http)([^)#]+)", text):
        assert (page.parent / link).exists(), link
    pattern = r"`((?:workbench|reductions|tests|benchmarks|notebooks|docs)/[\w/.-]+)(?:::(\w+))?`"
    for path, name in re.findall(pattern, text):
        assert (ROOT / path).exists(), path
        assert not name or f"def {name}(" in (ROOT / path).read_text(), name


def test_the_whole_paper_is_mapped():
    text = (ROOT / "docs/paper.md").read_text()
    counts = {
        "Definition": {2: 16, 3: 1, 6: 1},
        "Theorem": {3: 6, 4: 2, 5: 2, 6: 4},
        "Proposition": {3: 3, 6: 1},
        "Lemma": {3: 1, 6: 1},
        "Fact": {3: 4},
    }
    items = [f"Figure {n}" for n in range(1, 6)]
    for kind, sections in counts.items():
        items += [f"{kind} {s}.{i + 1}" for s, n in sections.items() for i in range(n)]
    assert [item for item in items if not re.search(rf"{item}\b", text)] == []


def test_the_stated_limits_are_the_real_ones():
    text = (ROOT / "docs/formats.md").read_text()
    for limit in vars(limits).values():
        if isinstance(limit, limits.Limit):
            assert f"{limit.most:,} {limit.unit}" in text


def test_the_lab_shows_a_whole_problem_in_12_lines():
    example = (ROOT / "docs/examples/triangles.py").read_text()
    assert blocks(ROOT / "docs/lab.md", "python") == [example]
    assert len(example.splitlines()) <= 12
