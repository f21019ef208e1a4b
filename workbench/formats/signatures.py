"""What kind of file this is, where its first bytes or its extension say so.

Whatever has no signature is text in rows, and the layouts decide what to make of it.
"""

import re
from typing import NamedTuple

from workbench.formats.source import Source

_OPENING = 100_000
_COMMENTS = r"\A(?:\s*+[%#][^\n]*+)*+\s*+"
_DIMACS_COMMENTS = r"\A(?:\s*+[cC%#][^\n]*+)*+\s*+"


class Signature(NamedTuple):
    format: str
    title: str
    magic: bytes = b""
    pattern: str = ""
    suffixes: str = ""


def _foreign(title: str, magic: bytes = b"", pattern: str = "", suffixes: str = "") -> Signature:
    return Signature("", title, magic, pattern, suffixes)


TEXT = Signature("text", "text")
_FORMULA = _foreign("a CNF formula", b"", rf"(?i){_DIMACS_COMMENTS}p \w?cnf\b", ".cnf .wcnf")

# The first that matches counts: by magic bytes, then by text, then by extension. The text
# is matched with one space between its words, and none at the ends of a line.
SIGNATURES = [
    _foreign("an OpenDocument file", rb"PK\x03\x04.{26}mimetype"),
    _foreign("a numpy file", rb"\x93NUMPY|PK\x03\x04.{26}[^\0]{1,99}\.npy"),
    Signature("excel", "an Excel workbook", rb"PK\x03\x04"),
    Signature("parquet", "Parquet", rb"PAR1[\0-\x1f].*PAR1\Z", suffixes=".parquet"),
    _foreign("an old or encrypted Excel workbook", rb"\xd0\xcf\x11\xe0"),
    _foreign("an Arrow or Feather file", rb"ARROW1\0"),
    _foreign("an SQLite database", rb"SQLite format 3\0"),
    _foreign("an HDF5 file", rb"\x89HDF"),
    _foreign("a MATLAB file", rb"MATLAB \d\.\d MAT"),
    _foreign("an SPSS file", rb"\$FL[23]@"),
    _foreign("a Stata file", rb"<stata_dta>", suffixes=".dta"),
    _foreign("an R data file", rb"RD[AX]\d\n|X\n\0\0\0"),
    _foreign("a pickle, which could run code", rb"\x80[\x02-\x05]"),
    _foreign("a PDF document", rb"%PDF-"),
    _foreign("a picture", rb"\x89PNG|\xff\xd8\xff|GIF8[79]a"),
    _foreign("packed with zstd, 7-Zip or RAR", rb"\x28\xb5\x2f\xfd|7z\xbc\xaf|Rar!\x1a"),
    Signature("dimacs-binary", "binary DIMACS", rb"\d{1,9}\n(c\s|p\s+(edge|col)\s)", "", ".b"),
    Signature("graphml", "GraphML", pattern=r"(?s)\A\s*(<[?!].*?)?<graphml\b", suffixes=".graphml"),
    Signature("gexf", "GEXF", pattern=r"(?s)\A\s*(<[?!].*?)?<gexf\b", suffixes=".gexf"),
    _foreign("HTML", pattern=r"(?i)\A\s*<(!doctype html|html|table|div)\b"),
    _foreign("XML", pattern=r"(?s)\A\s*(<\?xml|<(\w+)[^>]*>.*</\w+>)"),
    Signature("mtx", "Matrix Market", pattern=r"(?i)\A\s*%%MatrixMarket", suffixes=".mtx"),
    Signature("arff", "ARFF", b"", rf"(?i){_COMMENTS}@(relation|attribute)\s", ".arff"),
    Signature("spmf", "SPMF", b"", rf"(?i){_COMMENTS}@(CONVERTED_FROM|ITEM\s*=)", ".spmf"),
    Signature("pajek", "Pajek", b"", rf"(?i){_COMMENTS}\*(vertices|network)\b", ".paj"),
    _foreign(
        "a graph in Graphviz's DOT",
        pattern=r"(?is)\A(\s*+(//[^\n]*|/\*.*?\*/))*+\s*(strict\s+)?(di)?graph\b[^\n{\[,]*\s*\{",
        suffixes=".dot .gv",
    ),
    _foreign("a graph in LEDA's format", pattern=rf"{_COMMENTS}LEDA\.GRAPH"),
    _foreign("a graph in GUESS's GDF", pattern=r"(?i)\A\s*nodedef>"),
    _foreign("a graph in UCINET's DL", pattern=r"(?i)\A\s*dl[\s,]+n[rcm]?\s*="),
    _foreign("a graph in Tulip's TLP", pattern=r"\A\s*\(tlp\b"),
    _foreign("a graph in TGF", pattern=r"\A(\w++[^\n]*+\n)++#\n(\w++ \w|\Z)", suffixes=".tgf"),
    _foreign("a graph in gSpan's format", pattern=r"\At # -?\d+.*\nv \d"),
    _foreign("a graph in LGL", pattern=r"\A# \S+\n([^\s#]\S*( [\d.]+)?\n)+# \S", suffixes=".lgl"),
    _foreign("SPMF's sequences, not baskets", pattern=r"\A(\d[\d -]* -1 -2\n)"),
    _foreign("SPMF's baskets with utilities", pattern=r"\A(\d[\d ]*:\d+:\d+( \d+)+\n)"),
    _foreign("what R's inspect() prints", pattern=r"\A\s*(items|lhs) .*\n\[1\] \{"),
    _FORMULA,
    # Its clauses alone, with some negative literal.
    _foreign(
        _FORMULA.title, pattern=r"\A(c( .*)?\n)*+(?=[^-]*-)((-?[1-9]\d* )+0\n){3,}+.*[\n%0]*\Z"
    ),
    _foreign("in LIBSVM's format", pattern=r"\A([+-]?[\d.,]++( \d++:[\d.e+-]++)++\n){2}"),
    _foreign("LaTeX", pattern=r"\A\s*\\(begin|documentclass)\b"),
    _foreign("a pointer of Git LFS, not the data", pattern=r"\Aversion https://git-lfs"),
    Signature(
        "dimacs",
        "DIMACS",
        pattern=rf"(?mi){_DIMACS_COMMENTS}p (edges?|col|clq|sp|tw|td) \d+ \d+$",
        suffixes=".clq .col .dimacs",
    ),
    Signature("gml", "GML", b"", r'\A(\s*+(#.*|\w+ +("[^"]*"|[\d.]+)))*+\s*graph\s*\[', ".gml"),
    Signature("graph6", "graph6", pattern=r"\A\s*>>(graph|sparse)6<<", suffixes=".g6 .s6"),
    Signature(
        "json",
        "JSON",
        pattern=r"""\A\s*(\{\s*("[^"\n]*"|'[^'\n]*'|\d+)\s*:|\[\s*[\[{(]|[\[{]\s*\n)""",
        suffixes=".json .jsonl .ndjson",
    ),
]
TITLES = {each.format: each.title for each in SIGNATURES}


def identify(source: Source, named: str | None) -> Signature:
    """A format that the user has `named` overrules text and extension, but not magic bytes. Nor
    does it make a graph of a formula, whose lines would fit."""
    for each in SIGNATURES:
        if each.magic and re.match(each.magic, source.data, re.DOTALL):
            return _readable(source, each)
    own = next((each for each in SIGNATURES if each.format == named), None)
    if own and named != "dimacs":
        return own
    opening = _opening(source)
    by_text = (each for each in SIGNATURES if each.pattern and re.search(each.pattern, opening))
    by_suffix = (each for each in SIGNATURES if source.suffix in each.suffixes.split())
    found = next(by_text, None) or next(by_suffix, TEXT)
    if named is None or found.format == "json" or found is _FORMULA:
        return _readable(source, found)
    return own or TEXT


def _opening(source: Source) -> str:
    # XML declares its own encoding, and binary files have none.
    if source.data.startswith(b"<?xml") or b"\0\0\0" in source.data[:_OPENING]:
        return source.data[:_OPENING].decode("latin-1")
    comments = re.match(r"(c\s.*\n)*+", source.text)  # A formula may have very many.
    lines = source.text[: _OPENING + (comments.end() if comments else 0)].split("\n")
    return "\n".join(" ".join(line.split()) for line in lines)


def _readable(source: Source, signature: Signature) -> Signature:
    title = signature.title
    if title == _FORMULA.title:
        way = 'reductions.route("sat", "clique") makes a graph of its clauses, and "rule" a table'
        raise source.error(f"this is {title}, not a graph or a table. In Python, {way}")
    if not signature.format:
        wanted = "GraphML or an edge list" if title.startswith("a graph") else "CSV"
        raise source.error(f"this is {title}. That format is not read; save the data as {wanted}")
    return signature
