PYTHON ?= python3
BIN := .venv/bin
SOURCES := pyproject.toml setup.py $(shell find src/ballyhoo -type f -not -name '*.pyc')

.PHONY: run test lint clean

run: .venv/run-installed
	$(BIN)/ballyhoo run $(ARGS)

test: .venv/test-installed
	$(BIN)/pytest -n auto $(ARGS)

lint: .venv/lint-installed
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	$(BIN)/lint-imports

clean:
	rm -rf .venv build src/*.egg-info

$(BIN)/pip:
	$(PYTHON) -m venv .venv

# setuptools would pack whatever an earlier build left in build/.
.venv/run-installed: $(BIN)/pip $(SOURCES)
	rm -rf build
	@echo "Installing into .venv; compiling takes two to four minutes."
	$(BIN)/pip install --quiet --disable-pip-version-check .
	touch $@

.venv/%-installed: $(BIN)/pip $(SOURCES)
	rm -rf build
	@echo "Installing into .venv; compiling takes two to four minutes."
	$(BIN)/pip install --quiet --disable-pip-version-check ".[test,$*]"
	touch $@ .venv/test-installed .venv/run-installed
