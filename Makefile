PYTHON ?= python3
BIN := .venv/bin
INSTALLED := .venv/installed
SUPERSET := .venv-superset
PYTEST := $(BIN)/pytest --numprocesses auto --maxprocesses 4 --dist worksteal
# A workspace is hundreds of small files, which a disk is slow to sync and delete. Used if it has 2 GB free.
RAM_DISK = $(shell df -Pk /dev/shm 2> /dev/null | awk 'NR == 2 && $$4 > 2000000 { print $$6 }')

.PHONY: install demo test test-all test-superset lint docs bench clean

install: $(INSTALLED)

$(INSTALLED): pyproject.toml constraints.txt
	$(PYTHON) -m venv .venv
	@echo "Installing the dependencies; this takes a few minutes the first time."
	$(BIN)/python -m pip install --quiet --constraint constraints.txt --editable ".[dashboard,postgres,dev]"
	touch $@

demo: install
	$(BIN)/settle demo --workspace demo

test: install
	PYTEST_DEBUG_TEMPROOT=$(RAM_DISK) $(PYTEST) -m "not slow" $(TESTS)

# The rest: whatever starts dbt, Dagster, Spark, PostgreSQL or a browser, or settles many workspaces.
test-all: install
	$(PYTEST) -m slow $(TESTS)

# The export in a real Superset, which needs an environment of its own, PostgreSQL and Chromium.
test-superset: install $(SUPERSET)/installed
	SETTLE_TEST_SUPERSET=$(SUPERSET) .ci/postgres $(BIN)/pytest tests/superset/test_superset.py $(TESTS)

$(SUPERSET)/installed: tests/superset/requirements.txt
	$(PYTHON) -m venv $(SUPERSET)
	@echo "Installing Superset; this takes several minutes the first time."
	$(SUPERSET)/bin/python -m pip install --quiet --requirement $<
	touch $@

lint: install
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/lint-imports --no-cache
	$(BIN)/mypy
	cd dbt && ../$(BIN)/sqlfluff lint --processes 0 --disable-progress-bar models

# The reference pages and dbt sources that are generated from YAML.
docs: install
	$(BIN)/python -m dagster_project.ingest.dbt_sources
	$(BIN)/python -m dagster_project.ingest.reference
	$(BIN)/python -m dagster_project.pipeline.publishing.reference

bench: install
	$(BIN)/python -m benchmarks $(BENCH)

clean:
	rm -rf .venv $(SUPERSET) .mypy_cache .pytest_cache .ruff_cache .hypothesis bench-work dist
