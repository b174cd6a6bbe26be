PYTHON ?= python3
PORT ?= 8000
BIN := .venv/bin
CATALOGUE := locale/es/LC_MESSAGES/django.mo
# Checks must not touch the user's own data folder.
SCRATCH := DJANGO_SETTINGS_MODULE=tests.settings
# The tests start hundreds of processes, and each would compile everything again.
unexport PYTHONDONTWRITEBYTECODE
PARALLEL := --numprocesses auto --maxprocesses 4 --dist loadgroup

.PHONY: install run test test-postgres test-services lint bench

install: .venv/installed $(CATALOGUE)

run: install
	$(BIN)/preinversion serve --demo --port $(PORT)

test: install
	$(BIN)/pytest $(PARALLEL) -m "not services" $(ARGS)

# Without TEST_DATABASE_URL, Debian's pg_virtualenv lends a throwaway server through PG* variables.
test-postgres: install
	$(if $(TEST_DATABASE_URL),,TEST_DATABASE_URL=postgres:///postgres pg_virtualenv -t) \
		$(BIN)/pytest $(PARALLEL) -m database $(ARGS)

test-services: install
	$(BIN)/pytest -m services tests/services $(ARGS)

lint: install
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache
	$(SCRATCH) $(BIN)/python manage.py makemigrations --check --dry-run
	$(BIN)/python locale/catalogues.py check

# The peers are large, so they get an environment of their own. DATA is described in docs/performance.md.
bench: .venv-bench/installed $(CATALOGUE)
	.venv-bench/bin/python benchmarks/all.py $(DATA)

.venv-bench/installed: pyproject.toml constraints.txt
	$(PYTHON) -m venv .venv-bench
	.venv-bench/bin/pip install --quiet --constraint constraints.txt --editable ".[bench]"
	touch $@

.venv/installed: pyproject.toml constraints.txt
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --constraint constraints.txt --editable ".[dev]"
	touch $@

$(CATALOGUE): $(wildcard locale/es/LC_MESSAGES/*.po) | .venv/installed
	$(BIN)/python locale/catalogues.py compile
