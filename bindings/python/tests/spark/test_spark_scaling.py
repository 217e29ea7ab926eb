"""Nothing that grows with the corpus reaches the driver or a single task."""

import functools
import random
import re
import uuid

import pytest
from corpora import FIRST_PARAMETER, frame

from setpm.spark import find_clones, find_similar
from setpm.spark._corpus import Corpus

DOCUMENTS = 6000
WINDOW = 20


@pytest.fixture
def deliveries(monkeypatch, tmp_path):
    """Has each step note how many items its bucket was sent. Returns a function to list those."""

    def noting(method):
        def spy(corpus, step, mail, schema):
            def noted(*arguments):
                rows = arguments[-1]
                items = len(rows)
                for name in {"key", "choosers"} & set(rows.column_names):
                    items += len(rows[name].combine_chunks().flatten())
                (tmp_path / f"{items}.{uuid.uuid4()}.items").touch()
                return step(*arguments)

            return method(corpus, noted, mail, schema)

        return spy

    for name in ("on_mail", "on_documents"):
        monkeypatch.setattr(Corpus, name, noting(getattr(Corpus, name)))
    return lambda: [int(path.name.split(".")[0]) for path in tmp_path.glob("*.items")]


@pytest.fixture
def collected(monkeypatch, spark):
    """How many rows each call of `collect` has returned."""
    sizes, kind = [], type(spark.range(0))
    collect = kind.collect

    def spy(rows):
        rows = collect(rows)
        sizes.append(len(rows))
        return rows

    monkeypatch.setattr(kind, "collect", spy)
    return sizes


@pytest.mark.parametrize(
    ("search", "least_rows"),
    [
        (find_clones, DOCUMENTS - 1),
        (functools.partial(find_similar, neighbours=1, candidates=1), DOCUMENTS // 2),
    ],
    ids=["clones", "similar"],
)
def test_a_licence_in_every_file(cluster, deliveries, collected, tmp_path, search, least_rows):
    # The licence is one window, so one key. The windows just after it differ, but share its sample.
    rng = random.Random(4)
    licence = rng.choices(range(FIRST_PARAMETER), k=WINDOW)
    corpus = {
        720 * index: licence + rng.choices(range(FIRST_PARAMETER), k=4)
        for index in range(DOCUMENTS)
    }
    documents = frame(cluster.spark, corpus)
    with cluster.recording() as record:
        result = search(documents, WINDOW, first_parameter=FIRST_PARAMETER, bucket_size=60_000)
        result.write.parquet(str(tmp_path / "result"))
    assert cluster.spark.read.parquet(str(tmp_path / "result")).count() >= least_rows

    assert DOCUMENTS // 100 < max(deliveries()) < DOCUMENTS // 4
    # Besides the write there is one query, whose one row of counts is all that the driver gets.
    assert len(record.of("SQLExecutionStart")) == 2
    assert collected == [1]
    plans = [event["physicalPlanDescription"] for event in record.of("AdaptiveExecutionUpdate")]
    assert plans
    assert not any("Broadcast" in plan for plan in plans)


@pytest.mark.parametrize("search", [find_clones, find_similar])
@pytest.mark.parametrize(("buckets", "tasks"), [(1, 3), (300, 300), (600, 500)])
def test_every_shuffle_has_a_task_for_each_bucket(
    spark, monkeypatch, capsys, search, buckets, tasks
):
    monkeypatch.setattr("setpm.spark._corpus._MOST_TASKS", 500)
    documents = spark.range(buckets).selectExpr("id", "sequence(1, 100) as symbols")
    search(documents, WINDOW, first_parameter=FIRST_PARAMETER, bucket_size=300).explain()
    shuffles = re.findall(r"Exchange hashpartitioning\(.*, (\d+)\)", capsys.readouterr().out)
    assert set(map(int, shuffles)) == {tasks}
