#!/usr/bin/env bash
# Run tests on Windows Python under Wine: `make test-windows`. Arguments go to pytest.
# It needs Debian's wine64, and micromamba for conda-forge's build of Python.
set -euo pipefail
cd "$(dirname "$0")/.."

home="$PWD/.venv/windows"
site="$home/python/Lib/site-packages"
wine="$(command -v wine64 || command -v wine || echo /usr/lib/wine/wine64)"
export WINEPREFIX="$home/prefix" WINEDEBUG=-all WINEDLLOVERRIDES="ucrtbase=n,b;mscoree,mshtml="

if [ ! -e "$home/ready" ] || [ pyproject.toml -nt "$home/ready" ]; then
  rm -rf "$home"
  micromamba create --quiet --yes --prefix "$home/python" --platform win-64 --channel conda-forge python=3.11
  # pip reads markers as on this system, so what only Windows needs is named here. Later versions of
  # typer and hypothesis need Rust extensions, which Wine 8 cannot load.
  .venv/bin/python -m pip install --quiet --disable-pip-version-check --target "$site" \
    --platform win_amd64 --python-version 3.11 --only-binary=:all: \
    . pytest "hypothesis<6.140" ipython colorama tzdata "typer==0.16.*"
  # Keep the package's metadata, but run the code of this checkout.
  rm -rf "$site/workbench" "$site/reductions"
  echo "Z:$PWD" > "$site/checkout.pth"
  "$wine" reg add 'HKCU\Software\Wine' /v Version /d win10 /f > /dev/null
  touch "$home/ready"
fi

export WINEPATH="Z:$home/python;Z:$home/python/Library/bin" PYTHONUTF8=0
if [ $# -eq 0 ]; then
  set -- tests/cli tests/processes tests/experiments/test_{runner,resuming,processes}.py \
    tests/reductions/test_{checker,limits}.py tests/course/test_plain_run.py
fi
# Under Wine, Python can write only to a pipe.
"$wine" "$home/python/python.exe" -m pytest -p no:cacheprovider -q -m 'not sweep' "$@" < /dev/null 2>&1 | cat
