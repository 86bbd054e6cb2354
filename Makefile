PYTHON ?= python3
BIN := .venv/bin
PIP := $(BIN)/python -m pip install --quiet --disable-pip-version-check
PYTEST := $(BIN)/pytest --numprocesses 2

.PHONY: build test quick test-release test-cluster setup lint bench pin generate

build: .venv/runtime.stamp
	$(BIN)/dbt build

test: setup
	$(PYTEST) --dist worksteal -m "not slow and not cluster"

# Upgrades, installs, the tutorial, long simulations, and builds of whole subjects on other data.
test-release: setup
	$(PYTEST) --dist load --maxschedchunk 1 -m slow

# For use while editing: no dbt build.
quick: setup
	$(PYTEST) --dist worksteal -m "not slow" tests/python/library tests/python/readers

# Its three JVMs need both cores, and Java 17.
test-cluster: setup
	$(BIN)/pytest -m cluster

setup: .venv/dev.stamp

lint: setup
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/sqlfluff lint --processes 2 models tests analyses

bench: setup
	$(PIP) --requirement requirements-bench.txt
	$(BIN)/python benchmarks/refresh.py
	$(BIN)/python benchmarks/tariffs.py
	$(BIN)/python benchmarks/world.py
	$(BIN)/python benchmarks/labor_twoway.py
	$(BIN)/python benchmarks/labor_bootstrap.py
	$(BIN)/python benchmarks/phillips.py
	$(BIN)/python benchmarks/constraints.py
	$(BIN)/python benchmarks/wall.py
	$(BIN)/python benchmarks/labor_scale.py --hard

# Rewrite the files that follow from the declared settings, feeds and subjects.
generate: setup
	$(BIN)/python scripts/generate.py

# Rewrite the pinned versions from pyproject.toml. Needs uv.
PIN := uv pip compile pyproject.toml --quiet --universal --python-version 3.11 --no-header --no-annotate
pin:
	$(PIN) --output-file requirements.txt
	$(PIN) --extra dev --extra spark --constraint requirements.txt --output-file requirements-dev.txt
	$(PIN) --extra bench --constraint requirements.txt --output-file requirements-bench.txt

.venv/runtime.stamp: pyproject.toml requirements.txt
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Python 3.11 or later is needed: make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv
	$(PIP) --requirement requirements.txt
	$(PIP) --no-deps --editable .
	$(BIN)/python -m compileall -q src
	touch $@

# The old DuckDB sits in a folder of its own: a test opens the published file with it.
# It has no wheel for the newest Pythons, where that test is skipped.
.venv/dev.stamp: .venv/runtime.stamp requirements-dev.txt
	$(PIP) --requirement requirements-dev.txt
	-$(PIP) --upgrade --no-deps --only-binary :all: --target .venv/duckdb-1.1 duckdb==1.1.3
	touch $@
