"""The options that say how a reduction is checked, for `verify` and `grade`."""

from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from typer import Option

import reductions
from workbench import InputError
from workbench.cli.groups import Method
from workbench.cli.scripts import defined_in, names_in

if TYPE_CHECKING:
    from reductions.checker.report import Report

_PROBLEMS = (
    "clique, independent-set, vertex-cover, dominating-set, 3-colouring, hamiltonian-cycle, "
    "directed-hamiltonian-cycle, tsp, set-cover, sat, 3-sat, exact-3-sat, subset-sum, partition, "
    "rule, or FILE.py:NAME."
)
_LEAST_FOR_A_FILE = 3
"""Seconds, so that its imports get through however short the time limit is."""


@dataclass
class CheckOptions:
    then: Annotated[
        list[str] | None,
        Option(metavar="NAME", help="A reduction to apply next. It may be repeated."),
    ] = None
    via: Annotated[
        list[str] | None,
        Option(metavar="PROBLEM", help="For plain functions: the problem before each --then."),
    ] = None
    source: Annotated[
        str | None, Option(metavar="PROBLEM", help=f"{_PROBLEMS} Default: its own, or clique.")
    ] = None
    target: Annotated[
        str | None, Option(metavar="PROBLEM", help="As --source. Default: its own, or rule.")
    ] = None
    growth: Annotated[bool, Option(help="Check that time and size grow polynomially.")] = True
    max_nodes: Annotated[int, Option(help="Try every input up to this size; at most 7.")] = 6
    random_graphs: Annotated[int, Option(help="How many larger inputs to try.")] = 30
    seed: Annotated[int, Option(help="For the inputs that are drawn at random.")] = 0
    method: Method = "auto"


class Check:
    """The options, with their files run and their names looked up. `parameters` are for
    theorems."""

    def __init__(
        self, options: CheckOptions, parameters: dict[str, Any], timeout: float | None
    ) -> None:
        if options.via and len(options.via) != len(options.then or ()):
            raise InputError("give one --via for each --then")
        self.options, self.parameters, self.timeout = options, parameters, timeout
        # Each file runs once, so that its reduction and its problems are of one piece.
        self._files: dict[str, dict[str, Any]] = {}
        self.source, self.target = self._loaded(options.source), self._loaded(options.target)
        self._then = [self.reduction(each) for each in options.then or ()]
        self._via = [self._loaded(each) for each in options.via or ()]

    def __getstate__(self) -> dict[str, Any]:
        """For a fresh process, which needs only what was taken from the files."""
        return vars(self) | {"_files": {}}

    @property
    def files(self) -> list[Path]:
        return list(map(Path, self._files))

    def reduction(self, text: str) -> Any:
        if text in reductions.NAMES or not (self.options.then or ".py" in text):
            return reductions.get(text, **self.parameters)
        return self._loaded(text)

    def __call__(self, reduction: Any, jobs: int | None = 1, progress: bool = False) -> "Report":
        options, ends = self.options, {"source": self.source, "target": self.target}
        if self._then:
            steps = [reduction, *self._then]
            if self._via:
                between = pairwise([self.source, *self._via, self.target])
                steps = [
                    reductions.compose(step, source=start, target=end)
                    for step, (start, end) in zip(steps, between, strict=True)
                ]
            reduction = reductions.compose(*steps, **ends)
        return reductions.verify(
            reduction,
            options.max_nodes,
            **ends,
            growth=options.growth,
            as_printed=self.parameters.get("as_printed", False) and not self._then,
            random_graphs=options.random_graphs,
            seed=options.seed,
            method=options.method,
            timeout=self.timeout,
            jobs=jobs,
            progress=progress,
        )

    def _loaded(self, text: str | None) -> Any:
        if text is None or ".py" not in text:
            return text
        path, _, attribute = text.rpartition(":")
        if not path.endswith(".py"):
            raise InputError(f"name what to take from the file, as in {text}:my_reduction")
        if path not in self._files:
            limit = self.timeout and max(self.timeout, _LEAST_FOR_A_FILE)
            self._files[path] = names_in(path, limit)
        return defined_in(self._files[path], path, attribute)
