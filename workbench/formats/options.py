"""The guesses about a file that a user can override, and how to spell them in a message."""

import re
import shlex
from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from workbench.model import InputError
from workbench.model.database import unknown_attribute
from workbench.model.frozen import set_fields
from workbench.model.values import natural

_SEPARATOR_NAMES = {"tab": "\t", "\\t": "\t", "space": " ", "comma": ",", "semicolon": ";"}
_FLAG_OF = {"index": "graph"}


@dataclass(frozen=True, kw_only=True)
class Options:
    """None means "guess". docs/formats.md describes each guess."""

    format: str | None = None
    member: str | None = None
    encoding: str | None = None
    sheet: str | None = None
    orient: str | None = None
    separator: str | None = None
    comments: bool | None = None
    skip: int | None = None
    skip_columns: int | None = None
    header: bool | None = None
    empty_rows: bool | None = None
    decimal: str | None = None
    null: Collection[str] | None = None
    numeric: Collection[str] = ()
    categorical: Collection[str] = ()
    order: Collection[str] = ()
    item: str | None = None
    item_separator: str | None = None
    ends: Collection[str] = ()
    bipartite: bool | None = None

    def __post_init__(self) -> None:
        for name in ("skip", "skip_columns"):
            if (count := getattr(self, name)) is not None:
                set_fields(self, **{name: natural(count, name, 0)})
        lists = ("numeric", "categorical", "order", "ends")
        set_fields(
            self,
            separator=separator_from(self.separator),
            item_separator=separator_from(self.item_separator),
            item=None if self.item is None else str(self.item),
            null=None if self.null is None else _texts(self.null),
            **{name: _texts(getattr(self, name)) for name in lists},
        )
        if self.decimal not in (None, ".", ","):
            raise InputError(f"the decimal mark must be . or , not {self.decimal!r}")
        if self.orient not in (None, "columns", "index"):
            raise InputError(f"orient must be columns or index, not {self.orient!r}")

    def is_given(self, name: str) -> bool:
        return getattr(self, name) not in (None, ())

    def kinds(self, names: Collection[str]) -> dict[str, bool]:
        """For the columns whose kind is given: is it numeric? "all" stands for the others."""
        kinds: dict[str, bool] = {}
        given = [(name, True) for name in self.numeric] + [(n, False) for n in self.categorical]
        for entry, numeric in given:
            for name in split_names(entry, names):
                if name not in names and name != "all":
                    raise unknown_attribute(name, names)
                if kinds.setdefault(name, numeric) != numeric:
                    raise InputError(f"{name!r} cannot be both numeric and categorical")
        if "all" in kinds and "all" not in names:
            return dict.fromkeys(names, kinds.pop("all")) | kinds
        return kinds


def split_names(entry: str, names: Collection[str]) -> list[str]:
    """One name, or several with commas between them."""
    return [entry] if entry in names else [name.strip() for name in entry.split(",")]


def separator_from(given: str | None) -> str | None:
    separator = None if given is None else _SEPARATOR_NAMES.get(given, given)
    if separator is not None and not re.fullmatch(r'[^"\r\n]|[^\w\s"]{2,3}', separator):
        kinds = "one character, a few marks such as ::, tab or space"
        raise InputError(f"the separator must be {kinds}, not {given!r}")
    return separator


def as_keywords(options: Mapping[str, Any]) -> str:
    """
    >>> as_keywords({"format": "long", "header": False})
    "format='long', header=False"
    """
    return ", ".join(f"{name}={value!r}" for name, value in options.items())


def as_flags(options: Mapping[str, Any]) -> str:
    """
    >>> print(as_flags({"header": False, "null": ["?", "-"], "item_separator": " "}))
    --no-header --null "?" --null - --item-separator space
    """
    return " ".join(flag for name, value in options.items() for flag in _flags(name, value))


def is_portable(text: str) -> bool:
    """Does `text`, between double quotes, mean the same to sh, cmd and PowerShell?"""
    return text.isprintable() and not re.search(r'["$`\\!%“”]', text)


def _flags(name: str, value: Any) -> Iterator[str]:
    flag = _FLAG_OF.get(name, name).replace("_", "-")
    if isinstance(value, bool):
        yield f"--{flag}" if value else f"--no-{flag}"
        return
    for each in _texts(value):
        if name.endswith("separator"):
            each = {"\t": "tab", " ": "space", ",": "comma", ";": "semicolon"}.get(each, each)
        if not re.fullmatch(r"[\w./:+-]+(,[\w./:+-]+)*", each):
            each = f'"{each}"' if is_portable(each) else shlex.quote(each)
        yield f"--{flag} {each}"


def _texts(given: object) -> tuple[str, ...]:
    if isinstance(given, str) or not isinstance(given, Iterable):
        return () if given is None else (str(given),)
    return tuple(map(str, given))
