# make reproduce        the paper's census and claims
# make test             pytest, the doctests and the static checks
# make test-long        the checks that take longer
# make bench            the benchmarks
#
# Each first sets up a virtual environment with passagemath.
# With SAGE=sage it is set up on top of that Sage instead, and installs no second one.

PYTHON ?= python3

ifdef SAGE
VENV ?= .venv-sage
SAGE_EXTRA :=
else
VENV ?= .venv
SAGE_EXTRA := passagemath
endif

# A Sage built from source needs its own environment, which `sage -sh` provides.
RUN := $(if $(SAGE),$(SAGE) -sh -c 'PATH="$(abspath $(VENV))/bin:$$PATH" exec "$$@"' --,PATH="$(abspath $(VENV))/bin:$$PATH")
PY := $(RUN) python
KERNEL := $(wildcard sage_groupcodes/kernel/*.p[xy][dx] sage_groupcodes/kernel/src/*)
JOBS ?= $(shell getconf _NPROCESSORS_ONLN)

.PHONY: reproduce build test pytest doctest lint test-long bench clean

reproduce: build
	@$(RUN) groupcodes reproduce

test: lint pytest doctest

pytest: build $(VENV)/.has-test $(VENV)/.has-cluster
	$(PY) -m pytest

doctest: build $(VENV)/.has-cluster
	$(PY) tests/run_doctests.py --jobs $(JOBS)

lint: $(VENV)/.has-lint
	$(RUN) ruff check .
	$(RUN) ruff format --check .
	$(RUN) mypy
	$(RUN) lint-imports

test-long: build $(VENV)/.has-test $(VENV)/.has-cluster
	$(PY) -m pytest -m long

bench: build
	@for script in benchmarks/[a-z]*.py; do echo "== $$script"; $(PY) $$script || exit 1; done

build: $(VENV)/.built

$(VENV)/pyvenv.cfg:
ifdef SAGE
	$(SAGE) -python tools/venv_on_sage.py $(VENV)
else
	$(PYTHON) -m venv $(VENV)
endif

# The package is installed in place, so that a change to its Python files needs no step at all.
$(VENV)/.installed: pyproject.toml | $(VENV)/pyvenv.cfg
	$(PY) -m pip install --quiet "setuptools>=64" wheel "Cython>=0.29.30"
	$(PY) -m pip install --quiet --no-build-isolation --editable ".$(SAGE_EXTRA:%=[%])"
	@touch $@ $(VENV)/.built

$(VENV)/.built: $(KERNEL) setup.py | $(VENV)/.installed
	$(PY) setup.py --quiet build_ext --inplace
	@touch $@

$(VENV)/.has-%: $(VENV)/.installed
	$(PY) tools/install_extra.py $*
	@touch $@

clean:
	rm -rf build dist docs/_build *.egg-info sage_groupcodes/kernel/*.so .venv .venv-sage
