PYTHON ?= python3
BIN := .venv/bin
AS_ROOT := $(if $(filter 0,$(shell id -u)),--allow-root)

.PHONY: demo test test-sweeps test-windows test-versions lint verify bench compare lab notebooks site test-browser

demo: .venv/base  ## The karate club through all eight reductions, then the main figure, live
	$(BIN)/python benchmarks/demo.py

test: .venv/dev  ## All but the long sweeps and the slowest tests
	$(BIN)/python -m pytest -n 2 --dist worksteal

test-sweeps: .venv/dev  ## The long sweeps over seeds, sizes and reductions, and the slowest tests
	$(BIN)/python -m pytest -n 2 --dist worksteal -m "sweep or slow"

test-windows: .venv/base  ## On Windows Python; needs wine and micromamba. ARGS go to pytest
	tests/windows.sh $(ARGS)

test-versions:  ## The solvers' tests on the lowest versions declared, and on the newest Python
	tests/versions.sh

lint: .venv/dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

verify: .venv/base  ## All reductions on all 1,253 graphs of the atlas, and two chains
	$(BIN)/workbench verify --max-nodes 7
	$(BIN)/workbench verify 3-sat-to-clique --then 3.4 --max-nodes 7
	$(BIN)/workbench verify vertex-cover-to-independent-set --then independent-set-to-clique --max-nodes 7

bench: .venv/peers  ## The scaling suites, into out/; for example ARGS=--quick
	$(BIN)/python benchmarks/run.py $(ARGS)

compare: .venv/peers  ## Ratios to the peers; needs WORKBENCH_DATA
	$(BIN)/python benchmarks/compare.py $(ARGS)

lab: .venv/notebooks  ## The course, in JupyterLab
	PATH="$(CURDIR)/$(BIN):$$PATH" $(BIN)/jupyter lab notebooks $(AS_ROOT) $(ARGS)

notebooks: .venv/dev  ## Refresh the notebooks' outputs and the README's figures
	$(BIN)/python notebooks/refresh.py

site: .venv/site  ## The course, the explorer and the manual, as static pages in site/
	rm -rf site
	$(BIN)/python website/build.py site

test-browser: .venv/dev .venv/site .venv/browser  ## The site and JupyterLab; needs Chromium on PATH
	$(BIN)/python -m pytest -m browser

# Set-up: a stamp for each set of extras. Compiling now keeps it out of the first run.
.venv/base: pyproject.toml
	test -x $(BIN)/python || $(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable .
	$(BIN)/python -m compileall -q workbench reductions
	$(BIN)/python -m workbench.compile
	touch $@

.venv/dev .venv/peers .venv/notebooks .venv/site .venv/browser: .venv/%: .venv/base
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable ".[$*]"
	touch $@
