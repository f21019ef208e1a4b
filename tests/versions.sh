#!/usr/bin/env bash
# The solvers' tests at both ends of what pyproject.toml allows: `make test-versions`.
# It needs micromamba, for conda-forge's builds of Python.
set -euo pipefail
cd "$(dirname "$0")/.."

run() {  # A name, a version of Python, and which versions of the libraries to take.
  local home="$PWD/.venv/$1"
  micromamba create --quiet --yes --prefix "$home" --channel conda-forge "python$2" pip
  "$home/bin/python" -m pip install --quiet --disable-pip-version-check uv pytest pytest-xdist hypothesis ipython
  "$home/bin/uv" pip install --quiet --python "$home/bin/python" --resolution "$3" --editable .
  "$home/bin/python" -c "import sys, numba, numpy; print(sys.version, numba.__version__, numpy.__version__)"
  "$home/bin/python" -m workbench.compile
  "$home/bin/python" -m pytest -q -n 2 --dist worksteal -m 'not sweep' tests/solvers tests/questions
}

run lowest "=3.11" lowest-direct
run newest "" highest
