"""Two executor processes on loopback, and what Spark's event log says of them."""

import json
import os
import signal
import sys
import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import pyspark
from pyspark.sql import SparkSession

ENVIRONMENT = {
    "SPARK_HOME": str(Path(pyspark.__file__).parent),
    "SPARK_SCALA_VERSION": "2.13",
    "SPARK_LOCAL_IP": "127.0.0.1",
    "SPARK_LOCAL_HOSTNAME": "127.0.0.1",
    "PYSPARK_PYTHON": sys.executable,
}


@dataclass
class Record:
    """The events of some jobs, complete once their `with` block has ended."""

    group: str
    events: list[dict[str, Any]] = field(default_factory=list)

    def of(self, kind: str) -> list[dict[str, Any]]:
        return [event for event in self.events if event["Event"].endswith(kind)]

    def shuffled_bytes(self) -> int:
        tasks = [task["Task Metrics"] for task in self.of("TaskEnd") if "Task Metrics" in task]
        return sum(task["Shuffle Write Metrics"]["Shuffle Bytes Written"] for task in tasks)


class Cluster:
    def __init__(self, folder: Path, megabytes: int, settings: dict[str, str]) -> None:
        os.environ.update(ENVIRONMENT)
        self._logs = folder / "events"
        self._logs.mkdir()
        defaults = {
            "spark.master": f"local-cluster[2,1,{megabytes}]",
            "spark.executor.memory": f"{megabytes}m",
            "spark.driver.host": "127.0.0.1",
            "spark.driver.bindAddress": "127.0.0.1",
            "spark.ui.enabled": "false",
            "spark.ui.showConsoleProgress": "false",
            "spark.log.level": "ERROR",
            "spark.local.dir": str(folder),
            "spark.sql.warehouse.dir": str(folder / "warehouse"),
            # Snappy, the default, does not load on a glibc system that also has musl.
            "spark.sql.parquet.compression.codec": "zstd",
            "spark.eventLog.enabled": "true",
            "spark.eventLog.dir": self._logs.as_uri(),
            "spark.eventLog.compress": "false",
            "spark.eventLog.rolling.enabled": "false",
            # Start with both executors, and have them fetch from each other as two machines would.
            "spark.cores.max": "2",
            "spark.scheduler.minRegisteredResourcesRatio": "1",
            "spark.shuffle.readHostLocalDisk": "false",
        }
        self.spark = SparkSession.builder.config(map={**defaults, **settings}).getOrCreate()
        self._context: Any = self.spark.sparkContext

    def executors(self) -> list[int]:
        """The process ids of this cluster's executors, which its driver started."""
        return [
            child
            for child in children(self._context._gateway.proc.pid)
            if b"CoarseGrainedExecutorBackend" in proc(child, "cmdline")
        ]

    def registered_executors(self) -> int:
        # The driver is on this list too.
        return len(self._context._jsc.sc().statusTracker().getExecutorInfos()) - 1

    def kill_an_executor(self) -> None:
        os.kill(self.executors()[0], signal.SIGKILL)

    def jobs_started(self, record: Record) -> int:
        return len(self._context.statusTracker().getJobIdsForGroup(record.group))

    @contextmanager
    def recording(self) -> Iterator[Record]:
        (log,) = self._logs.glob("app-*")
        record = Record(str(uuid.uuid4()))
        start = len(self._events(log))
        self._context.setJobGroup(record.group, "")
        yield record
        record.events = [json.loads(line) for line in self._events(log)[start:]]

    def _events(self, log: Path) -> list[str]:
        self._context._jsc.sc().listenerBus().waitUntilEmpty()
        # The last line is empty, or not yet whole.
        return log.read_text().split("\n")[:-1]


def proc(pid: int | str, name: str) -> bytes:
    """A file of /proc/PID, which is empty once the process has gone."""
    try:
        return Path(f"/proc/{pid}/{name}").read_bytes()
    except OSError:
        return b""


def children(parent: int) -> list[int]:
    mark = f"\nPPid:\t{parent}\n".encode()
    return [
        int(pid) for pid in os.listdir("/proc") if pid.isdigit() and mark in proc(pid, "status")
    ]
