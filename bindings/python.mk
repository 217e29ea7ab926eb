PYTHON ?= python3
PYTHON_DIR := $(abspath $(TARGET_DIR))/python
PYTHON_BIN := $(PYTHON_DIR)/env/bin
PIP := PIP_DISABLE_PIP_VERSION_CHECK=1 $(PYTHON_BIN)/pip --quiet

.PHONY: python-wheel python-env test-python test-python-code test-python-oldest test-python-installs bench-pylint

$(PYTHON_DIR)/env/tools: bindings/python/requirements-test.txt
	@packaging/need $(PYTHON)
	@$(PYTHON) -c 'import ensurepip' 2>/dev/null || packaging/need /usr/share/doc/python3-venv:python3-venv
	$(PYTHON) -m venv --clear $(@D)
	$(PIP) install --requirement $<
	@touch $@

python-wheel: $(PYTHON_DIR)/env/tools ## Build the Python wheel into target/python/wheels
	@packaging/need cc cargo
	rm -rf $(PYTHON_DIR)/wheels
	cd bindings/python && CARGO_TARGET_DIR=$(abspath $(TARGET_DIR)) \
		$(PYTHON_BIN)/maturin build --release --interpreter $(PYTHON_BIN)/python --out $(PYTHON_DIR)/wheels

# pip would keep an older build of the same version.
python-env: python-wheel
	$(PIP) uninstall --quiet --yes setpm
	$(PIP) install "$$(echo $(PYTHON_DIR)/wheels/*.whl)[pylint,compare50]"

test-python: test-python-installs test-python-code test-python-oldest ## Lint and test the Python package, its plug-ins and its installs

test-python-code: python-env
	cd bindings/python && $(PYTHON_BIN)/ruff format --check . && $(PYTHON_BIN)/ruff check .
	cd bindings/python && $(PYTHON_BIN)/mypy --strict --cache-dir $(PYTHON_DIR)/mypy --exclude spark setpm benches
	$(PYTHON_BIN)/pytest -q bindings/python/tests --ignore bindings/python/tests/spark

test-python-oldest: python-env
	$(PIP) install --upgrade --no-deps --target $(PYTHON_DIR)/oldest --requirement bindings/python/requirements-oldest.txt
	PYTHONPATH=$(PYTHON_DIR)/oldest $(PYTHON_BIN)/pytest -q \
		$(patsubst %,bindings/python/tests/test_%.py,compare50 hosts pylint vectors)

test-python-installs: python-wheel
	@packaging/need git
	@$(INSTALL_TEST_ENV) PYTHON=$(PYTHON) bindings/python/tests/installs

bench-pylint: python-env ## Time renamed-code beside duplicate-code on Python's library (SOURCE=folder)
	@$(PYTHON_BIN)/python bindings/python/benches/pylint_time.py --messages $(PYTHON_DIR)/renamed-code.txt $(SOURCE)
