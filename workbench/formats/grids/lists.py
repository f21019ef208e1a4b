"""A list in one cell: `tea,jam`, `{tea,jam}` or `['tea', 'jam']`."""

import ast
import json
import re
import warnings
from contextlib import suppress

_BRACKETED = re.compile(
    r"(?s)(?:(?:frozen)?set|list|array|c)\((?:\{(.*)\}|\[(.*)\]|(.*))\)|\{(.*)\}|\[(.*)\]|\((.*)\)"
)
_QUOTED = r"""'(?:[^'\\]|\\.)*+'|"(?:[^"\\]|\\.)*+\""""
_TOKEN = re.compile(rf"""\s*+({_QUOTED}|[^,]++),?""")


def is_bracketed(cell: str) -> bool:
    return bool(_BRACKETED.fullmatch(cell))


def split_list(cell: str, separator: str = ",") -> list[str]:
    """The entries of a list. Quoted ones may hold the separator.

    >>> split_list("{tea, jam}"), split_list("['a,b' 'c']"), split_list("a;b", ";")
    (['tea', 'jam'], ['a,b', 'c'], ['a', 'b'])
    """
    if match := _BRACKETED.fullmatch(cell):
        cell = next(inner for inner in match.groups() if inner is not None)
    if match and re.search(r"""(^|,)\s*['"]""", cell):
        entries = [_unquoted(token.strip()) for token in _TOKEN.findall(cell)]
    else:
        entries = cell.split(None if separator == " " else separator)
    return [stripped for entry in entries if (stripped := entry.strip())]


def _unquoted(token: str) -> str:
    if not re.fullmatch(_QUOTED, token):
        return token
    if "\\" in token:
        with suppress(ValueError, SyntaxError), warnings.catch_warnings():
            warnings.simplefilter("ignore")
            return str(json.loads(token) if token[0] == '"' else ast.literal_eval(token))
    return token[1:-1]
