"""Weka's ARFF, dense and sparse, and KEEL's dialect of it. scipy's reader takes neither sparse
rows nor exact numbers."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from workbench.formats.options import Options
from workbench.formats.source import Source, shown
from workbench.formats.tables.cells import categories, null_texts
from workbench.model import Database
from workbench.model.column import Column
from workbench.model.database import from_columns
from workbench.model.values import parse_number

_QUOTED = r"""'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*\""""
_ATTRIBUTE = re.compile(rf"(?i)@attribute\s+({_QUOTED}|[^\s{{]+)\s*(.*)")
_FIELD = re.compile(rf"""\s*+(?:({_QUOTED})\s*+|([^,'"%][^,%]*+|))(,|%.*|$)""")
_ENTRY = re.compile(rf"""\s*+(\d{{1,9}})\s++(?:({_QUOTED})\s*+|([^,'"][^,]*+))(,|$)""")
_BRACED = re.compile(rf"""\{{((?:{_QUOTED}|[^}}])*+)\}}\s*(?:%.*)?""")
_ESCAPES = {"n": "\n", "t": "\t", "r": "\r"}


@dataclass
class _Declared:
    name: str
    numeric: bool
    domain: dict[str | None, None] | None
    cells: dict[int, str | None] = field(default_factory=dict)


def read_arff(source: Source, options: Options) -> Database:
    """Declared domains are kept. A sparse row's omitted entry is 0 or the first declared value."""
    lines = ((number, line) for number, line in source.lines() if not line.startswith("%"))
    columns, m = _declarations(source, lines), 0
    for number, line in lines:
        for j, text in _entries(source, line, number, len(columns)):
            column = columns[j]
            if text is not None and column.domain is not None and text not in column.domain:
                raise source.error(f"{shown(text)} is not declared for {column.name!r}", number)
            if text is not None and column.numeric and parse_number(text) is None:
                raise source.error(f"{shown(text)} in {column.name!r} is not a number", number)
            column.cells[m] = text
        m += 1
    kinds = options.kinds([column.name for column in columns])
    source.guesses["null"] = ["?", *(options.null or ())]
    return from_columns((_column(c, m, kinds.get(c.name), options) for c in columns), m)


def _declarations(source: Source, lines: Iterator[tuple[int, str]]) -> list[_Declared]:
    columns: list[_Declared] = []
    for number, line in lines:
        keyword = line.split(maxsplit=1)[0].lower()
        if keyword == "@data" and columns:
            return columns
        if keyword in ("@relation", "@inputs", "@input", "@outputs", "@output"):
            continue
        match = _ATTRIBUTE.fullmatch(line)
        if match is None:
            raise source.error(f"expected @attribute or @data, not {shown(line)}", number)
        name, kind = _unquoted(match[1]), re.split(r"[\s%\[]", match[2].lower())[0]
        if braced := _BRACED.fullmatch(match[2]):
            values = _fields(source, braced[1], number) if braced[1].strip() else []
            columns.append(_Declared(name, False, {v: None for v in values if v is not None}))
        elif kind in ("numeric", "real", "integer", "string", "date"):
            columns.append(_Declared(name, kind not in ("string", "date"), None))
        else:
            raise source.error(f"the type {shown(match[2])} is not supported", number)
    raise source.error("there is no @data section")


def _entries(source: Source, line: str, number: int, n: int) -> list[tuple[int, str | None]]:
    if not line.startswith("{"):
        fields = _fields(source, line if "," in line else line.replace("\t", ","), number)
        if len(fields) == n + 1 and line.endswith(","):
            fields.pop()
        if len(fields) != n:
            raise source.error(f"this row has {len(fields)} values for {n} attributes", number)
        return list(enumerate(fields))
    braced = _BRACED.fullmatch(line)
    if braced is None:
        raise source.error("a sparse row is {index value, …}, with no weight after it", number)
    entries: dict[int, str | None] = {}
    inner, at = braced[1].strip(), 0
    while at < len(inner):
        match = _ENTRY.match(inner, at)
        if match is None or int(match[1]) >= n or int(match[1]) in entries:
            wanted = f"a new index below {n} and a value"
            raise source.error(f"expected {wanted} at {shown(inner[at:])}", number)
        entries[int(match[1])], at = _value(match[2], match[3]), match.end()
    return list(entries.items())


def _fields(source: Source, text: str, number: int) -> list[str | None]:
    fields, at = [], 0
    while match := _FIELD.match(text, at):
        fields.append(_value(match[1], match[2]))
        if match[3] != ",":
            return fields
        at = match.end()
    raise source.error(f"a quote is out of place at {shown(text[at:])}", number)


def _value(quoted: str | None, bare: str | None) -> str | None:
    if quoted is not None:
        return _unquoted(quoted)
    text = (bare or "").strip()
    return None if text in ("?", "", "<null>") else text


def _unquoted(text: str) -> str:
    if not re.fullmatch(_QUOTED, text):
        return text
    return re.sub(r"\\(.)", lambda escape: _ESCAPES.get(escape[1], escape[1]), text[1:-1])


def _column(declared: _Declared, m: int, numeric: bool | None, options: Options) -> Column:
    omitted = "0" if declared.numeric else next(iter(declared.domain or ()), None)
    known = declared.domain or [*declared.cells.values(), omitted]
    texts = [text for text in dict.fromkeys(known) if text is not None]
    nulls = null_texts(texts, options.null, ())
    texts = [text for text in texts if text not in nulls]
    numeric = declared.numeric if numeric is None else numeric
    values = texts if numeric else categories(texts)
    value: dict[str | None, object] = dict(zip(texts, values, strict=True))
    listed = {row: value.get(text) for row, text in declared.cells.items()}
    domain = None if numeric or declared.domain is None else value.values()
    return Column.from_listed(declared.name, m, listed, value.get(omitted), numeric, domain)
