# Each target creates .venv and installs what it needs. Python 3.11 or later: make PYTHON=python3.12 memo
PYTHON ?= python3
BIN := .venv/$(if $(filter Windows_NT,$(OS)),Scripts,bin)
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check --constraint constraints.txt
WORKED := $(sort $(basename $(notdir $(wildcard data/cases/*.yaml))))
CASES ?= san-rafael $(filter-out san-rafael,$(WORKED))

.PHONY: memo test lint notebooks docs

memo: .venv/installed
	@for case in $(CASES); do echo "relave run $$case"; $(BIN)/relave run $$case || exit; echo; done

test: .venv/installed-for-tests
	$(BIN)/python -m pytest -n 2 --dist loadscope

lint: .venv/installed-for-tests
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/lint-imports --no-cache
	$(BIN)/mypy

notebooks: .venv/installed-for-tests
	$(BIN)/python tests/tools/refresh_notebooks.py

docs: .venv/installed-for-tests
	$(BIN)/python tests/tools/case_reference.py

.venv/pyvenv.cfg:
	@$(PYTHON) -c "import sys; sys.exit(sys.version_info < (3, 11) and 'Relave needs Python 3.11 or later: make PYTHON=python3.12')"
	$(PYTHON) -m venv .venv

.venv/installed: pyproject.toml constraints.txt | .venv/pyvenv.cfg
	$(INSTALL) --editable .
	@touch $@

.venv/installed-for-tests: pyproject.toml constraints.txt | .venv/pyvenv.cfg
	$(INSTALL) --editable ".[test]"
	@touch $@ .venv/installed
