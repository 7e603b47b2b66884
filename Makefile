# Each target sets up what it needs in .venv.
PYTHON ?= python3
BIN := .venv/bin
SHELL := bash

.PHONY: prove prove-cvc5 prove-laws mutate test lint types bench clean

prove: .venv/run.stamp
	$(BIN)/dynnikov prove

prove-cvc5: .venv/dev.stamp
	$(BIN)/dynnikov prove --solver cvc5 --timeout 300

# Needs Coq, which nothing else does.
prove-laws: .venv/dev.stamp
	@command -v coqc > /dev/null || { echo "Install Coq first: apt-get install coq" >&2; exit 1; }
	$(BIN)/pytest -q tests/proofs/laws_in_coq.py

mutate: .venv/run.stamp
	$(BIN)/dynnikov mutate

test: .venv/dev.stamp .links
	$(BIN)/pytest -q -n auto

lint: .venv/dev.stamp
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .

# mypy reads the source through the links, so sed turns its paths back into the real ones.
types: .venv/dev.stamp .links
	set -o pipefail; $(BIN)/mypy -p dynnikov -p bench -m figures \
	| sed -E 's,^\.links/dynnikov/,core/,; s,^core/(verify|proofs|cli)/,\1/,'

bench: .venv/bench.stamp
	$(BIN)/python -m bench

clean:
	rm -rf .venv .links build dist *.egg-info

# Editors and type checkers cannot follow setuptools' package-dir, so they get it as links.
# They are made again when core/ gains or loses a file.
.links: core
	@rm -rf $@ && mkdir -p $@/dynnikov
	@cd $@/dynnikov && ln -s ../../core/* ../../verify ../../proofs ../../cli .

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/run.stamp: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable .
	@touch $@

.venv/dev.stamp .venv/bench.stamp: .venv/%.stamp: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable '.[$*]'
	@touch $@ .venv/run.stamp
