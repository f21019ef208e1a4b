"""The machine and the versions of the libraries, as each record states them."""

import os
import platform
import re
from contextlib import suppress
from functools import cache
from importlib.metadata import version
from pathlib import Path
from typing import Any

_LIBRARIES = ["rule-workbench", "networkx", "numba", "numpy", "python-sat"]


@cache
def environment() -> dict[str, Any]:
    processor = platform.machine()
    with suppress(OSError):
        if model := re.search(r"model name\s*:\s*(.*)", Path("/proc/cpuinfo").read_text()):
            processor = model[1]
    return {
        "machine": {"system": platform.system(), "processor": processor, "cores": os.cpu_count()},
        "versions": {"python": platform.python_version()} | {n: version(n) for n in _LIBRARIES},
    }
