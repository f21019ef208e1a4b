"""Telling whether an experiment has changed since its results were stored."""

import functools
import hashlib
import inspect
import pickle
import sys
import types
from collections.abc import Mapping
from contextlib import suppress
from importlib.machinery import SourceFileLoader
from pathlib import Path
from typing import Any, TypeAlias

from workbench.former_names import first_name
from workbench.processes.libraries import is_library


def fingerprint(*parts: object) -> str:
    """A digest that is the same in every process, and ignores comments and line numbers.

    It follows the user's functions into the globals and closures that they use. A library's
    functions count by name, and files that a function reads do not count.
    """
    return hashlib.sha256(repr(_described(parts, ())).encode()).hexdigest()[:16]


Code: TypeAlias = dict[str, dict[str, str]]
"""For each module: digests of its file, under "", and of its functions as they are in memory."""


def user_code() -> Code:
    """The user's own modules that are loaded. Their functions travel by name, so the process that
    measures imports them for itself."""
    code: Code = {}
    for name, module in list(sys.modules.items()):
        fields = getattr(module, "__dict__", {})
        loader = fields.get("__loader__")
        if type(loader) is SourceFileLoader and name[:2] != "__" and not is_library(name):
            functions = ((key, f) for key, f in fields.items() if type(f) is types.FunctionType)
            code[name] = {
                key: fingerprint(f.__code__)
                for key, f in functions
                if f.__code__.co_filename == loader.path
            }
            with suppress(OSError):
                code[name][""] = fingerprint(Path(loader.path).read_text("latin-1"))
    return code


def other_versions(theirs: Code) -> list[str]:
    """The modules that are loaded here too, and differ."""
    return [
        name
        for name, ours in user_code().items()
        if any(ours.get(key, digest) != digest for key, digest in theirs.get(name, {}).items())
    ]


def _described(value: Any, within: tuple[int, ...]) -> object:
    if isinstance(value, str | bytes | int | float | range | None):
        return value
    if id(value) in within:
        return "itself"

    def each(*parts: Any) -> list[object]:
        return [_described(part, (*within, id(value))) for part in parts]

    if isinstance(value, list | tuple):
        return each(*value)
    if isinstance(value, set | frozenset):
        return sorted(map(repr, each(*value)))
    if isinstance(value, Mapping):
        return each(*value.items())
    if isinstance(value, types.CodeType):
        return each(value.co_code, value.co_consts, value.co_names)
    if isinstance(value, types.FunctionType):
        closure = [cell.cell_contents for cell in value.__closure__ or ()]
        if is_library(value.__module__):
            # By its module's first name, so that moving a function changes no stored fingerprint.
            return each(first_name(value.__module__), value.__qualname__, closure)
        return each(value.__code__, value.__defaults__, value.__kwdefaults__, closure, _used(value))
    if isinstance(value, types.MethodType):
        return each(value.__func__, value.__self__)
    if isinstance(value, functools.partial):
        return each(value.func, value.args, value.keywords)
    if isinstance(value, types.ModuleType):
        return value.__name__
    if isinstance(value, type):
        own = {} if is_library(value.__module__) else vars(value)
        return each(
            value.__qualname__,
            {k: v for k, v in own.items() if k[:1] != "_" or inspect.isfunction(v)},
        )
    if hasattr(value, "__wrapped__") or isinstance(value, property):
        return each(value.fget if isinstance(value, property) else value.__wrapped__)
    if hasattr(value, "adj") and hasattr(value, "edges"):
        # A networkx graph caches views of itself as it is used.
        return each(list(value.nodes(data=True)), list(value.edges(data=True)))
    try:
        # What pickle would store, which leaves out caches and addresses.
        reduced = value.__reduce_ex__(pickle.DEFAULT_PROTOCOL)
    except TypeError:
        return type(value).__qualname__
    if isinstance(reduced, str):
        return reduced
    return each(*reduced[1:3], *(list(items or ()) for items in reduced[3:5]), type(value))


def _used(function: types.FunctionType) -> dict[str, Any]:
    """The globals that a function names, and what it takes from the user's own modules."""
    names, codes = set(), [function.__code__]
    for code in codes:
        names |= set(code.co_names)
        codes += [c for c in code.co_consts if isinstance(c, types.CodeType)]
    wanted = sorted(name for name in names if not name.startswith("__"))
    used = {name: function.__globals__[name] for name in wanted if name in function.__globals__}
    for module in list(used.values()):
        if isinstance(module, types.ModuleType) and not is_library(module.__name__):
            used |= {f"{module.__name__}.{n}": vars(module)[n] for n in wanted if n in vars(module)}
    return used
