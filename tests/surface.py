"""What a program can rely on: public names, signatures, flags and JSON keys.

To record a release: python -m tests.surface > tests/samples/surface-COMMIT.json
"""

import dataclasses
import inspect
import io
import json
import shutil
from contextlib import chdir, redirect_stderr, redirect_stdout
from importlib import import_module
from pathlib import Path
from tempfile import TemporaryDirectory

import typer

from workbench import cli

MODULES = [
    "workbench",
    "workbench.cli",
    "workbench.display",
    "workbench.experiments",
    "workbench.experiments.families",
    "workbench.formats",
    "workbench.model",
    "workbench.solvers",
    "workbench.solvers.as_printed",
    "workbench.solvers.circuits",
    "reductions",
    "reductions.course",
    "reductions.families",
]
COMMANDS = [
    "solve shop.csv -k 3 --support 25% --method search",
    "solve shop.csv -k 3 --support 30% --method sat --certify",
    "solve shop.csv --support 25% --method sat-plain",
    "best plants.csv --index laplace --head thrives --columns height_cm --positive",
    "longest shop.csv --support 1/8",
    "classify shop.csv --support 1/4 --fixed k",
    "encode shop.csv --support 1/4 -o shop.cnf",
    "inspect plants.csv",
    "inspect friends.csv",
    "rules plants.csv -n 1",
    "course my-course",
    "clique friends.csv",
    "reduce friends.csv -k 4 -o friends.json",
    "recover friends.json",
    "verify mine.py:by_edges --jobs 1",
    "verify --max-nodes 2 --random-graphs 0 --jobs 1",
    "bench suite.py -o results.jsonl",
    "plot results.jsonl -o plot.svg",
]


def parameters(function):
    """[name, kind, default] for each parameter; a default of None means that it is required."""
    try:
        found = inspect.signature(function).parameters.values()
    except (TypeError, ValueError):
        return None
    return [[p.name, p.kind.name, default_text(p)] for p in found]


def default_text(p):
    return None if p.default is p.empty else getattr(p.default, "__name__", repr(p.default))


def names():
    found = {}
    for module in map(import_module, MODULES):
        for name in module.__all__:
            value, path = getattr(module, name), f"{module.__name__}.{name}"
            found[path] = parameters(value)
            if inspect.isclass(value) and module.__name__ != "workbench.model":
                fields = dataclasses.fields(value) if dataclasses.is_dataclass(value) else ()
                members = {*dir(value), *(field.name for field in fields)}
                for member in sorted(members - {*dir(ValueError), *dir(tuple)}):
                    if not member.startswith("_"):
                        found[f"{path}.{member}"] = parameters(getattr(value, member, None))
    return found


def flags():
    return {
        f"{name} {flag}": [p.required, repr(p.default)]
        for name, command in typer.main.get_command(cli._app()).commands.items()
        for p in command.params
        for flag in [*p.opts, *p.secondary_opts]
    }


def keys(data, path=""):
    if isinstance(data, list):
        return {key for each in data for key in keys(each, f"{path}[]")}
    if isinstance(data, dict):
        return {path}.union(*(keys(value, f"{path}.{key}") for key, value in data.items()))
    return {path}


def json_keys():
    found = {}
    with TemporaryDirectory() as folder, chdir(folder):
        shutil.copytree(Path(__file__).parents[1] / "docs/examples", ".", dirs_exist_ok=True)
        for line in COMMANDS:
            with redirect_stdout(io.StringIO()) as out, redirect_stderr(io.StringIO()):
                cli.main([*line.split(), "--json"])
            found[line] = sorted(keys(json.loads(out.getvalue())) - {""})
    return found


if __name__ == "__main__":
    parts = []
    for part in (names, flags, json_keys):
        lines = (f"{json.dumps(key)}: {json.dumps(value)}" for key, value in part().items())
        parts.append(f'"{part.__name__}": {{\n' + ",\n".join(lines) + "\n}")
    print("{" + ",\n".join(parts) + "}")
