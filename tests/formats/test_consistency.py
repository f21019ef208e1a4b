"""Files as offices, spreadsheets and other tools publish them: what stands around the data."""

import io

import networkx as nx
import openpyxl
import pytest

from tests.formats.readings import attempt, baskets_of, readings
from tests.tables import public
from workbench import InputError, read_database, read_graph

HEADER = "Land,Code,2018,2019\n"
DATA = "Peru,PER,1.5,2.5\nChad,TCD,3.5,\nLaos,LAO,5.5,6.5\nFiji,FJI,7.5,8.5\n"
TITLES = [
    "Source,Yearbook,,\n,,,\nUpdated,2020-01-31,,\n,,,\n",
    '"Data Source","Indicators",\n\n"Last Updated Date","2024-06-28",\n\n',
    ",Harvest by country,,\n,,,in tonnes\n",
    "12411-0001\nCensus\nAs of:,31.12.2019\n",
    "Station,Kiel,,\nHeight,27,,\n",
]
NOTES = [
    ",,,\nSource,Yearbook,,\n",
    "Note: figures are rounded\n",
    "\nNotes\n:,not available\np,provisional\n",
    '______,,,\n"(C) Statistics Office, 2021",,,\n',
]


@pytest.mark.parametrize("title", ["", *TITLES])
@pytest.mark.parametrize("notes", ["", *NOTES])
def test_a_title_and_notes_are_passed_over_and_said_to_be(saved, title, notes):
    found, said = attempt(saved(title + HEADER + DATA + notes))
    assert found == read_database(saved(HEADER + DATA, "plain.csv"))
    assert found.names == ("Land", "Code", "2018", "2019")
    assert len(said) == bool(title) + bool(notes)


def test_the_same_in_a_workbook(saved):
    book, packed = openpyxl.Workbook(), io.BytesIO()
    for line in (TITLES[0] + HEADER + DATA + NOTES[0]).splitlines():
        book.active.append([float(c) if "." in c else c or None for c in line.split(",")])
    book.save(packed)
    assert read_database(saved(packed.getvalue(), "b.xlsx")) == read_database(saved(HEADER + DATA))


def test_what_was_passed_over_can_be_had_back(saved):
    assert [
        len(each) for each in readings(saved(HEADER + DATA + "Note: not yet counted,,,\n"))
    ] == [4, 5]


@pytest.mark.parametrize(
    "rows", ["Mali,,,\n" + DATA, DATA + "Mali,,,\n", DATA + "Mali,MLI,n.d.,\n"]
)
def test_a_row_with_few_cells_is_still_data(saved, rows):
    assert len(read_database(saved(HEADER + rows))) == 5


@pytest.mark.parametrize(
    "end", ["Saint Vincent and the Grenadines,,,\n", "\nKosovo,XKX,1.8,\nVatican,,,\n"]
)
def test_what_may_be_notes_or_data_is_kept(saved, end):
    data = DATA.replace("3.5,\n", "3.5,4\n")
    kept, offered = readings(saved(HEADER + data + end))
    assert (len(kept) > 4, len(offered)) == (True, 4)


def test_a_title_above_a_table_without_a_header(saved):
    path = saved(
        "Title,Jobless\nCode,MGSX\nUnit,%\nNotes,\n"
        + "".join(f"{1990 + i},{i}.5\n" for i in range(9))
    )
    assert len(list(readings(path))[1]) == 9


@pytest.mark.parametrize(
    "text",
    ["land\t\tx\ty\nPeru\t\t1\t2\nNew Zealand\t3\t4\n", "land\tx\ty\nPeru\t1\t2\nFiji    3    4\n"],
)
def test_columns_lined_up_by_eye(saved, text):
    assert [row[1:] for row in read_database(saved(text, "t.txt")).rows()] == [(1, 2), (3, 4)]


def test_a_title_as_wide_as_its_table(saved):
    table = "year,mass\n2018,1.5\n2019,2.5\n2020,3.5\n"
    clean = read_database(saved(table))
    assert read_database(saved("Source,Yearbook\nUnit,t\n\n" + table)) == clean
    # Without the blank line, these may be a header and its units.
    assert list(readings(saved("Source,Yearbook\n" + table))).index(clean) > 0


def test_lines_of_two_kinds_of_separator_count_with_a_note(saved):
    path = saved("a;b;;,,\n1,5;2;;\n2;3;;,\n4,5;6;;\n;;;,,\n;;;,,\n")
    assert "line 5: lines of separators alone (2)" in attempt(path)[1][0]
    assert [(len(each), each.names) for each in readings(path)] == [
        (5, ("a", "b")),
        (3, ("a", "b")),
    ]


def test_the_air_quality_table():
    path = public("tables/AirQualityUCI.csv")
    assert [(len(each), len(each.names)) for each in readings(path)] == [(9471, 15), (9357, 15)]


@pytest.mark.parametrize("power", ["8", "?"])
@pytest.mark.parametrize("top", ["mpg cyl\tweight\tname\n", ""])
def test_tabs_and_spaces_mixed(saved, top, power):
    rows = (
        f'18.0   8   3504.\t"big one"\n15.0   {power}   3693.\t"old one"\n24.0   4   2372.\t"van"\n'
    )
    found = read_database(saved(top + rows, "cars.data"))
    assert next(found.rows()) == (18, 8, 3504, "big one")
    assert len(found) == 3


def test_spaces_within_cells_between_tabs_stay(saved):
    found = read_database(saved("full name\tnet pay\nAl Bo\t1 200\nCy Di\t3 400\n", "t.tsv"))
    assert list(found.rows()) == [("Al Bo", 1200), ("Cy Di", 3400)]


@pytest.mark.parametrize("top", ["{n} {m}", "{m}", "{n}\n{m}", "{n} {n} {m}", "{n} {m} 1 7"])
@pytest.mark.parametrize(("n", "m"), [(1000, 3000), (1000, 500), (10, 30)])
def test_a_count_above_the_edges(saved, top, n, m):
    edges = list(nx.gnm_random_graph(n, m, seed=0).edges)
    text = "\n".join([top.format(n=n, m=m), *(f"{u} {v}" for u, v in edges)])
    assert nx.utils.edges_equal(read_graph(saved(text, "g.txt")).edges, edges)


def test_a_count_that_is_off_is_offered(saved):
    path = saved("5 12\n1 2\n1 3\n2 3\n3 4\n4 5\n2 5\n", "g.txt")
    assert [each.number_of_edges() for each in readings(path, graph=True)] == [7, 6]


ORDERS = """1808,21-07-2015,tea
2552,05-01-2015,milk
2300,19-09-2015,jam
1187,12-12-2015,tea
1808,21-07-2015,milk
2552,05-01-2015,jam
1808,01-02-2015,jam
2300,19-09-2015,tea
"""


def test_orders_without_a_header_get_a_hint(saved):
    table, by_day, by_customer = readings(saved(ORDERS))
    assert len(table) == 8
    assert baskets_of(by_day) == [
        {"tea", "milk"},
        {"milk", "jam"},
        {"jam", "tea"},
        {"tea"},
        {"jam"},
    ]
    assert len(by_customer) == 4


CLAUSES = "1 2 3 0\n2 3 1 0\n3 1 2 0\n%\n0\n"


@pytest.mark.parametrize(
    "top",
    ["c x\np cnf 3  3\n", " p\tcnf\t3 3 \n", "P CNF 3 3\n", "c x\n" * 30_000 + "p wcnf 3 3\n"],
    ids=range(4),
)
@pytest.mark.parametrize("named", [None, "dimacs", "edges"])
def test_a_formula_is_never_a_graph(saved, top, named):
    with pytest.raises(InputError, match=r'a CNF formula.*route\("sat"'):
        read_graph(saved(top + CLAUSES, "f.txt"), format=named)


@pytest.mark.parametrize(
    ("content", "name"),
    [
        ("t  #  0\nv  0 1\nv 1 1\ne 0 1 0\n", "gSpan"),
        ("1  -1  2  -1  -2 \n3 -1 -2\n", "sequences"),
        ("1 a\n2 b\n # \n1\t2\n", "TGF"),
        ("1  1:0.5  2:1\n0\t1:2\t3:1\n", "LIBSVM"),
        ("1  2:9:4  5\n", "utilities"),
        ("c no p line\n1  -2 0\n2\t3 0\n-1 -3  0\n", "a CNF formula"),
    ],
)
def test_a_signature_has_any_spacing(saved, content, name):
    assert name in attempt(saved(content, "f.txt"))[1][0]


@pytest.mark.parametrize(
    "edges", ["2 1\n3 1\n3 2\n", "2 1 7\n3 1 7\n3 2 7\n", "2 1 .5\n3 1 1\n3 2 1\n"]
)
def test_matrix_market_without_its_size(saved, edges):
    path = saved("%%MatrixMarket matrix coordinate pattern symmetric\n% 3 3 3\n" + edges, "g.mtx")
    refused, offered = readings(path, graph=True)
    assert refused is None
    assert nx.utils.edges_equal(offered.edges, [(1, 2), (1, 3), (2, 3)])


GRAPHML = """<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
<key id="p" for="node" attr.name="pos" attr.type="vector_float"/>
<key id="s" for="edge" attr.name="rank" attr.type="short"/>
<key id="i" for="node" attr.name="age" attr.type="int"/>
<graph edgedefault="undirected"><node id="a"><data key="p">1, 2</data><data key="i">NA</data></node>
<node id="b"><data key="lost">?</data></node><edge source="a" target="b"><data
key="s">1</data></edge> </graph></graphml>"""
GEXF = """<gexf xmlns="http://gexf.net/1.3" version="1.3">
<graph mode="dynamic" timeformat="timestamp">
<attributes class="node"><attribute id="0" title="years" type="listinteger"/></attributes>
<nodes><node id="0" label="a" start="x">
<attvalues><attvalue for="0" value="[1,
2]"/></attvalues></node> <node id="1" label="b"/></nodes><edges><edge source="0" target="1"
weight="heavy"/></edges> </graph></gexf>"""
GML = """graph [ multigraph 0 node [ id 0 label "a" x-pos 1e5 text "two
lines" ] node [ id 1 label "b" size nan ]
edge [ source 0 target 1 key 0 ] edge [ source 0 target 1 key 0 ] ]"""


@pytest.mark.parametrize("content", [GRAPHML, GEXF, GML], ids=["graphml", "gexf", "gml"])
def test_attributes_that_are_not_used_do_not_matter(saved, content):
    assert list(read_graph(saved(content, "g")).edges) == [("a", "b")]


@pytest.mark.parametrize("label", ["a multigraph 0 x", "multigraph 1", "graph [ # x"])
def test_a_string_of_gml_is_not_edited(saved, label):
    nodes = f'node [ id 0 label "{label}" ] node [ id 1 label "b" ]'
    text = f'Creator "my graph [v2]"\ngraph [ {nodes} {"edge [ source 0 target 1 ] " * 2}]'
    assert list(read_graph(saved(text, "g.gml")).edges) == [(label, "b")]


@pytest.mark.parametrize(
    "rows", ["5.1,3,a\n4.9,1,b\n6.0,2,b\n", "Peru,3.5,4\nChad,2.5,1\nLaos,7,8\n"]
)
def test_a_small_table_is_no_edge_list_for_want_of_a_better_pair(saved, rows):
    with pytest.raises(InputError, match="looks like a table"):
        read_graph(saved(rows))
