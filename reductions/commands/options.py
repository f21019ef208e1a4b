"""What the commands about graphs share."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Annotated, Any

from typer import Option

from workbench.formats.instance import label_to_json
from workbench.model.text import printable

if TYPE_CHECKING:
    from reductions.problems.simple_graphs import Node
    from reductions.theorems.construction import Construction

Theorem = Annotated[
    str, Option(help="3.1, 3.2, 3.4, 3.5-gain, 3.5-laplace, 3.6-gain, 3.6-laplace or 6.1.")
]


@dataclass
class Parameters:
    theta: Annotated[str | None, Option(metavar="T", help="θ for gain. Default: 1/2.")] = None
    h: Annotated[int | None, Option("--h", help="h for laplace. Default: 2.")] = None
    s: Annotated[str | None, Option("--s", help="The fixed support of 6.1. Default: 1/2.")] = None
    as_printed: Annotated[
        bool, Option("--as-printed", help="The paper to the letter: no repair, no padding.")
    ] = False

    def of(self, name: str) -> "Construction":
        from reductions.registry import construction_of

        return construction_of(name, **self.given())

    def given(self) -> dict[str, Any]:
        return {key: value for key, value in vars(self).items() if value is not None}


def labels_as_json(nodes: "list[Node] | None") -> list[Any] | None:
    return None if nodes is None else [label_to_json(node) for node in nodes]


def labels_as_text(nodes: "list[Any]") -> str:
    return ", ".join(printable(str(node)) for node in nodes)
