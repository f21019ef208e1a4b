"""What the model's immutable objects share."""

from collections.abc import Iterable, Iterator, Mapping
from functools import singledispatch
from typing import TypeVar

K = TypeVar("K")
V = TypeVar("V")


class FrozenMap(Mapping[K, V]):
    """A read-only dict that, unlike MappingProxyType, can be hashed and pickled."""

    def __init__(self, items: Mapping[K, V] | Iterable[tuple[K, V]] = ()) -> None:
        self._items = dict(items)

    def __getitem__(self, key: K) -> V:
        return self._items[key]

    def __iter__(self) -> Iterator[K]:
        return iter(self._items)

    def __len__(self) -> int:
        return len(self._items)

    def __hash__(self) -> int:
        return hash(frozenset(self._items.items()))

    def __repr__(self) -> str:
        return repr(self._items)


def set_fields(instance: object, **fields: object) -> None:
    """Store normalised fields while a frozen dataclass is being built."""
    for name, value in fields.items():
        object.__setattr__(instance, name, value)


@singledispatch
def to_html(shown: object) -> str | None:
    """Notebook HTML. workbench.display registers the renderers, so imports point one way."""
    return None


class Displayable:
    """Shows in a notebook through `to_html`."""

    def _repr_html_(self) -> str | None:
        return to_html(self)
