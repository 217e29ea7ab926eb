# The Python outside the package, which has its own checks in test-python and test-spark.
LOOSE_PYTHON := benches/edits cli/tests/browser

.PHONY: lint-python

lint-python: $(PYTHON_DIR)/env/tools ## Lint and type-check the Python of the benchmarks and the browser test
	$(PYTHON_BIN)/ruff format --check --no-cache --config bindings/python/pyproject.toml $(LOOSE_PYTHON)
	$(PYTHON_BIN)/ruff check --no-cache --config bindings/python/pyproject.toml --ignore PT,RUF001 $(LOOSE_PYTHON)
	$(PYTHON_BIN)/mypy --strict --cache-dir $(PYTHON_DIR)/mypy --exclude test_ $(LOOSE_PYTHON)
