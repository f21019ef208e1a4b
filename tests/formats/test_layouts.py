"""Each layout is read rightly, or its own `try:` leads there. What fits none is refused."""

import csv
import io
import shlex
import zipfile
from fractions import Fraction
from itertools import combinations
from pathlib import Path

import networkx as nx
import pytest

from reductions.graphs import clique_number
from tests.formats.readings import attempt, baskets_of, offers, readings, shape_of
from tests.tables import public
from workbench import Database, InputError, read_database, read_graph

FOLDER = Path(__file__).parents[1] / "samples/layouts"
EXAMPLES = Path(__file__).parents[2] / "docs/examples"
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


SHOP = [{"tea", "jam", "rice"}, {"tea", "jam"}, {"rice"}, {"jam", "oil"}, {"oil", "rice", "tea"}]
LINES = ["tea,jam,rice", "tea,jam", "rice", "jam,oil", "oil,rice,tea"]


def lines(pattern, top="", separator=",", pad=None):
    rows = [line.split(",") for line in LINES]
    text = (
        pattern.format(
            separator.join(row + [pad] * (3 - len(row)) * (pad is not None)), i, len(row)
        )
        for i, row in enumerate(rows, 1)
    )
    return top + "\n".join(text) + "\n"


def one_per_row(pattern, top):
    pairs = ((i, item) for i, line in enumerate(LINES, 1) for item in line.split(","))
    return top + "".join(pattern.format(i, item, i // 3 + 1, i % 3) for i, item in pairs)


# The third entry: is it the default reading?
BASKETS = [
    ("b.csv", lines("{1},{0}"), True),
    ("b.csv", lines("{2},{0}"), True),
    ("b.txt", lines("{1} {2} {0}", separator=" "), True),
    ("b.txt", lines("T{1}00 {0}"), True),
    ("b.txt", lines("{1}: {0}", separator=" "), True),
    ("b.txt", lines("T{1}\t{0}", "TID\tItems\n", ", "), True),
    ("b.csv", lines("2026-01-0{1},{0}"), True),
    ("b.csv", lines("{0}", "Items\n"), True),
    ("b.csv", lines("T{1},{0}", "Sales of May\nTID,Items\n"), True),
    ("b.csv", lines("{0},", "V1,V2,V3,\n", pad=""), True),
    ("b.txt", lines("{1}\t{0}", separator=" "), False),
    ("b.dat", lines("{1}::A film::{0}", separator="|"), False),
    ("b.basket", lines("{0}=2"), True),
    ("b.csv", lines("{0}", "products,,\n", pad=""), True),
    ("b.csv", lines("{2},{0}", "Item(s),Item 1,Item 2,Item 3\n", pad=""), True),
    ("b.csv", lines("{0}", "first,second,third\n", pad=""), False),
    ("b.csv", lines("{0}", "first,second,third\n"), True),
    ("b.csv", lines("{0}", "X1,X2,X3\n", pad="NA"), True),
    ("b.csv", lines("{0}", pad="None"), True),
    ("b.csv", lines("{0}").replace("rice\njam", "rice,rice\njam"), True),
    ("b.csv", lines("{1},[{0}]", "id,basket\n"), True),
    ("b.txt", lines("[{0}],", separator=", "), True),
    ("b.csv", lines("{1},{0}", "order,items\n", ";"), True),
    ("b.csv", lines("{1},{0}", "order,items\n", " "), True),
    ("b.csv", lines('{1},Lima,"{0}",9.5', "no,town,bought,total\n"), False),
    ("b.jsonl", lines('["{0}"]', separator='", "'), True),
    ("b.txt", str([line.split(",") for line in LINES]), True),
    ("b.json", str({f"T{i}": x.split(",") for i, x in enumerate(LINES)}).replace("'", '"'), True),
    ("b.json", f'{{"baskets": {[x.split(",") for x in LINES]}}}'.replace("'", '"'), True),
    ("b.csv", one_per_row("{1},{0}\n", "Product Name,Order ID\n"), True),
    ("b.csv", one_per_row("{3},2026-01-0{2},{1}\n", "Member_number,Date,itemDescription\n"), True),
    ("b.csv", one_per_row("{2},{3},{1},1\n", "store,receipt,article,qty\n"), False),
    ("b.csv", one_per_row("{0};{1}\n", "pedido nº;cosa\n"), False),
    (
        "b.csv",
        "id,tea,jam,rice,oil\na,t,t,t,f\nb,t,t,f,f\nc,f,f,t,f\nd,f,t,f,t\ne,t,f,t,t\n",
        False,
    ),
]


@pytest.mark.parametrize(("name", "content", "default"), BASKETS)
def test_baskets_as_shops_and_tutorials_have_them(saved, name, content, default):
    found = [baskets_of(each) for each in readings(saved(content, name))]
    assert (found.index(SHOP) == 0) == default


PETS = Database.from_rows(
    [("cat", 4.5, "Lu"), ("dog", 20, None), ("cat", None, None), ("eel", 1, "Mo")],
    ["kind", "mass", "name"],
    numeric=["mass"],
)
ARFF = "@relation r\n@attribute kind string\n@attribute mass real\n@attribute name string\n@data\n"
MORE_TABLES = [
    (
        "t.txt",
        " kind | mass | name\n---+---+---\ncat|4.5|Lu\ndog|20|\ncat||\neel|1|Mo\n(4 rows)",
        True,
    ),
    ("t.txt", "kind\tmass\tname\ncat\t\t4.5\tLu\ndog\t20\t?\ncat\t?\t?\neel\t1\tMo\n", True),
    ("t.csv", "X1,X2,X3\nkind,mass,name\ncat,4.5,Lu\ndog,20,\ncat,,\neel,1,Mo\n", False),
    ("t.csv", "kind,mass,name\ncat,4.5,Lu\ndog,20\ncat\neel,1,Mo\n", True),
    (
        "t.csv",
        ",Unnamed: 0,kind,mass,name\n0,0,cat,4.5,Lu\n1,1,dog,20,\n2,2,cat,,\n3,3,eel,1,Mo",
        True,
    ),
    (
        "t.txt",
        "  kind mass name\n0  cat  4.5   Lu\n1  dog 20.0  NaN\n2 cat NaN NaN\n3 eel 1 Mo",
        True,
    ),
    (
        "t.md",
        "|kind|mass|name|\n|:--|--:|---|\n|cat|4.5|Lu|\n|dog|20||\n|cat|||\n|eel|1|Mo|\n",
        True,
    ),
    ("t.arff", ARFF + "cat,4.5,Lu,\ndog,20,?,\ncat,?,?,\neel,1,Mo,\n", True),
    ("t.csv", "D#kind,C#mass,mS#name,iC#x\ncat,4.5,Lu,1\ndog,20,?,2\ncat,~,,3\neel,1,Mo,4\n", True),
    (
        "t.tab",
        "kind\tmass\tname\ncat dog eel\tc\tstring\n\n"
        "cat\t4.5\tLu\ndog\t20\t?\ncat\t\t\neel\t1\tMo\n",
        True,
    ),
    (
        "t.json",
        '{"count": 4, "data": [{"kind": "cat", "mass": 4.5, "name": "Lu"}, {"kind": "dog", '
        '"mass": 20}, {"kind": "cat", "mass": NaN}, {"kind": "eel", "mass": 1, "name": "Mo"}]}',
        True,
    ),
]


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


PAW = shape_of(nx.Graph([(1, 2), (1, 3), (2, 3), (3, 4)]))


def edges(pattern, top=""):
    pairs = [(1, 2), (1, 3), (2, 3), (3, 4)]
    return top + "".join(pattern.format(u, v, i) + "\n" for i, (u, v) in enumerate(pairs))


MORE_GRAPHS = [
    ("g.txt", edges("{0} {1}", "4\n4\n"), True),
    ("g.txt", edges("31220 {0} {1} A A").replace("A A", "A B", 2).replace("B", "A", 1), True),
    ("g.csv", edges("2026-01-01,{0},{1},{2},1", "date,home,away,goals,against\n"), True),
    ("g.json", '{"edge_index": [[1, 1, 2, 3], [2, 3, 3, 4]]}', True),
    ("g.sif", "1 pp 2 3\n2 pp 3\n3 pd 4\n1 pp 2\n", True),
    ("g.txt", "1 2 2 3\n2 2 1 3\n3 3 1 2 4\n4 1 3\n", True),
    ("g.csv", 'name,size,imports\n1,70,"[2, 3]"\n2,80,[3]\n3,90,[4]\n4,60,[]\n', True),
    ("g.txt", edges("{0} knows {1}"), True),
    ("g.csv", edges("{0},r{2},{1}", "head,relation,tail\n"), True),
    ("g.txt", edges("{0}->{1};"), True),
    ("g.txt", "1 -- 2 -- 3 -- 1\n3 -- 4\n", True),
    ("g.txt", "1 -> 2, 3\n2 -> 3\n3 -> 4\n", True),
    ("g.txt", edges("{0}-{1}"), False),
    ("g.csv", edges("e{2},{0},{1}"), True),
    ("g.csv", edges("{2},{1},{0}"), True),
    ("g.csv", edges("2026-01-0{0},{0},{1}", "when,caller,callee\n"), True),
    ("g.txt", edges("170000{2}00 {0} {1}"), True),
    ("g.txt", edges("{0}.000e+00 {1}.000e+00"), True),
    ("g.txt", edges("{0} {1}", "9 4\n"), False),
    ("g.txt", edges("{0} {1}", "#1 4\n"), True),
    ("g.txt", edges('"{2}" {0} {1}', '"V1" "V2"\n'), True),
    ("g.csv", "from,to\n1,2\n1,3\n2,3\n3,4\n4,NA\n", True),
    ("g.txt", "1 2 3\n2 3\n3 4\n4\n", True),
    ("g.txt", "1: [2, 3]\n2: [1, 3]\n3: [1, 2, 4]\n4: [3]\n", True),
    ("g.csv", 'node,friends\n1,"2,3"\n2,"1,3"\n3,"1,2,4"\n4,3\n', True),
    ("g.csv", "1,2,3,\n2,1,3,\n3,1,2,4\n4,3,,\n", True),
    ("g.txt", "2 3\n1 3\n1 2 4\n3\n", True),
    ("g.txt", "% weighted\n4 4 011\n7 2 5 3 5\n7 1 5 3 5\n7 1 5 2 5 4 9\n7 3 9\n", True),
    ("g.csv", "x,4,1,2,3\n1,,,1,1\n2,,,,1\n3,0.5,,,\n4,,,,\n", True),
    ("g.txt", '"1" "2" "3" "4"\n"1" 0 1 1 0\n"2" 1 0 1 0\n"3" 1 1 0 1\n"4" 0 0 1 0\n', True),
    ("g.net", "% a paw\n*Vertices 4\n*Arcs\n1 2 1\n*Edgeslist\n3 1 2 4\n", True),
    ("g.net", '*Vertices 4\n1 "a"\n2 "a"\n*Matrix\n0 1 1 0\n0 0 1 0\n0 0 0 2\n0 0 0 0\n', True),
    (
        "g.json",
        '{"nodes": [{"name": 1}, {"name": 2}, {"name": 3}, {"name": 4}], "links": ['
        + edges('{{"source": {0}, "target": {1}}},').translate(str.maketrans("1234", "0123"))[:-2]
        + "]}",
        True,
    ),
    ("g.txt", "{1: [2, 3], 2: [3], 3: [4]}", True),
    ("g.arff", edges("{0},{1}", "@attribute a real\n@attribute b real\n@data\n"), True),
]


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


@pytest.mark.parametrize(
    "heading", ["order id,item", "order,it's", 'Order "no",$item', "order,-item", '"order,no",item']
)
def test_a_try_can_be_pasted_whatever_the_columns_are_called(cli, saved, heading):
    path = saved(one_per_row("{0},{1},2.5\n", f"{heading},price\n"))
    first = cli("inspect --json", path)
    (flags,) = offers(first.err.splitlines())
    second = cli("inspect --json", path, *shlex.split(flags))
    assert (first.json["rows"], second.json["rows"], second.json["notes"]) == (11, 5, [])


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


def test_inspect_shows_graphs_too(cli, saved):
    assert cli("inspect", saved("x,size\n1,2\n2,3,4.5\n3,1\n")).status == 2
    assert cli("inspect --json", FOLDER / "g.gexf").json["edges"] == 8
    assert "34" in cli("inspect karate").out
    both = cli("inspect --json", EXAMPLES / "friends.csv")
    assert (both.json["rows"], both.json["graph"]["nodes"]) == (8, 6)
    assert "graph" not in cli("inspect --json", EXAMPLES / "plants.csv").json


@pytest.mark.parametrize(
    ("command", "name", "line"),
    [
        ("longest --support 1/4", "shop.csv", "baskets, one in each row (8 baskets, 5 items)"),
        ("classify --support 1/4", "plants.csv", "a table with a header (12 rows, 5 attributes)"),
        ("clique", "friends.csv", "an edge list with a header (6 nodes, 8 edges)"),
    ],
)
def test_a_command_says_how_it_read_and_no_more(cli, command, name, line):
    said = cli(command, EXAMPLES / name).err.splitlines()
    assert [each for each in said if "compiling" not in each] == [f"read as {line}"]
