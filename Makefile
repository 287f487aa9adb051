# `make demo`, `make app` and `make test` set everything up first. For Windows, see docs/install.md.

VENV ?= .venv
BIN := $(VENV)/bin
IS_RECENT := -c 'import sys; sys.exit(sys.version_info < (3, 11))'
PYTHON ?= $(shell for name in python3 python3.14 python3.13 python3.12 python3.11 python; do \
	$$name $(IS_RECENT) 2>/dev/null && echo $$name && break; done)

GMSH_LIBRARIES := $(shell cat mesher/system_packages.txt)
# PyVista draws with OSMesa where there is no screen.
PICTURE_LIBRARIES := libosmesa6

.PHONY: app demo test lint install libraries clean

demo: install
	$(BIN)/corruweb buckle examples/bridge.toml --out out/demo

app: install
	$(BIN)/corruweb serve

# Each worker has a core of its own, so more BLAS threads would only spin.
test: install
	OPENBLAS_NUM_THREADS=1 $(BIN)/python -m pytest -n auto --maxprocesses 4 --dist worksteal

lint: install
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache

install: libraries $(VENV)/installed
	@$(BIN)/python -c 'import sys; sys.tracebacklimit = 0; import mesher.gmsh_session as s; s.load_gmsh()'

libraries:
	@sh scripts/apt_install.sh $(GMSH_LIBRARIES) $(PICTURE_LIBRARIES) || true

$(VENV)/installed: pyproject.toml
	@$(or $(PYTHON),false) $(IS_RECENT) || \
		{ echo "Python 3.11 or later is needed. Install it, or run: make PYTHON=/path/to/python" >&2; exit 1; }
	@$(PYTHON) -c 'import ensurepip' 2>/dev/null || sh scripts/apt_install.sh \
		"$$($(PYTHON) -c 'import sys; print("python3.%d-venv" % sys.version_info[1])')"
	$(PYTHON) -m venv $(VENV)
	@echo "Installing corruweb and its dependencies. This takes a minute or two."
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable '.[dev]'
	@touch $@

clean:
	rm -rf .venv build dist out/demo
