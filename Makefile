PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
BIOME := $(VENV)/node_modules/.bin/biome

.PHONY: play test lint

play: $(VENV)/.play
	@$(BIN)/redouble

test: $(VENV)/.dev
	$(BIN)/pytest -q -rfEs -n auto --maxprocesses 4 --dist worksteal

# mypy must see the checkout under its installed name.
lint: $(VENV)/.dev $(BIOME)
	$(BIOME) ci --error-on-warnings
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	@links=$$(mktemp -d) && ln -s "$(CURDIR)" "$$links/redouble" && cd "$$links" && \
	MYPYPATH="$$links" "$(abspath $(BIN))/mypy" --config-file redouble/pyproject.toml \
	-p redouble.game -p redouble.agents -p redouble.tui; \
	status=$$?; rm -rf "$$links"; exit $$status

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and \
	"Redouble needs Python 3.11 or later. Try: make PYTHON=python3.11")'
	$(PYTHON) -m venv $(VENV)

# An editable install works by an import hook, which editors and type checkers cannot follow.
$(VENV)/links: | $(BIN)/python
	@mkdir -p $@/redouble
	@ln -s $(foreach part,game agents tui tui/entry/__main__.py,"$(CURDIR)/$(part)") $@/redouble
	@echo "$(abspath $@)" > \
	"$$($(BIN)/python -c 'import site; print(site.getsitepackages()[0])')/redouble-links.pth"

# The linter of the page's JavaScript and CSS.
$(BIOME): | $(BIN)/python
	npm install --silent --no-save --no-package-lock --prefix $(VENV) @biomejs/biome@2.6.11

$(VENV)/.play: pyproject.toml | $(VENV)/links
	$(BIN)/python -m pip install -q -e .
	@touch $@

$(VENV)/.dev: pyproject.toml | $(VENV)/links
	$(BIN)/python -m pip install -q --no-compile -e '.[dev]'
	@touch $@ $(VENV)/.play
