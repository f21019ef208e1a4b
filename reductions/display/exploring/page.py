"""The explorer in a page, with no Python behind it."""

import json
from importlib.resources import files

from reductions.display.exploring.scenes import Scenes

_START = """
const values = %s;
const model = { get: (name) => values[name], set() {}, save_changes() {}, on() {}, off() {} };
render({ model, el: document.getElementById("explorer") });
"""


def explorer_html(scenes: Scenes) -> str:
    """Markup that needs no other file. The solver has answered every scene beforehand."""
    values = {"graphs": scenes.described(solved=True), "state": scenes.start}
    # Escaped, so that no label can end the script.
    data = json.dumps(values, separators=(",", ":")).replace("<", "\\u003c")
    script, style = (
        files(__package__).joinpath(f"explorer.{kind}").read_text("utf-8") for kind in ("js", "css")
    )
    holder = '<div id="explorer"><noscript>The explorer needs JavaScript.</noscript></div>'
    return f'<style>{style}</style>{holder}<script type="module">{script}{_START % data}</script>'
