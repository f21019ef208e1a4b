"""What pandas and networkx write comes back: by default, or by a `try:` of its own."""

import json
import random
from functools import partial

import networkx as nx
import numpy as np
import pandas as pd
import pytest

from tests.formats.readings import baskets_of, readings, shape_of
from workbench import Database

SEEDS = [*range(5), 300]
WORDS = ["tea", "jam", "rice", "olive oil", "café", "rye bread", "figs", "soap", "milk", "7up"]
NAMES = ["Ada", "Bo", "Cy", "Di", "Ed", "Flo", "Gus", "Hal", "Ivy", "Jo", "Kit", "Lu", "Mo", "Ned"]


def random_frame(rng):
    m = rng.choice([4, 9, 30, 70])
    kinds = {
        "age": lambda: rng.randint(0, 90),
        "mass": lambda: round(rng.gauss(50, 40), 3),
        "ratio": lambda: rng.random() * 10 ** rng.randint(-6, 3),
        "kind": lambda: rng.choice(["fern", "ivy", "sea holly"]),
        "said": lambda: rng.choice(["yes", "no", 'a "b", c', "Zoë; or not"]),
        "town": lambda: rng.choice(["Lima", "Oslo", "Rome", "Kyiv", "Graz"]),
    }
    names = rng.sample(list(kinds), rng.randint(2, 5))
    gaps = rng.choice([0, 0.15])
    return pd.DataFrame(
        {
            name: [None if i > 2 and j and rng.random() < gaps else kinds[name]() for i in range(m)]
            for j, name in enumerate(names)
        }
    )


def csv(**options):
    return lambda frame, path: frame.to_csv(path, **options)


def to_json(orient, **options):
    # pandas rounds to 15 places at most, and json does not.
    def write(frame, path):
        frame.round(6).to_json(path, orient=orient, **options)
        return frame.round(6)

    return write


def excel(**options):
    def write(frame, path):
        frame.round(6).to_excel(path, **options)
        return frame.round(6)

    return write


TABLE_WRITERS = {
    "plain.csv": csv(index=False),
    "index.csv": csv(),
    "shuffled.csv": lambda f, path: f.set_axis(range(2 * len(f), 0, -2)).to_csv(path),
    "tabs.tsv": csv(sep="\t"),
    "european.csv": csv(sep=";", decimal=",", index=False, encoding="utf-8-sig"),
    "quoted.csv": csv(quoting=2, na_rep="NA", lineterminator="\r\n"),
    "nan.txt": csv(sep="|", na_rep="nan", index=False),
    "like-r.txt": csv(sep=" ", index_label=False, quoting=2, na_rep="NA"),
    "packed.csv.zip": csv(),
    "packed.csv.tar.gz": csv(index=False),
    "packed.csv.bz2": csv(compression={"method": "bz2", "compresslevel": 3}),
    "packed.csv.xz": csv(),
    "wide.csv.gz": csv(encoding="utf-16"),
    **{f"{o}.json": to_json(o) for o in ("records", "columns", "index", "split", "table")},
    "lines.jsonl": to_json("records", lines=True),
    "lists.json": lambda f, path: path.write_text(json.dumps(f.to_dict("list"))) and None,
    "book.xlsx": excel(),
    "plain.xlsx": excel(index=False, startrow=2, startcol=1),
    "plain.parquet": lambda f, path: f.to_parquet(path),
    "index.parquet": lambda f, path: f.to_parquet(path, index=True),
}


def table_comes_back(name, seed, folder):
    frame = random_frame(random.Random(seed))
    written = TABLE_WRITERS[name](frame, folder / name)
    wanted = Database.from_frame(frame if written is None else written)
    return [found == wanted for found in readings(folder / name)]


def random_baskets(rng):
    items = rng.choice([WORDS, WORDS, [str(rng.randint(10000, 99999)) for _ in range(9)]])
    sizes = [4, 1, 3, 2, *(rng.randint(1, 5) for _ in range(rng.choice([3, 12, 60])))]
    rng.shuffle(sizes)
    return [rng.sample(items, size) for size in sizes]


def padded(baskets):
    return pd.DataFrame([dict(enumerate(basket)) for basket in baskets])


def one_hot(baskets, kind):
    return pd.DataFrame([dict.fromkeys(b, 1) for b in baskets]).fillna(0).astype(kind)


def listed(baskets, join=list):
    return pd.DataFrame({"order": range(101, 101 + len(baskets)), "items": map(join, baskets)})


def long(baskets):
    return listed(baskets).explode("items").set_axis(["InvoiceNo", "Product"], axis=1)


def by_day(baskets):
    days = [(f"2026-01-0{i // 9 + 1}", i % 9) for i in range(len(baskets))]
    rows = [(*day, item, 2.5) for day, b in zip(days, baskets, strict=True) for item in b]
    return pd.DataFrame(rows, columns=["date", "receipt", "item", "price"])


BASKET_WRITERS = {
    "bare.csv": (padded, csv(index=False, header=False)),
    "numbered.csv": (padded, csv(index=False)),
    "index.csv": (padded, csv()),
    "index-only.csv": (padded, csv(header=False)),
    "nan.csv": (padded, csv(index=False, header=False, na_rep="nan")),
    "prefix.tsv": (lambda b: padded(b).add_prefix("V"), csv(sep="\t", index=False)),
    "items.csv": (lambda b: padded(b).add_prefix("Item "), csv(index_label="TID")),
    "padded.xlsx": (padded, excel(index=False, header=False)),
    "values.json": (padded, to_json("values")),
    "ones.csv": (partial(one_hot, kind=int), csv(index=False)),
    "floats.csv": (partial(one_hot, kind=float), csv()),
    "truths.csv": (partial(one_hot, kind=bool), csv(index_label="order")),
    "truths.parquet": (partial(one_hot, kind=bool), pd.DataFrame.to_parquet),
    "truths.json": (partial(one_hot, kind=bool), to_json("records")),
    "lists.csv": (listed, csv(index=False)),
    "sets.csv": (partial(listed, join=frozenset), csv()),
    "tuples.tsv": (partial(listed, join=tuple), csv(index=False, sep="\t")),
    "joined.csv": (partial(listed, join=", ".join), csv(index=False)),
    "piped.csv": (partial(listed, join="|".join), csv(index=False)),
    "series.csv": (lambda b: pd.Series(b), csv(index=False)),
    "series.json": (lambda b: pd.Series(b), pd.Series.to_json),
    "lists.jsonl": (listed, to_json("records", lines=True)),
    "lists.parquet": (listed, pd.DataFrame.to_parquet),
    "long.csv": (long, csv(index=False)),
    "long-index.csv": (long, csv()),
    "long-bare.csv": (long, csv(index=False, header=False)),
    "long.xlsx": (long, excel(index=False)),
    "by-day.csv": (by_day, csv(index=False)),
}


def baskets_come_back(name, seed, folder):
    baskets = random_baskets(random.Random(seed))
    arrange, write = BASKET_WRITERS[name]
    write(arrange(baskets), folder / name)
    return [baskets_of(found) == [*map(set, baskets)] for found in readings(folder / name)]


def random_graph(rng):
    n = rng.randint(4, 14)
    graph = nx.gnp_random_graph(n, rng.choice([0.3, 0.5, 0.9]), seed=rng)
    graph.add_edges_from([(1, 2), (2, 3), (1, 3), (0, 3)])
    if rng.random() < 0.5:
        weights = rng.choice([[0.5, 1.25, 3.0], [1, 2, 3, 4]])
        nx.set_edge_attributes(graph, {e: rng.choice(weights) for e in graph.edges}, "weight")
    names = rng.choice([range(n), range(1, n + 1), NAMES, [f"#{x}" for x in NAMES]])
    return nx.relabel_nodes(graph, dict(enumerate(names)))


def edge_frame(write, **options):
    return lambda graph, path: write(nx.to_pandas_edgelist(graph, **options), path)


def dumped(arrange):
    return lambda graph, path: path.write_text(json.dumps(arrange(graph)))


# These keep no isolated node.
EDGE_WRITERS = {
    "data.edgelist": nx.write_edgelist,
    "bare.txt": partial(nx.write_edgelist, data=False),
    "commas.csv": partial(nx.write_edgelist, delimiter=","),
    "weighted.txt.gz": nx.write_weighted_edgelist,
    "frame.csv": edge_frame(csv(index=False)),
    "frame-index.csv": edge_frame(csv(), source="user1", target="user2"),
    "frame-bare.csv": edge_frame(csv(header=False)),
    "frame-own.tsv": edge_frame(csv(index=False, sep="\t"), source="who", target="whom"),
    "frame.xlsx": edge_frame(excel()),
    "frame.parquet": edge_frame(pd.DataFrame.to_parquet),
    "frame.json": edge_frame(to_json("columns")),
    "frame.jsonl": edge_frame(to_json("records", lines=True)),
    "pairs.csv": lambda g, path: pd.DataFrame(list(g.edges)).to_csv(path, index=False),
    "pairs-index.csv": lambda g, path: pd.DataFrame(list(g.edges)).to_csv(path),
    "pairs.json": dumped(lambda g: list(g.edges)),
    "printed.txt": lambda g, path: path.write_text(str(list(g.edges))),
}
GRAPH_WRITERS = {
    "g.adjlist": nx.write_adjlist,
    "adjlist.csv": partial(nx.write_adjlist, delimiter=","),
    "multiline.txt": nx.write_multiline_adjlist,
    "g.gml": nx.write_gml,
    "g.graphml": nx.write_graphml,
    "g.gexf": nx.write_gexf,
    "old.gexf.gz": partial(nx.write_gexf, version="1.1draft"),
    "g.net": nx.write_pajek,
    "node-link.json": dumped(partial(nx.node_link_data, edges="links")),
    "adjacency.json": dumped(nx.adjacency_data),
    "cytoscape.json": dumped(nx.cytoscape_data),
    "lists.json": dumped(nx.to_dict_of_lists),
    "dicts.json": dumped(nx.to_dict_of_dicts),
    "matrix.csv": lambda g, path: nx.to_pandas_adjacency(g).to_csv(path),
    "matrix-top.csv": lambda g, path: nx.to_pandas_adjacency(g).to_csv(path, index=False),
    "matrix-side.csv": lambda g, path: nx.to_pandas_adjacency(g).to_csv(path, header=False),
    "matrix.xlsx": lambda g, path: nx.to_pandas_adjacency(g).astype(bool).to_excel(path),
    "matrix.json": lambda g, path: nx.to_pandas_adjacency(g).to_json(path),
}
# These keep no label.
MATRIX_WRITERS = {
    "savetxt.txt": lambda g, path: np.savetxt(path, nx.to_numpy_array(g)),
    "ints.csv": lambda g, path: np.savetxt(path, nx.to_numpy_array(g, weight=None), "%d", ","),
    "array.json": dumped(lambda g: nx.to_numpy_array(g).tolist()),
    "g.g6": nx.write_graph6,
}


def graph_comes_back(name, seed, folder):
    graph = random_graph(random.Random(seed))
    if name in EDGE_WRITERS:
        graph.remove_nodes_from(list(nx.isolates(graph)))
    if name in MATRIX_WRITERS:
        graph = nx.convert_node_labels_to_integers(graph)
    (EDGE_WRITERS | GRAPH_WRITERS | MATRIX_WRITERS)[name](graph, folder / name)
    return [shape_of(found) == shape_of(graph) for found in readings(folder / name, graph=True)]


TRIPS = [
    *((table_comes_back, name) for name in TABLE_WRITERS),
    *((baskets_come_back, name) for name in BASKET_WRITERS),
    *((graph_comes_back, name) for name in EDGE_WRITERS | GRAPH_WRITERS | MATRIX_WRITERS),
]


@pytest.mark.parametrize(("comes_back", "name"), TRIPS)
def test_what_was_saved_comes_back(comes_back, name, tmp_path):
    assert [seed for seed in SEEDS if not any(comes_back(name, seed, tmp_path))] == []
