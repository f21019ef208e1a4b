from html.parser import HTMLParser
from itertools import combinations

import networkx as nx
import pytest

import reductions
from reductions.course import separation
from reductions.theorems.support import SupportWithNulls
from reductions.theorems.tables import Rows
from workbench import Database, InputError, Problem, Support, classify, solve
from workbench.display import draw_circuit, highlight
from workbench.display.html import COVERED, IN_RULE
from workbench.experiments import Results
from workbench.experiments.figures.separation import CARDS
from workbench.solvers.circuits import tc0_circuit

HOSTILE = '<script>alert("x")</script>$\\frac{$'
TABLE = Database.from_rows([[HOSTILE, 1], [HOSTILE, 1], ["y", None]], [HOSTILE, "b"])
PROBLEM = Problem(TABLE, Support(), 2, "1/2", head=HOSTILE)
GRAPH = nx.relabel_nodes(nx.complete_graph(4), {0: HOSTILE})


def parsed(page):
    tags, words, parser = set(), [], HTMLParser()
    parser.handle_starttag = lambda tag, _: tags.add(tag)
    parser.handle_data = words.append
    parser.feed(page)
    return tags, "".join(words)


def broken(graph, k):
    raise ValueError(HOSTILE)


@pytest.mark.parametrize(
    "build",
    [
        lambda: TABLE,
        lambda: PROBLEM,
        lambda: solve(PROBLEM),
        lambda: solve(PROBLEM).rule,
        lambda: highlight(TABLE, solve(PROBLEM).rule),
        lambda: reductions.find_clique(GRAPH),
        lambda: reductions.verify(broken, 2),
        lambda: Results([{"experiment": HOSTILE, "method": "m", "size": 1, "status": "skipped"}]),
    ],
)
def test_users_text_stays_text(build):
    tags, words = parsed(build()._repr_html_())
    assert "script" not in tags
    assert "<script>" in words


def test_no_piece_of_a_page_holds_two_dollars_for_mathjax_to_typeset():
    pieces, parser = [], HTMLParser()
    parser.handle_data = pieces.append
    parser.feed(Database.from_rows([["$a$", "\\(b\\)"]])._repr_html_())
    assert "$a$" in "".join(pieces)
    assert [piece for piece in pieces if len(piece) > 1 and set(piece) & set("$\\")] == []


def test_the_titles_of_rows_are_not_typeset():
    class Priced(SupportWithNulls):
        def rows(self, q):
            return [Rows(q.edges, title="cost $a^$")]

    figure = reductions.linked_view(Priced().reduce(GRAPH, 3))
    assert figure._repr_png_().startswith(b"\x89PNG")


def test_labels_are_not_typeset():
    record = {
        "experiment": "$\\frac{$",
        "method": "$\\frac{$",
        "size": 1,
        "status": "ok",
        "seconds": 1,
    }
    assert Results([record]).plot()._repr_png_().startswith(b"\x89PNG")


def test_large_things_are_cut():
    db = Database.from_baskets([[i, i + 1] for i in range(5000)])
    assert len(db._repr_html_()) < 20_000
    assert "5,000 rows × 5,001 attributes" in db._repr_html_()
    assert "Too large to draw" in tc0_circuit(20, 20, 2, 2)._repr_html_()
    assert "NP-complete" in classify(PROBLEM)._repr_html_()
    instance = reductions.get("3.2").reduce(nx.barbell_graph(10, 200), 10)
    assert "of 220 nodes" in reductions.linked_view(instance, range(10)).axes[0].get_title()


def test_a_rule_marks_its_columns_and_rows():
    page = highlight(TABLE, solve(PROBLEM).rule)._repr_html_().partition("<table")[2]
    assert (page.count(IN_RULE), page.count(COVERED)) == (2, 4)


def test_the_linked_view_colours_just_the_cliques_rows():
    instance = reductions.get("3.1").reduce(nx.karate_club_graph(), 5)
    pixels = reductions.linked_view(instance, [0, 1, 2, 3, 7]).axes[1].images[0].get_array()
    assert (pixels[..., 0] > pixels[..., 2]).all(axis=1).sum() == 10


def test_a_circuit_is_drawn_with_its_output():
    db = Database.from_baskets([["a", "b"], ["a", "b"], ["c"]])
    assert "output 1" in draw_circuit(tc0_circuit(3, 3, 2, 2), db).axes[0].get_title()


def labels(ticks):
    return [tick.get_text() for tick in ticks]


def test_rows_columns_and_the_rule_go_by_nodes_and_edges():
    instance = reductions.get("3.4").reduce(nx.Graph(["ab", "bc", "ca", "cd"]), 3)
    _, table = reductions.linked_view(instance, "abc").axes
    assert labels(table.get_xticklabels()) == [*"abcd", "extra"]
    rows = dict(zip(table.get_yticks(), labels(table.get_yticklabels()), strict=True))
    assert (rows[0], rows[4], rows[8]) == ("edge a–b ×2", "hole at a", "hole at extra")
    assert "d = 1 ⇒ extra = 1" in table.get_title()
    assert [t.xy[1] for t in table.texts if "counterexample" in t.get_text()] == [8]


def test_padding_and_blocks_are_drawn():
    instance = reductions.get("6.1").reduce(nx.Graph([("P1", "x")]), 2)
    graph, table = reductions.linked_view(instance).axes
    assert labels(graph.texts) == ["P1", "x", "J1", "P1", "P2"]
    assert {"T⁰: never covered", "T¹: always covered"} < {*labels(table.texts)}


def runs(name, method, *outcomes):
    shared = {"experiment": name, "method": method, "seed": 0, "timeout": 10, "verdict": None}
    return [
        shared | {"size": i, "cells": 100 * 10**i, "status": status, "seconds": seconds}
        for i, (status, seconds) in enumerate(outcomes, 1)
    ]


def test_every_failure_is_marked_and_no_legend_covers_the_axes():
    records = runs("e", "a", ("ok", 1), ("timeout", 10), ("memory", None), ("error", None))
    figure = Results(records).plot(scale="loglog", by="cells", title="$a$ title", size=(7, 5))
    figure.draw_without_rendering()
    (axes,) = figure.axes
    marked = {line.get_gid(): list(line.get_xdata()) for line in axes.lines if line.get_gid()}
    assert marked == {"timeout": [10**4], "memory": [10**5], "error": [10**6]}
    assert not axes.get_legend().get_window_extent().overlaps(axes.get_window_extent())
    assert (list(figure.get_size_inches()), figure.get_suptitle()) == ([7, 5], r"\$a\$ title")


def test_the_words_of_the_main_figure_lie_inside_it_and_cover_no_others():
    figure = separation()
    figure.draw_without_rendering()
    texts = [*figure.texts, *(text for axes in figure.axes for text in axes.texts)]
    boxes = [text.get_window_extent() for text in texts if len(text.get_text()) > 1]
    assert len(boxes) > 6 * 4
    assert not any(a.overlaps(b) for a, b in combinations(boxes, 2))
    assert all(figure.bbox.contains(x, y) for box in boxes for x, y in box.corners())


def test_the_title_of_the_main_figure_says_what_the_run_showed():
    records = []
    for card in CARDS:
        fast = card.twin.startswith("NP")
        records += runs(card.twin, "auto", ("ok", 1), ("ok", 2) if fast else ("timeout", 10))
    title = separation(Results(records)).texts[0].get_text()
    assert "the NP-complete ones reach 2 rows, the others 1 or more" in title
    with pytest.raises(InputError, match="needs results for the twin 'NP support, nulls'"):
        separation(Results(records[2:]))


def test_a_reach_beyond_the_time_limit_or_the_sizes_is_only_a_lower_bound():
    records = runs("e", "a", ("ok", 0.05), ("ok", 0.5), ("timeout", 1))
    assert "1; 2; ≥2" in str(Results(records))


def test_the_explorer_asks_the_solver_and_takes_any_graph(monkeypatch):
    widget, sent = (
        reductions.explorer(nx.MultiDiGraph(["ab", "bc", "ca", "cd", "dd"]), "3.4", 3),
        [],
    )
    monkeypatch.setattr(widget, "send", sent.append)
    widget._handle_custom_msg({"graph": "your graph", "theorem": "3.4", "k": 3}, [])
    assert (sent[0]["verdict"], sent[0]["clique"]) == ("yes", [0, 1, 2])
    assert widget.graphs[0]["scenes"]["3.4"]["3"]["s"] == [9, 10]
    assert reductions.explorer(nx.Graph()).graphs[0]["nodes"] == []
