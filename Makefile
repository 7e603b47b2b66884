# Each target sets up what it needs in .venv.
PYTHON ?= python3
BIN := .venv/bin

.PHONY: prove prove-cvc5 mutate test lint types bench clean

prove: .venv/run.stamp
	$(BIN)/dynnikov prove

prove-cvc5: .venv/dev.stamp
	$(BIN)/dynnikov prove --solver cvc5

mutate: .venv/run.stamp
	$(BIN)/dynnikov mutate

test: .venv/dev.stamp
	$(BIN)/pytest -q -n auto

lint: .venv/dev.stamp
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .

# mypy cannot follow the package-dir mapping, so it reads a copy laid out as installed.
types: .venv/dev.stamp
	@tree=$$(mktemp -d) && trap 'rm -rf "$$tree"' EXIT && \
	cp -R core "$$tree/dynnikov" && cp -R verify proofs cli "$$tree/dynnikov" && \
	MYPYPATH="$$tree" $(BIN)/mypy -p dynnikov && MYPYPATH="$$tree" $(BIN)/mypy bench

bench: .venv/bench.stamp
	$(BIN)/python -m bench

clean:
	rm -rf .venv build dist *.egg-info

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/run.stamp: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable .
	@touch $@

.venv/dev.stamp .venv/bench.stamp: .venv/%.stamp: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable '.[$*]'
	@touch $@ .venv/run.stamp
