"""Telling a library from a user's own code."""

import sys
import sysconfig

_LIBRARIES = tuple(sysconfig.get_path(key) for key in ("stdlib", "purelib", "platlib"))


def is_library(module: str | None) -> bool:
    top = (module or "").partition(".")[0]
    if top == "__main__":
        return False
    path = getattr(sys.modules.get(top), "__file__", None) or ""
    return top in ("workbench", "reductions", *sys.stdlib_module_names) or path.startswith(
        _LIBRARIES
    )
