"""Graph formats that networkx, scipy and an XML parser read. Sizes are checked before they are
asked to."""

import io
import json
import re
from itertools import chain
from typing import Any
from xml.etree import ElementTree

import networkx as nx

from workbench.formats.graphs.listed import Listed, by_name
from workbench.formats.grids.numerals import whole_number
from workbench.formats.grids.records import graph_shape
from workbench.formats.options import Options
from workbench.formats.signatures import TITLES
from workbench.formats.source import Source, shown
from workbench.model import limits

_WHOLE_TYPES = ("int", "integer", "long")
_GML_PART = re.compile(r'#.*|(?P<key>[^\s\[\]"]++)\s*+(?P<value>"[^"]*"|\[|[^\s\[\]]+)')
"""A comment, or a key with its value. A string is one value, so nothing in it is ever a key."""


def read_graph6(source: Source, options: Options) -> list[Listed]:
    """graph6 and sparse6, one graph on each line."""
    graphs, nodes = [], 0
    for number, line in source.lines():
        code = re.sub(r"^>>(graph|sparse)6<<", "", line)
        if not code:
            continue
        if not re.fullmatch(r":?[?-~]+", code):
            raise source.error(f"{shown(line)} is neither graph6 nor sparse6", number)
        nodes += _claimed_nodes(code.removeprefix(":"))
        limits.NODES.check(nodes, f"up to line {number}, the file claims")
        with source.read_by_library("graph6", number):
            parse = nx.from_sparse6_bytes if code[0] == ":" else nx.from_graph6_bytes
            graphs.append(_listed(source, parse(code.encode())))
    return graphs


def read_gml(source: Source, options: Options) -> list[Listed]:
    """Nodes go by their labels if all have distinct ones, and otherwise by their ids or names."""
    text = _GML_PART.sub(_for_networkx, source.text).encode("ascii", "xmlcharrefreplace").decode()
    with source.read_by_library("GML"):
        graph = nx.parse_gml(text, label="id")
        labels = {v: x for v, x in graph.nodes(data="label") if isinstance(x, str | int)}
        distinct = len(set(labels.values())) == len(graph)
        return [_named(source, nx.relabel_nodes(graph, labels) if distinct else graph, "name")]


def read_xml(source: Source, options: Options) -> list[Listed]:
    """GraphML and GEXF. Nodes go by their ids, or by their names or labels if the ids only count.
    A nested graph is part of the graph around it. networkx's readers refuse types of attributes
    that they do not know."""
    declared = re.match(rb"""<\?xml[^>]*encoding=["']([\w-]+)""", source.data)
    if declared and not declared[1].lower().startswith(b"utf"):
        source.encoding = source.encoding or declared[1].decode()
    if "<!ENTITY" in source.text:
        raise source.error("XML entity declarations are not allowed")
    with source.read_by_library(TITLES[source.guesses["format"]]):
        root = ElementTree.fromstring(re.sub(r"^\s*<\?xml[^>]*>", "", source.text))
        if root.find(".//{*}hyperedge") is not None:
            raise source.error("this is a hypergraph")
        keys = _all(root, "{*}key[@attr.name='name']", ".//*[@class='node']/*[@title='name']")
        types = {key.get("id"): key.get("attr.type", key.get("type", "string")) for key in keys}
        return [_xml_graph(source, graph, types) for graph in root.iterfind("{*}graph")]


def read_node_link(source: Source, options: Options) -> list[Listed]:
    """networkx's node-link and adjacency JSON, and that of D3, Sigma and Cytoscape."""
    with source.read_by_library("node-link JSON"):
        document = graph_shape(json.loads(source.text, parse_float=_as_label))
        if document is None:
            raise source.error('this JSON lacks "nodes" and "edges"')
        nodes = [_record(node, ["id"]) for node in document["nodes"]]
        links = document.get("edges", document.get("links"))
        if links is None:
            pairs = zip(nodes, document["adjacency"], strict=True)
            links = [[node["id"], other["id"]] for node, others in pairs for other in others]
        edges = [_record(edge, ["source", "target"]) for edge in links]
        ends = [
            {"source": e.get("source", e.get("from")), "target": e.get("target", e.get("to"))}
            for e in edges
        ]
        # D3 refers to a node by its id, its name or its position.
        met = {str(end) for pair in ends for end in pair.values()}
        keys = (k for k in ("id", "key", "name", "label") if all(k in node for node in nodes))
        key = next((k for k in keys if met <= {str(node[k]) for node in nodes}), None)
        if key is None and met <= set(map(str, range(len(nodes)))):
            nodes = [{"name": node.get("id"), **node, "id": i} for i, node in enumerate(nodes)]
        elif key is None:
            raise source.error("an edge has an end that is not among the nodes")
        data = {"nodes": [node | {"id": node[key or "id"]} for node in nodes], "edges": ends}
        graph = nx.node_link_graph(data, directed=bool(document.get("directed")), edges="edges")
        if document.get("edges", document.get("links")) is None and not graph.is_directed():
            graph = nx.Graph(graph)
        return [_named(source, graph, "name", "label")]


def read_matrix_market(source: Source, options: Options) -> list[Listed]:
    """Nodes 1, …, n, with an edge for each entry that is not 0."""
    import scipy.io
    import scipy.sparse

    lines = list(source.lines())
    number, size = next((each for each in lines if each[1][0] != "%"), (None, ""))
    body = [line for at, line in lines if at > (number or 0) and line[0] != "%"]
    is_sparse = not any("array" in line.lower() for _, line in lines[:1])
    is_a_size = re.fullmatch(r"\d{1,30}" + r"\s+\d{1,30}" * (2 if is_sparse else 1), size, re.ASCII)
    n, columns, *entries = map(int, size.split()) if is_a_size else (0, 0)
    # Three numbers may be a first edge with its weight.
    if not is_a_size or (entries not in ([], [len(body)]) and (n != columns or n < 2)):
        message = f"expected the matrix's size, not {shown(size)}. If it has none"
        raise source.error(message, number, format="edges")
    limits.NODES.check(max(n, columns), f"line {number} claims")
    if n != columns:
        raise source.error(f"a graph's matrix is square, not {n} × {columns}", number)
    if entries and entries[0] != len(body):
        source.notes.append(f"the header says {entries[0]:,} entries, but {len(body):,} follow")
    elif not entries and n * (n - 1) > 2 * len(body):
        raise source.error(f"a dense {n} × {n} matrix needs more than {len(body)} entries", number)
    # Rewritten with the true count and plain line ends, on which scipy's parser relies.
    size = f"{n} {n} {len(body)}" if entries else f"{n} {n}"
    clean = "\n".join([lines[0][1], size, *body, ""])
    if n == 0:
        return [Listed([], [])]
    with source.read_by_library("Matrix Market"):
        matrix = scipy.sparse.coo_array(scipy.io.mmread(io.BytesIO(clean.encode())))
        rows, others = (axis.tolist() for axis in matrix.nonzero())
    mirrored = "general" not in lines[0][1].lower()
    edges = [(i + 1, j + 1) for i, j in zip(rows, others, strict=True) if i >= j or not mirrored]
    return [Listed(range(1, n + 1), edges)]


def _claimed_nodes(code: str) -> int:
    digits = code[2:8] if code.startswith("~~") else code[1:4] if code[0] == "~" else code[0]
    return sum((ord(c) - 63) << 6 * i for i, c in enumerate(reversed(digits)))


def _listed(source: Source, graph: "nx.Graph[Any]") -> Listed:
    if graph.is_directed():
        source.notes.append("edge directions dropped")
    return Listed(list(graph), list(graph.edges()))


def _named(source: Source, graph: "nx.Graph[Any]", *attributes: str) -> Listed:
    return by_name(_listed(source, graph), *(dict(graph.nodes(data=name)) for name in attributes))


def _for_networkx(part: re.Match[str]) -> str:
    """Drops the attributes that we do not use, since networkx refuses some. It also refuses a
    repeated edge, unless it is told to expect them."""
    key, value = part["key"], part["value"]
    if value == "[":
        return f"{key} [ multigraph 1" if key == "graph" else part[0]
    is_used = key in ("id", "label", "name", "source", "target", "directed")
    return part[0].replace("\n", " ") if is_used else ""


def _xml_graph(source: Source, graph: ElementTree.Element, types: dict[Any, str]) -> Listed:
    """`types` has the type of each attribute that is called "name", by its id."""
    if "directed" in (graph.get("edgedefault"), graph.get("defaultedgetype")):
        source.notes.append("edge directions dropped")
    name, label = {}, {}
    for node in graph.iterfind(".//{*}node"):
        label[node.attrib["id"]] = node.get("label")
        for data in _all(node, "{*}data", "{*}attvalues/*"):
            if kind := types.get(data.get("key", data.get("for"))):
                text = data.get("value", data.text) or ""
                name[node.get("id")] = whole_number(text) if kind in _WHOLE_TYPES else text
    edges = [(e.attrib["source"], e.attrib["target"]) for e in graph.iterfind(".//{*}edge")]
    return by_name(Listed(dict.fromkeys(chain(label, *edges)), edges), name, label)


def _all(element: ElementTree.Element, *paths: str) -> list[ElementTree.Element]:
    return [found for path in paths for found in element.iterfind(path)]


def _record(entry: Any, fields: list[str]) -> dict[str, Any]:
    """A node or an edge, which may be bare, or wrapped as Cytoscape does."""
    if not isinstance(entry, dict):
        return dict(zip(fields, entry if len(fields) > 1 else [entry], strict=False))
    wrapped = isinstance(entry.get("data"), dict) and fields[0] not in entry
    return dict(entry["data"] if wrapped else entry)


def _as_label(number: str) -> int | str:
    whole = whole_number(number)
    return number if whole is None else whole
