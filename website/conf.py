"""Sphinx's settings. Formulas become MathML as the site is built, so reading needs no network."""

import re
from typing import Any

from docutils import nodes
from latex2mathml.converter import convert
from sphinx.application import Sphinx

project = html_title = "rule-workbench"
extensions = ["myst_nb"]
html_theme = "furo"
html_css_files, html_static_path = ["site.css"], ["static"]
html_show_copyright = html_show_sourcelink = html_copy_source = False
html_math_renderer = "mathml"

myst_enable_extensions = ["dollarmath"]
myst_heading_anchors = 3
myst_update_mathjax = False
smartquotes = False  # They would turn -- in a flag into a dash.
exclude_patterns = ["downloads"]
nb_execution_mode = "off"  # The notebooks are stored with their outputs.


def _mathml(node: nodes.Element, display: str) -> str:
    """A browser stretches brackets only with a font for mathematics, which it may lack."""
    markup = convert(node.astext(), display=display)
    markup = re.sub(
        r'<mo minsize="[^"]*" maxsize="[^"]*">', '<mo class="tall" stretchy="false">', markup
    )
    return re.sub("<mo[^>]*>(?=&#x0007C;)", '<mo lspace="0" rspace="0" stretchy="false">', markup)


def setup(app: Sphinx) -> None:
    def inline(writer: Any, node: nodes.math) -> None:
        writer.body.append(_mathml(node, "inline"))
        raise nodes.SkipNode

    def block(writer: Any, node: nodes.math_block) -> None:
        writer.body.append(f'<div class="formula">{_mathml(node, "block")}</div>')
        raise nodes.SkipNode

    app.add_html_math_renderer("mathml", (inline, None), (block, None))
