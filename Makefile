PYTHON ?= python3
VENV ?= .venv
BIN = $(VENV)/bin

.PHONY: demo test lint published

demo: $(VENV)/installed
	$(BIN)/frameopt run steel-2x2

# Tests often wait, so three workers fill two cores, without BLAS's threads. The processes that they start share bytecode.
test: $(VENV)/installed
	OPENBLAS_NUM_THREADS=1 PYTHONDONTWRITEBYTECODE= $(BIN)/pytest -n 3 --dist worksteal

lint: $(VENV)/installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/pyright --pythonpath $(BIN)/python
	$(BIN)/lint-imports

# From an empty workspace, so that every time is measured. The page keeps what stands above its marker.
published: $(VENV)/installed
	work=$$(mktemp -d) && trap 'rm -r "$$work"' EXIT && \
	{ sed '/^<!-- make published/q' docs/published.md && echo && $(BIN)/frameopt reproduce --markdown --workspace "$$work"; } > "$$work/page" && \
	cp "$$work/page" docs/published.md

$(VENV)/installed: pyproject.toml constraints.txt
	@$(PYTHON) -c 'import sys; (3, 11) <= sys.version_info < (3, 14) or sys.exit("frameopt needs Python 3.11 to 3.13. Name one, like: make PYTHON=python3.12")'
	test -x $(BIN)/python || $(PYTHON) -m venv $(VENV)
	$(BIN)/python -m pip install --quiet --constraint constraints.txt --editable '.[test]'
	touch $@
