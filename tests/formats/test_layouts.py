"""Each layout is read rightly, or its own `try:` leads there. What fits none is refused."""

import csv
import io
import zipfile
from fractions import Fraction
from itertools import combinations

import networkx as nx
import pytest

from reductions.problems.simple_graphs import clique_number
from tests.formats.laid_out import (
    BASKETS,
    EXAMPLES,
    FOLDER,
    MORE_GRAPHS,
    MORE_TABLES,
    PAW,
    PETS,
    SHOP,
)
from tests.formats.readings import attempt, baskets_of, readings, shape_of
from tests.tables import public
from workbench import InputError, read_database, read_graph

EXPECTED = list(csv.reader((FOLDER / "EXPECTED.tsv").read_text().splitlines()[1:], delimiter="\t"))

ONLY_BY_A_TRY = {
    "onehot-01.csv",
    "onehot-tf.csv",
    "onehot-codes.csv",
    "edges-pandas-01-triangle.csv",
}


def facts(found, kind):
    if kind == "table":
        return f"{len(found)} {len(found.attributes)}"
    if kind != "baskets":
        return f"{len(found)} {found.number_of_edges()} {clique_number(found)}"
    if (baskets := baskets_of(found)) is None:
        return "a table"
    most = max(sum({*pair} <= b for b in baskets) for pair in combinations(found.names, 2))
    return f"{len(baskets)} {Fraction(most, len(baskets))}"


@pytest.mark.parametrize(("name", "kind", "right"), [row for row in EXPECTED if row[0] != "nx.dot"])
def test_the_samples(name, kind, right):
    found = [facts(each, kind) for each in readings(FOLDER / name, "graph" in kind)]
    assert found.index(right) == (name in ONLY_BY_A_TRY)


def test_the_other_samples():
    weights = read_database(FOLDER / "numbers-beside-text.xlsx").attribute("weight_kg").domain
    assert (weights[0], weights[-1]) == (Fraction(9, 8), 4)
    assert len(read_database(FOLDER / "level-1.csv.bz2")) == 3
    cliques = nx.find_cliques(read_graph(FOLDER / "igraph-named.graphml"))
    assert sorted(max(cliques, key=len)) == ["A", "B", "C", "D"]


@pytest.mark.parametrize(("name", "content", "default"), BASKETS)
def test_baskets_as_shops_and_tutorials_have_them(saved, name, content, default):
    found = [baskets_of(each) for each in readings(saved(content, name))]
    assert (found.index(SHOP) == 0) == default


@pytest.mark.parametrize(("name", "content", "default"), MORE_TABLES)
def test_tables_as_tools_write_them(saved, name, content, default):
    assert (list(readings(saved(content, name))).index(PETS) == 0) == default


@pytest.mark.parametrize(
    ("content", "names"),
    [
        ("land,1990,2000,2010\nPeru,1500,2100,3300\nChad,900,1200,1950\n", "land 1990 2000 2010"),
        ("shop,101,205,310\nA,5,0,12\nB,2,1,140\nC,0,7,3\n", "shop 101 205 310"),
        ("0,1,2\nTrue,False,True\nFalse,False,True\n", "0 1 2"),
        ("0,1\n0.5,1.5\n2.5,3.5\n", "0 1"),
        ("Peru,2019,2020\nChad,2018,2020\nLaos,2001,2002\n", "I1 I2 I3"),
        ("120,340,560\n130,250,410\n990,110,220\n", "I1 I2 I3"),
    ],
)
def test_a_header_of_numbers(saved, content, names):
    assert read_database(saved(content)).names == tuple(names.split())


@pytest.mark.parametrize(("name", "content", "default"), MORE_GRAPHS)
def test_graphs_as_people_write_them(saved, name, content, default):
    found = [shape_of(each) for each in readings(saved(content, name), graph=True)]
    assert (found.index(PAW) == 0) == default


@pytest.mark.parametrize(
    ("content", "graph", "cause"),
    [
        ((FOLDER / "nx.dot").read_text(), True, "Graphviz's DOT"),
        ("nodedef>name VARCHAR\na\nedgedef>node1,node2\n", True, "GDF"),
        ("t # 0\nv 0 1\nv 1 1\ne 0 1 0\n", True, "gSpan"),
        ("1 -1 2 -1 -2\n3 -1 -2\n", False, "sequences"),
        ("1 a\n2 b\n#\n1 2\n", True, "TGF"),
        ((EXAMPLES / "plants.csv").read_text(), True, "looks like a table"),
        ("5.1,3.5\n4.9,3.2\n", True, "looks like a table"),
        ("<html><table><tr><td>1</td></tr></table></html>", False, "HTML"),
        ("<rows><row a='1'/></rows>", False, "XML"),
        (b"SQLite format 3\0" + bytes(80), False, "SQLite"),
        (b"\x80\x04\x95", False, "pickle"),
        ("p edge 2 1\ne 1 2\n", False, "a graph in DIMACS"),
        ((FOLDER / "nodelink.json").read_text(), False, "a graph in JSON"),
        ('{"a": 1}', False, "holds no rows"),
        ("It was late.\nWe went home, ate, and slept.\nThen it rained, as ever.\n", False, "prose"),
    ],
)
def test_what_fits_no_layout_is_refused_by_name(saved, content, graph, cause):
    found, said = attempt(saved(content, "file.txt"), graph)
    assert found is None
    assert cause in said[0]


@pytest.mark.parametrize(
    "name",
    [
        *(f"tables/{name}" for name in ("penguins.csv", "titanic.csv", "titanic.tab", "zoo.data")),
        *(f"tables/{name}.data" for name in ("iris", "house-votes-84", "breast-cancer")),
        *(f"baskets/{name}" for name in ("chess.dat", "mushroom.dat", "groceries.csv")),
        "graphs/dolphins.net",
    ],
)
def test_a_clean_file_gets_no_note(name):
    assert attempt(public(name), name.startswith("graphs"))[1] == []


def test_an_archive_of_several_files(saved):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, rows in (("d/a.csv", 3), ("d/b.csv", 2), ("README", 9), ("__MACOSX/._a.csv", 9)):
            archive.writestr(name, "x,y\n" + "1.5,2\n" * rows)
    path = saved(packed.getvalue(), "both.zip")
    assert [len(found) for found in readings(path)] == [3, 2]
    with pytest.raises(InputError, match=r"has no 'c\.csv'"):
        read_database(path, member="c.csv")


@pytest.mark.parametrize(
    "content",
    [
        "day,visitors,transactions\n1,30,12\n2,12,\n3,41,30\n4,19,7\n",
        'id,description\n1,"Shirt, blue"\n2,"Hat, straw"\n3,Belt\n',
    ],
)
def test_a_column_called_like_items_does_not_make_baskets(saved, content):
    found, said = attempt(saved(content))
    assert (found.names, said) == (tuple(content.split("\n")[0].split(",")), [])


def test_a_matrix_with_names_above_and_row_numbers_beside(saved):
    graph = read_graph(saved(",a,b,c\n0,0,1,1\n1,1,0,0\n2,1,0,0\n"))
    assert list(graph.edges) == [("a", "b"), ("a", "c")]


def test_a_count_above_a_matrix(saved):
    assert len(read_graph(saved("3\n0 1 1\n1 0 0\n1 0 0\n", "g.txt")).edges) == 2


@pytest.mark.parametrize(("top", "default"), [("% bip\n", True), ("userId movieId\n", False)])
def test_two_sides_with_numbers_of_their_own(saved, top, default):
    sizes = [len(found) for found in readings(saved(top + "1 1\n1 2\n2 1\n", "g.txt"), graph=True)]
    assert sizes == ([4] if default else [2, 4])


def test_the_ends_can_be_picked(saved):
    path = saved("a,b,c\n1,2,3\n2,3,4\n")
    for ends in ("a,c", ["a", "c"], (1, 3)):
        assert list(read_graph(path, ends=ends).edges) == [(1, 3), (2, 4)]
    with pytest.raises(InputError, match="name two columns"):
        read_graph(path, ends="a")
