"""What the commands say about how they read a file."""

import shlex

import pytest

from tests.formats.laid_out import EXAMPLES, FOLDER, one_per_row
from tests.formats.readings import offers


@pytest.mark.parametrize(
    "heading", ["order id,item", "order,it's", 'Order "no",$item', "order,-item", '"order,no",item']
)
def test_a_try_can_be_pasted_whatever_the_columns_are_called(cli, saved, heading):
    path = saved(one_per_row("{0},{1},2.5\n", f"{heading},price\n"))
    first = cli("inspect --json", path)
    (flags,) = offers(first.err.splitlines())
    second = cli("inspect --json", path, *shlex.split(flags))
    assert (first.json["rows"], second.json["rows"], second.json["notes"]) == (11, 5, [])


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
