"""The same baskets, table and graph, in the layouts that people and tools give them."""

from pathlib import Path

import networkx as nx

from tests.formats.readings import shape_of
from workbench import Database

FOLDER = Path(__file__).parents[1] / "samples/layouts"

EXAMPLES = Path(__file__).parents[2] / "docs/examples"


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
