import pytest
from cluster import Cluster

SETTINGS = {
    # Few tasks, yet enough that both executors hold a part of every shuffle.
    "spark.sql.shuffle.partitions": "3",
    "spark.sql.adaptive.coalescePartitions.enabled": "false",
    "spark.shuffle.io.retryWait": "100ms",
    # The jobs are too short to repay the optimising compiler.
    "spark.driver.extraJavaOptions": "-XX:TieredStopAtLevel=1",
    "spark.executor.extraJavaOptions": "-XX:TieredStopAtLevel=1",
}


@pytest.fixture(autouse=True)
def most_tasks(monkeypatch):
    """One more than Spark's setting. A task for each bucket would be slow on two cores."""
    monkeypatch.setattr("setpm.spark._corpus._MOST_TASKS", 4)


@pytest.fixture(scope="session")
def cluster(tmp_path_factory):
    cluster = Cluster(tmp_path_factory.mktemp("spark"), 1024, SETTINGS)
    yield cluster
    cluster.spark.stop()


@pytest.fixture(scope="session")
def spark(cluster):
    return cluster.spark
