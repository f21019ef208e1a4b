"""The explorer in JupyterLab, in a real browser: `make test-browser`."""

import os
import secrets
import shutil
import socket
import subprocess
import sys
import time
from pathlib import Path

import nbformat
import pytest

pytestmark = pytest.mark.browser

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


def test_toggling_nodes_solves_the_problem(lab):
    from playwright.sync_api import expect, sync_playwright

    found = filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"]))
    path = next(found, None)
    assert path, "install Chromium or Chrome, and put it on PATH"
    expect.set_options(timeout=60_000)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path, args=QUIET)
        page = browser.new_page(viewport={"width": 1400, "height": 1000})
        page.goto(lab)
        expect(page.get_by_text("| Idle")).to_be_visible()
        page.locator(".jp-CodeCell .cm-content").click()
        page.keyboard.press("Control+Enter")

        output = page.locator(".jp-OutputArea")
        expect(output.get_by_text("not a solution")).to_be_visible()
        for node in "1245":
            output.get_by_role("button", name=node, exact=True).click()
        expect(output.get_by_text("a solution", exact=True)).to_be_visible()
        expect(output.get_by_text("3/5, needs 3/5")).to_be_visible()

        output.locator("select").first.select_option("karate club")
        output.locator("select").last.select_option("3.4")
        expect(output.get_by_text("needs 16/17")).to_be_visible()
        output.get_by_role("button", name="Solve").click()
        expect(output.get_by_text("The solver says YES.")).to_be_visible()
        assert output.locator("img").evaluate("image => image.naturalWidth") > 500
        Path("out").mkdir(exist_ok=True)
        page.screenshot(path="out/explorer.png")
        browser.close()
