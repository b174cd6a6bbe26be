PYTHON ?= python3
PORT ?= 8000
BIN := .venv/bin
CATALOGUE := locale/es/LC_MESSAGES/django.mo
# Checks must not touch the user's own data folder.
SCRATCH := DJANGO_SETTINGS_MODULE=tests.settings
PARALLEL := --numprocesses auto --maxprocesses 4 --dist loadgroup

.PHONY: install run test test-postgres test-services lint

install: .venv/installed $(CATALOGUE)

run: install
	$(BIN)/preinversion serve --demo --port $(PORT)

test: install
	$(BIN)/pytest $(PARALLEL) -m "not services" $(ARGS)

# Without TEST_DATABASE_URL, Debian's pg_virtualenv lends a throwaway server through PG* variables.
test-postgres: install
	$(if $(TEST_DATABASE_URL),,TEST_DATABASE_URL=postgres:///postgres pg_virtualenv -t) \
		$(BIN)/pytest $(PARALLEL) -m "not services and not browser" $(ARGS)

test-services: install
	$(BIN)/pytest -m services tests/services $(ARGS)

lint: install
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache
	$(SCRATCH) $(BIN)/python manage.py makemigrations --check --dry-run
	$(BIN)/python locale/catalogues.py check

.venv/installed: pyproject.toml constraints.txt
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --constraint constraints.txt --editable ".[dev]"
	touch $@

$(CATALOGUE): $(wildcard locale/es/LC_MESSAGES/*.po) | .venv/installed
	$(BIN)/python locale/catalogues.py compile
