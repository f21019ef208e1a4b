"""The site and JupyterLab, in a real browser: `make test-browser`."""

import os
import random
import secrets
import shutil
import socket
import subprocess
import sys
import time
from itertools import product
from pathlib import Path

import nbformat
import networkx as nx
import pytest

import reductions
from reductions.display.exploring.page import explorer_html
from reductions.display.exploring.scenes import Scenes
from reductions.display.instances import rule_leaving_out

pytestmark = pytest.mark.browser

ROOT = Path(__file__).parents[2]
QUIET = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-sync"]


@pytest.fixture
def lab(tmp_path):
    """The address of a notebook with the explorer, on a JupyterLab of its own."""
    cell = nbformat.v4.new_code_cell("import reductions\nreductions.explorer()")
    metadata = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
    nbformat.write(nbformat.v4.new_notebook(cells=[cell], metadata=metadata), tmp_path / "e.ipynb")
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    token = secrets.token_hex()
    command = [
        sys.executable, "-m", "jupyterlab", "--no-browser", "--allow-root", "--ip=127.0.0.1",
        f"--port={port}", f"--IdentityProvider.token={token}", "--LabApp.news_url=None",
        "--LabApp.extension_manager=readonly",
        "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
    ]  # fmt: skip
    environment = os.environ | {"JUPYTER_CONFIG_DIR": str(tmp_path / "config")}
    with subprocess.Popen(command, cwd=tmp_path, env=environment) as server:
        try:
            for _ in range(600):
                with socket.socket() as probe:
                    if probe.connect_ex(("127.0.0.1", port)) == 0:
                        break
                time.sleep(0.1)
            yield f"http://127.0.0.1:{port}/lab/tree/e.ipynb?token={token}"
        finally:
            server.terminate()


@pytest.fixture
def page():
    """A page that may load only files and this computer's own servers."""
    from playwright.sync_api import expect, sync_playwright

    found = filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"]))
    path = next(found, None)
    assert path, "install Chromium or Chrome, and put it on PATH"
    expect.set_options(timeout=90_000)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path, args=QUIET)
        opened = browser.new_page(viewport={"width": 1400, "height": 1000})
        opened.faults = []

        def refuse(route):
            opened.faults.append(route.request.url)
            route.abort()

        opened.route(lambda url: not url.startswith(("file:", "http://127.0.0.1:")), refuse)
        yield opened
        browser.close()


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("site")
    subprocess.run([sys.executable, ROOT / "website/build.py", folder], check=True)
    return folder


def explore(page):
    """The same steps, wherever the explorer is."""
    from playwright.sync_api import expect

    box = page.locator(".rw-explorer")
    expect(box.get_by_text("not a solution")).to_be_visible()
    for node in "12":
        box.get_by_role("button", name=f"node {node}", exact=True).click()
    box.get_by_role("columnheader", name="v4").click()
    box.get_by_role("button", name="node 1", exact=True).focus()
    for key in ["ArrowLeft", "ArrowLeft", "Space"]:
        page.keyboard.press(key)
    expect(box.get_by_text("a solution", exact=True)).to_be_visible()
    expect(box.get_by_text("3/5, needs 3/5")).to_be_visible()
    expect(box.locator(".rule")).to_contain_text("v3 = 1 ⇒ v6 = 1")
    expect(box.locator("tr.covered")).to_have_count(6)
    page.keyboard.press("Enter")
    expect(box.locator("tr.covered")).to_have_count(3)

    box.get_by_label("graph", exact=True).select_option("karate club")
    box.get_by_label("theorem").select_option("3.4")
    box.get_by_role("button", name="Solve").click()
    expect(box.get_by_text("The solver says YES.")).to_be_visible()
    expect(box.get_by_text("16/17, needs 16/17")).to_be_visible()
    expect(box.locator("tr.against")).to_contain_text("hole at extra")
    box.get_by_label("clique size k").select_option("6")
    box.get_by_role("button", name="Solve").click()
    expect(box.get_by_text("The solver says NO")).to_be_visible()


def test_the_explorer_in_jupyterlab(lab, page):
    from playwright.sync_api import expect

    page.goto(lab)
    expect(page.get_by_text("| Idle")).to_be_visible()
    page.locator(".jp-CodeCell .cm-content").click()
    page.keyboard.press("Control+Enter")
    explore(page)
    assert page.locator(".jp-Cell").count() == 1


@pytest.mark.parametrize("name", ["explorer.html", "notebooks/2-cliques-to-rules.html"])
def test_the_explorer_on_the_site(site, page, name):
    page.goto((site / name).as_uri())
    explore(page)


def test_the_site_needs_no_network(site, page):
    page.on("pageerror", lambda error: page.faults.append(error))
    page.on("requestfailed", lambda request: page.faults.append(request.url))
    pages = sorted([site / "index.html", *site.glob("docs/*.html"), *site.glob("notebooks/*.html")])
    assert len(pages) == 1 + len([*ROOT.glob("docs/*.md"), *ROOT.glob("notebooks/*.ipynb")])
    for path in pages:
        page.goto(path.as_uri())
        if path.parent.name == "notebooks":
            prose = page.locator("article section > p").all_inner_texts()
            assert not [text for text in prose if "$" in text or "\\" in text]
    page.goto((site / "notebooks/2-cliques-to-rules.html").as_uri())
    assert page.locator("math[display=block] mfrac").first.bounding_box()["height"] > 25
    assert page.faults == []


def test_the_scripts_arithmetic_is_the_packages(page, tmp_path):
    hostile = "</script><img src=x onerror=alert(1)>"
    graph = nx.Graph([(0, 1), (1, 2), (0, 2), (2, 3), (3, hostile)])
    graph.add_node("alone")
    path, rng = tmp_path / "page.html", random.Random(0)
    path.write_text(f"<meta charset=utf-8>{explorer_html(Scenes(graph, '3.1', 3))}", "utf-8")
    page.goto(path.as_uri())
    for theorem, k in product(reductions.NAMES, (1, 3, 4)):
        chosen = rng.choice([[0, 1, 2][:k], rng.sample(list(graph), k)])
        page.get_by_label("theorem").select_option(theorem)
        page.get_by_label("clique size k").select_option(str(k))
        page.get_by_role("button", name="Clear").click()
        for node in chosen:
            page.get_by_role("button", name=f"node {node}", exact=True).press("Space")
        instance = reductions.get(theorem).reduce(graph, k)
        rule, problem = rule_leaving_out(instance, chosen), instance.problem
        shown = page.locator(".result").inner_text()
        assert f"{problem.index(rule, problem.database)}, needs {problem.s} " in shown
        assert ("not a solution" not in shown) == problem.is_solved_by(rule)
    assert page.locator("img").count() == 0
