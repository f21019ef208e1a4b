"""The guesses about a table that a user can override."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass

from workbench.model import InputError
from workbench.model.database import unknown_attribute
from workbench.model.frozen import set_fields
from workbench.model.values import natural

_SEPARATOR_NAMES = {"tab": "\t", "\\t": "\t", "space": " ", "comma": ",", "semicolon": ";"}


@dataclass(frozen=True, kw_only=True)
class Options:
    """None means "guess". docs/formats.md describes each guess."""

    format: str | None = None
    encoding: str | None = None
    separator: str | None = None
    decimal: str | None = None
    header: bool | None = None
    skip: int | None = None
    empty_rows: bool | None = None
    null: Collection[str] | None = None
    numeric: Collection[str] = ()
    categorical: Collection[str] = ()
    sheet: str | None = None

    def __post_init__(self) -> None:
        set_fields(
            self,
            separator=separator_from(self.separator),
            skip=None if self.skip is None else natural(self.skip, "skip", 0),
            null=None if self.null is None else _texts(self.null),
            numeric=_texts(self.numeric),
            categorical=_texts(self.categorical),
        )
        if self.decimal not in (None, ".", ","):
            raise InputError(f"the decimal mark must be . or , not {self.decimal!r}")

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
    if separator is not None and (len(separator) != 1 or separator in '"\r\n'):
        raise InputError(f"the separator must be one character, tab or space, not {given!r}")
    return separator


def _texts(given: object) -> tuple[str, ...]:
    if isinstance(given, str) or not isinstance(given, Iterable):
        return (str(given),)
    return tuple(map(str, given))
