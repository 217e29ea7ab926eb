# Spark is large, so it has an environment of its own.
SPARK_ENV := $(abspath $(TARGET_DIR))/python/spark
SPARK_SOURCES := setpm/spark examples/spark_folder.py benches/spark.py

.PHONY: spark-env test-spark test-spark-oldest bench-spark

spark-env: python-wheel
	@PYTHON=$(PYTHON) bindings/spark-env $(SPARK_ENV) $(PYTHON_DIR)/wheels/*.whl

test-spark: spark-env ## Lint setpm.spark, and test it on two executors, killing one
	cd bindings/python && $(SPARK_ENV)/bin/ruff format --check $(SPARK_SOURCES) tests/spark
	cd bindings/python && $(SPARK_ENV)/bin/ruff check $(SPARK_SOURCES) tests/spark
	cd bindings/python && $(SPARK_ENV)/bin/mypy --strict --cache-dir $(SPARK_ENV)/mypy \
		$(SPARK_SOURCES) tests/spark/cluster.py
	$(SPARK_ENV)/bin/pytest -q bindings/python/tests/spark

test-spark-oldest: python-wheel ## Test setpm.spark on the oldest Spark and pyarrow (PYTHON=python3.10)
	@PYTHON=$(PYTHON) bindings/spark-env $(SPARK_ENV)-oldest $(PYTHON_DIR)/wheels/*.whl \
		--requirement bindings/python/requirements-oldest-spark.txt
	$(SPARK_ENV)-oldest/bin/pytest -q bindings/python/tests/spark

bench-spark: spark-env ## Measure Spark's shuffles and memory (SOURCE=folder, ROWS=shuffles or memory)
	@source="$(BENCH_SOURCE)" && PYTHONPATH=bindings/python/examples:bindings/python/tests/spark \
		$(SPARK_ENV)/bin/python bindings/python/benches/spark.py "$$source" $(ROWS)
