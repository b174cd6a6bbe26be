PYTHON ?= python3
PORT ?= 8000
BIN := .venv/bin
CATALOGUE := locale/es/LC_MESSAGES/django.mo
# Checks must not touch the user's own data folder.
SCRATCH := DJANGO_SETTINGS_MODULE=tests.settings

.PHONY: install run test lint

install: .venv/installed $(CATALOGUE)

run: install
	$(BIN)/preinversion serve --demo --port $(PORT)

test: install
	$(BIN)/pytest --numprocesses auto --maxprocesses 4 -m "not services" $(ARGS)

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
