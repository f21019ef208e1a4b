import gzip
import logging
import random
import sys
from contextlib import nullcontext
from fractions import Fraction

import openpyxl
import pytest

from tests.formats.readings import attempt
from tests.tables import public
from workbench import (
    Database,
    Gain,
    InputError,
    Problem,
    Rule,
    Support,
    best,
    longest,
    read_database,
    solve,
    write_csv,
)
from workbench.formats.tables import measurements
from workbench.model import status

CLEAN = "name,mass,kind\nZoë,1.5,x\nBo,NA,y\nAl,0,x\nEd,1200.25,?\n"
ROWS = [("Zoë", 1.5, "x"), ("Bo", None, "y"), ("Al", 0, "x"), ("Ed", 1200.25, None)]
TABLE = Database.from_rows(ROWS, ["name", "mass", "kind"], numeric=["mass"])
EUROPEAN = CLEAN.replace(",", ";").replace(".", ",")


@pytest.mark.parametrize(
    "content",
    [
        CLEAN,
        *(CLEAN.encode(code) for code in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252")),
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.rstrip(),
        CLEAN.replace(",", "\t"),
        CLEAN.replace(",", " | "),
        CLEAN.replace(",", "  "),
        CLEAN.replace(",", " , "),
        CLEAN.replace("\n", ",\n"),
        CLEAN.replace("\n", "\n\n"),
        CLEAN.replace("\n", "\n,,\n"),
        CLEAN.replace("ë", "e\u0308"),
        CLEAN.replace("NA", "N/A"),
        CLEAN.replace("1200", '"1,200').replace(".25", '.25"'),
        CLEAN + CLEAN[:15],
        EUROPEAN,
        EUROPEAN.replace("1200", "1.200"),
        "sep=;\n" + EUROPEAN,
        f"```csv\n{CLEAN}```\n",
        "Pets of 2024\n\n" + CLEAN,
        "Pets,,\n,,\n" + CLEAN,
        "Pets, all of them\n" + EUROPEAN,
        "# exported today\n# by a script\n" + CLEAN,
        gzip.compress(CLEAN.encode(), mtime=0),
    ],
)
def test_a_file_as_people_save_it(saved, content):
    assert read_database(saved(content, "pets.txt")) == TABLE


def test_excel(tmp_path):
    book = openpyxl.Workbook()
    sheet = book.create_sheet("pets")
    for row in [["Pets"], [], TABLE.names, *ROWS]:
        sheet.append(row)
    book.save(tmp_path / "pets.xlsx")
    assert read_database(tmp_path / "pets.xlsx") == TABLE
    sheet["B4"] = "=1+1"
    book.save(tmp_path / "pets.xlsx")
    with pytest.raises(InputError, match="B4 has no saved value"):
        read_database(tmp_path / "pets.xlsx", sheet="pets")


@pytest.mark.parametrize(
    ("content", "options", "rows"),
    [
        ("1,x\n2,y\n", {}, [(1, "x"), (2, "y")]),
        ("y,y\nn,y\ny,n\n", {}, [("y", "y"), ("n", "y"), ("y", "n")]),
        ("a,b\nx,y\n", {}, [("x", "y")]),
        ("a,b\nx,y\n", {"header": False}, [("a", "b"), ("x", "y")]),
        ("1,2\n3,4\n", {"header": True}, [(3, 4)]),
        ("zip,age\n007,10-14\n7,15-19\n", {}, [("007", "10-14"), ("7", "15-19")]),
        (
            "a,b\n0.1000000000000000000001,1\n0.1,1\n",
            {},
            [(Fraction(10**21 + 1, 10**22), 1), (Fraction(1, 10), 1)],
        ),
        ("a,b\n1,0\n0.0,1\n", {"null": "0"}, [(1, None), (None, 1)]),
        ("a,b\nNA,-\n?,x\n", {"null": ["-"]}, [("NA", None), ("?", "x")]),
        ('a,b\n"1,234",x\n', {"decimal": "."}, [(1234, "x")]),
        ("a,b\n1,\n,\n,2\n", {}, [(1, None), (None, None), (None, 2)]),
        ("a\n1\n\n0\n", {"empty_rows": True}, [(1,), (None,), (0,)]),
        ("a,b\n1\n2,3\n", {"format": "table"}, [(1, None), (2, 3)]),
        ("1,2\na,b\n3,4\n", {"skip": 1}, [(3, 4)]),
        ('a,b\n"x,\ny",1\n', {}, [("x,\ny", 1)]),
        ("a,b\nč,1\n".encode("cp1250"), {"encoding": "cp1250"}, [("č", 1)]),
    ],
)
def test_guesses_and_overrides(saved, content, options, rows):
    assert list(read_database(saved(content), **options).rows()) == rows


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        ("", {}, "no rows"),
        ("a,b\nZoë,1\nZoë,2\n".encode() + b"\xff,3\n", {}, "line 4: a stray byte"),
        ("name,mass\nx,1.5\ny,2.5,3\nz,3.5\n", {}, "3 cells and most have 2"),
        ("a,b\n", {}, "try: header=False$"),
        ("a,b,c\n1.5,x,2\nx,3\n4.5,y,5\n", {}, "line 3: .*try: format='table'"),
        ("a b\n1.5 2\n3.5\n4.5 5\n", {"separator": " "}, "line 3: .*try: format='table'"),
        ('a,b\n1,"x\n2,y\n', {}, "line 2: a quote"),
        ('a,b\n"1,234",x\n"2,500",y\n', {}, "line 2: .*try: decimal='.'"),
        ("a,b\n1,2\nx,3\n", {"numeric": "a"}, "line 3: 'x' in column 'a'"),
        ("a,b\n1,2\n", {"numeric": "c"}, "no attribute 'c'"),
        (b"a,b\n\x00\x01\x02\x03", {}, "not text"),
        (gzip.compress(CLEAN.encode(), mtime=0)[:-9], {}, "damaged"),
    ],
)
def test_an_unclear_file_names_the_cause(saved, content, options, message):
    with pytest.raises(InputError, match=message):
        read_database(saved(content), **options)


@pytest.mark.parametrize(
    ("content", "note"),
    [
        ("a,b\n1,x\n2,x\nthree,y\n4,y\n", "line 4: 'three' in column 'a' is not a number"),
        ("a,b\n1,sun\n2,Sun\n", "'sun' and 'Sun' count as different values of 'b'"),
        ("a,b\n1,5 cm\n2,6 cm\n3,7 cm\n", "the unit 'cm'"),
        ("a,b\nx,1\ny,2\nTotal,3\n", "line 4, 'Total', counts as a row"),
        ("My shop\n\na,b\nc\nb,c,a\n", "'My shop' is passed over"),
        (b"a,b\nx,1\n" + b"\xe9,2\n", "read as cp1252"),
    ],
)
def test_a_doubtful_guess_is_logged(saved, caplog, content, note):
    with caplog.at_level(logging.WARNING):
        read_database(saved(content))
    assert note in caplog.text


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("b.csv", "a,b,c\na\n"),
        ("b.csv", "a,b ,c\r\na,,\r\n"),
        ("b.csv", "item1,item2,item3\na,b,c\na,,\n"),
        ("b.txt", "a b c \na \n"),
        ("b.txt", "@CONVERTED_FROM_TEXT\n@ITEM=0=a\n@ITEM=1=b\n@ITEM=2=c\n0 1 2\n# note\n0\n"),
    ],
)
def test_ragged_rows_are_baskets_and_padding_is_no_item(saved, name, content):
    assert read_database(saved(content, name)) == Database.from_baskets([["a", "b", "c"], ["a"]])


def test_fimi_with_rows_of_one_length(saved):
    assert read_database(saved("0 2 \n1 2 \n", "b.dat")) == Database.from_baskets([[0, 2], [1, 2]])


def test_seven_of_25_baskets_meet_28_per_cent(saved):
    db = read_database(saved("A,B\n" * 7 + "C\n" * 18))
    assert solve(Problem(db, Support(), 2, 0.28)).verdict == "yes"


def test_a_null_row_counts(saved):
    assert list(read_database(saved("a\n1\n0\nNA\n")).rows()) == [(1,), (0,), (None,)]
    assert len(read_database(saved('a\n1\n0\n""\n'))) == 3


@pytest.mark.parametrize("name", ["b.csv", "b.dat"])
def test_two_identical_baskets_are_trivial(saved, name):
    db = read_database(saved("a,b\na,b\n" if name == "b.csv" else "1 2\n1 2\n", name))
    answer = solve(Problem(db, Support(), 2, "1/2"))
    assert (answer.verdict, len(db)) == ("no", 2)
    assert "every item is trivial" in str(answer)


def test_support_is_of_the_whole_rule(saved):
    assert Support()(Rule.parse("a => b"), read_database(saved("a,b\na\nc\n"))) == Fraction(1, 3)


ARFF = """% a comment
@RELATION pets
@attribute 'full name' string
@Attribute mass NUMERIC
@attribute kind { x, 'y z', NA, unseen}
@data
'O\\'Hara', 1.5, 'y z' % another
?,?,NA
{0 Bo}
{0 "a,b", 1 2, 2 ?}
"""


def test_arff_dense_and_sparse(saved):
    db = read_database(saved(ARFF, "pets.arff"))
    assert list(db.rows()) == [
        ("O'Hara", 1.5, "y z"),
        (None, None, "NA"),
        ("Bo", 0, "x"),
        ("a,b", 2, None),
    ]
    assert db.attribute("kind").domain == ("x", "y z", "NA", "unseen")
    with pytest.raises(InputError, match="line 11: 'w' is not declared"):
        read_database(saved(ARFF + "a,1,w\n", "pets.arff"))


def test_csv_is_safe_in_a_spreadsheet_and_reads_back(tmp_path):
    texts = ["=1+1", "+x", "-x", "@x", "'=x", "a;=1", "plain"]
    db = Database.from_rows([(t, -i) for i, t in enumerate(texts)], ["=name", "n"], numeric=["n"])
    write_csv(db, tmp_path / "t.csv")
    lines = (tmp_path / "t.csv").read_text().splitlines()
    assert not any(part[0] in "=+-@" for line in lines for part in line.split(";"))
    assert read_database(tmp_path / "t.csv") == db


@pytest.mark.parametrize(
    ("name", "rows", "attributes", "nulls", "numeric"),
    [
        ("house-votes-84.data", 435, 17, 392, 0),
        ("breast-cancer.data", 286, 10, 9, 1),
        ("iris.data", 150, 5, 0, 4),
        ("zoo.data", 101, 18, 0, 17),
        ("penguins.csv", 344, 8, 19, 5),
        ("titanic.csv", 891, 12, 866, 7),
        ("vote.arff", 435, 17, 392, 0),
        ("weather.numeric.arff", 14, 5, 0, 2),
        ("medical.arff", 978, 1494, 0, 0),
        ("titanic.tab", 2201, 4, 0, 0),
        ("credit-g.arff", 1000, 21, 0, 7),
    ],
)
def test_public_tables(name, rows, attributes, nulls, numeric):
    db = read_database(public(f"tables/{name}"))
    assert (len(db), len(db.attributes), db.nulls) == (rows, attributes, nulls)
    assert sum(attribute.numeric for attribute in db.attributes) == numeric


@pytest.mark.parametrize(
    ("name", "index", "k", "value"),
    [
        ("house-votes-84", Support(), 4, "66/145"),
        ("house-votes-84", Support(), 8, "124/435"),
        ("house-votes-84", Gain("9/10"), 6, "82/2175"),
        ("house-votes-84", Gain("1/2"), 10, "47/435"),
        ("breast-cancer", Support(), 10, "61/286"),
        ("breast-cancer", Gain("9/10"), 6, "3/44"),
        ("iris", Gain("99/100"), 3, "37/3750"),
        ("zoo", Gain("9/10"), 12, "18/505"),
    ],
)
def test_optima_proved_by_cp_sat(name, index, k, value):
    assert best(read_database(public(f"tables/{name}.data")), index, k).value == Fraction(value)


@pytest.mark.parametrize(
    ("name", "sizes"),
    [
        ("chess.dat", {0.9: 7, 0.7: 13, 0.5: 16, 0.3: 20}),
        ("mushroom.dat", {0.4: 6, 0.2: 14, 0.05: 16, 0.01: 18}),
        ("retail.dat", {0.01: 4, 0.001: 5, 0.0002: 8}),
        ("groceries.csv", {0.01: 3, 0.001: 6}),
    ],
)
def test_longest_rules_found_by_pyfim(name, sizes):
    db = read_database(public(f"baskets/{name}"))
    assert {s: longest(db, Support(), s).size for s in sizes} == sizes


@pytest.mark.parametrize(
    ("name", "options", "pair", "counts"),
    [
        ("BreadBasket_DMS.csv", {}, "Bread => Coffee", (852, 9531)),
        ("basket_analysis.csv", {"format": "one-hot"}, "Milk => Chocolate", (211, 999)),
    ],
)
def test_public_baskets_in_other_layouts(name, options, pair, counts):
    db = read_database(public(f"baskets/{name}"), **options)
    assert (Support()(Rule.parse(pair), db) * len(db), len(db)) == counts


@pytest.mark.parametrize(
    "change",
    [
        lambda text: text,
        lambda text: text.replace(",", "\t").rstrip(),
        lambda text: text.split("\n", 1)[1],
        lambda text: "# made today\n\n" + text,
        lambda text: text + "7,007,1.5,2\n",
        lambda text: text + "1500,,,\n1501,NA,NA,NA\n1502,1,,2\n",
        lambda text: text + "7,1,NaN,2\n",
        lambda text: text + ",,,\n",
        lambda text: text + "7,1,2\n3,4,5,6,7\n",
        lambda text: text + "\n",
    ],
)
def test_the_short_cut_for_long_tables_changes_nothing(saved, monkeypatch, change):
    rng = random.Random(0)
    rows = (f"{i},{rng.randint(-9, 9)},{rng.random() ** 9},{i % 7 + 1}.125\n" for i in range(1500))
    path = saved(change(",a,b,c\n" + "".join(rows)))
    outcomes = []
    for least in (0, 10**9):
        monkeypatch.setattr(measurements, "_LEAST", least)
        monkeypatch.setattr(measurements, "_PIECE", 5000)
        outcomes.append(attempt(path))
    assert outcomes[0] == outcomes[1]


def test_a_long_read_shows_its_progress(saved, monkeypatch):
    lines = []
    monkeypatch.setattr(status, "_QUIET_SECONDS", 0)
    monkeypatch.setattr(status, "_SECONDS_BETWEEN_UPDATES", 0)
    monkeypatch.setattr(status, "_in_terminal", lambda: nullcontext(lines.append))
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    read_database(saved(CLEAN))
    assert lines[0].startswith("reading: line 5 of")
    assert "column 3 of 3" in lines[-1]
