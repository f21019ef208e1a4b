import gzip

import networkx as nx
import pytest

from reductions.problems.simple_graphs import clique_number
from tests.tables import public
from workbench import InputError, TooLarge, read_graph

PAW = nx.Graph([(1, 2), (1, 3), (2, 3), (3, 4)])
DIMACS = "c a paw\np edge 4 4\ne 1 2\ne 1 3\ne 2 3\ne 3 4\n"
PAIRS = "1 2\n1 3\n2 3\n3 4\n"
MATRIX = "%%MatrixMarket matrix coordinate {}\n% paw\n4 4 {}\n"
FILES = [
    DIMACS,
    DIMACS.replace("edge 4 4", "col 4 99") + "e 2 1\ne 4 4\n",
    DIMACS.replace("\n", " \r\n").encode("utf-16"),
    gzip.compress(DIMACS.encode(), mtime=0),
    b"11\np edge 4 4\n\x00\x80\xc0\x20",
    PAIRS,
    "# SNAP\r\n# From\tTo\r\n" + PAIRS.replace(" ", "\t") + "2\t1\n",
    PAIRS.replace(" ", "\t", 3),
    "Node A\tNode B\n" + PAIRS.replace(" ", "\t"),
    "source,target\n" + PAIRS.replace(" ", ","),
    "a;b;weight\n" + PAIRS.replace(" ", ";").replace("\n", ";0,5\n"),
    "weight,source,target\n9,1,2\n9,1,3\n9,2,3\n9,3,4\n",
    "My graph\nfrom,to\n" + PAIRS.replace(" ", ","),
    PAIRS.replace("\n", " {'weight': 1, 'x': 2}\n"),
    PAIRS.replace("\n", " 0.5\n"),
    MATRIX.format("pattern symmetric", 4) + "2 1\n3 1\n3 2\n4 3\n",
    MATRIX.format("real general", 5) + PAIRS.replace("\n", " 1.5\n") + "1 4 0\n",
]


@pytest.mark.parametrize("content", FILES)
def test_formats_are_known_by_content(saved, content):
    assert nx.utils.graphs_equal(read_graph(saved(content, "paw")), PAW)


@pytest.mark.parametrize(
    "write", [nx.write_gml, nx.write_graphml, nx.write_graph6, nx.write_sparse6]
)
def test_what_networkx_writes(tmp_path, write):
    graph = nx.disjoint_union(PAW, nx.empty_graph(1))
    write(graph, tmp_path / "paw")
    assert nx.is_isomorphic(read_graph(tmp_path / "paw"), graph)


def test_gml_with_repeated_edges_and_labels(saved):
    nodes = 'node [ id 1 label "é" ] node [ id 2 label "é" ]'
    graph = read_graph(saved(f"graph [ {nodes} {'edge [ source 1 target 2 ] ' * 2}]", "g.gml"))
    assert list(graph.edges) == [(1, 2)]


def test_a_file_of_many_graphs(saved, caplog):
    path = saved("Bw\nC~\n", "many.g6")
    assert [len(read_graph(path)), len(read_graph(path, index=2))] == [3, 4]
    assert "first of 2 graphs" in caplog.text


def test_a_self_loop_is_no_clique(saved, caplog):
    assert clique_number(read_graph(saved("1 2\n2 2\n2 3\n", "g.txt"))) == 2
    assert "1 self-loop dropped" in caplog.text


def test_names_isolated_nodes_and_built_in_graphs(saved):
    graph = read_graph(saved("Ann Lee,Bo\nBo,Cy\nDi\n"))
    assert (list(graph), graph.number_of_edges()) == (["Ann Lee", "Bo", "Cy", "Di"], 2)
    assert list(read_graph(saved("1 01\n", "g.txt"))) == ["1", "01"]
    assert (len(read_graph("karate")), len(read_graph("petersen"))) == (34, 10)


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("g.clq", "p edge 2 1\ne 1 3\n", "line 2: the nodes are 1 to 2"),
        ("g.clq", "e 1 2\n", "line 1: an edge comes before"),
        ("g.clq.b", b"11\np edge 4 4\n\x00", "bytes"),
        ("g.csv", "0,1,1,0\n1,0,0,1\n1,0,0,0\n0,0,1,1\n1,1,0,0\n", "not square"),
        ("g.txt", "a b\nNew York b\n", "line 2: .*one edge on each line"),
        ("g.mtx", MATRIX.format("pattern general", 1).replace("4 4", "4 5") + "1 2\n", "square"),
        ("g.graphml", '<!DOCTYPE x [<!ENTITY a "b">]><graphml/>', "entity"),
        ("g.txt", "a-b\nb-c\n", "no line has two nodes"),
        ("g.csv", "1,2\n2,3\n3 4\n", "line 3: .*another separator"),
        ("g.gml", "graph [ node [", "not valid GML"),
    ],
)
def test_a_damaged_file_names_the_cause(saved, name, content, message):
    with pytest.raises(InputError, match=message):
        read_graph(saved(content, name))


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("g.clq", "p edge 1000000000000 0\n"),
        ("g.s6", ":~~~~~~~~\n"),
        ("g.mtx", MATRIX.format("pattern general", 0).replace("4 4", "1000000000000 " * 2)),
    ],
)
def test_a_huge_header_is_refused(saved, name, content):
    with pytest.raises(TooLarge, match="nodes; the limit is"):
        read_graph(saved(content, name))


@pytest.mark.parametrize(
    ("name", "nodes", "edges"),
    [
        ("johnson8-2-4.clq.b", 28, 210),
        ("C125.9.clq", 125, 6963),
        ("queen5_5.col", 25, 160),
        ("homer.col", 561, 1628),
        ("sr251256.g6", 25, 150),
        ("chesapeake.mtx", 39, 170),
        ("CA-GrQc.txt", 5242, 14484),
        ("polbooks.gml", 105, 441),
        ("lesmis.graphml", 77, 254),
        ("dolphins.net", 62, 159),
    ],
)
def test_public_graphs(name, nodes, edges):
    graph = read_graph(public(f"graphs/{name}"))
    assert (len(graph), graph.number_of_edges()) == (nodes, edges)
