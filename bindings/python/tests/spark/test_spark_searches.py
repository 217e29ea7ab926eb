"""The cluster finds what one machine finds, whatever happens to an executor."""

import random
import threading
import time

import pytest
from corpora import (
    FIRST_PARAMETER,
    best_first,
    check_clones,
    frame,
    make_corpus,
    similar_on_one_machine,
)

from setpm.spark import find_clones, find_similar

TOKENS = make_corpus(1, 300)
SETS = make_corpus(2, 80, sets=True)
OPTIONS = {"first_parameter": FIRST_PARAMETER, "bucket_size": 16_000}


def with_and_without_a_kill(cluster, result):
    """Collects `result()` twice. The second time, an executor dies once half the jobs are done."""
    with cluster.recording() as calm:
        undisturbed = result().collect()
    assert len({task["Task Info"]["Executor ID"] for task in calm.of("TaskEnd")}) == 2
    assert len(cluster.executors()) == 2

    ended = threading.Event()

    def kill_half_way(record):
        while not ended.wait(0.01):
            if cluster.jobs_started(record) > cluster.jobs_started(calm) // 2 + 1:
                cluster.kill_an_executor()
                return

    with cluster.recording() as record:
        killer = threading.Thread(target=kill_half_way, args=[record])
        killer.start()
        try:
            disturbed = result().collect()
        finally:
            ended.set()
            killer.join()
    assert len(record.of("ExecutorRemoved")) == 1
    reasons = {task["Task End Reason"]["Reason"] for task in record.of("TaskEnd")}
    assert "FetchFailed" in reasons, "no finished work was lost with the executor"

    # The worker starts another executor, which later tests count on.
    deadline = time.monotonic() + 120
    while cluster.registered_executors() < 2:
        assert time.monotonic() < deadline
        time.sleep(0.1)
    return undisturbed, disturbed


def test_clones_cover_the_same_positions_even_if_an_executor_is_killed(cluster):
    documents = frame(cluster.spark, TOKENS)
    rows, after_kill = with_and_without_a_kill(
        cluster, lambda: find_clones(documents, 20, **OPTIONS)
    )
    check_clones(TOKENS, 20, rows)
    assert sorted(after_kill) == sorted(rows)


def test_the_top_pairs_are_the_same_even_if_an_executor_is_killed(cluster):
    documents = frame(cluster.spark, TOKENS)
    rows, after_kill = with_and_without_a_kill(
        cluster, lambda: find_similar(documents, 12, 3, **OPTIONS)
    )
    expected = similar_on_one_machine(TOKENS, 12, 3)
    assert len(expected) > 500
    assert best_first(rows)[:400] == expected[:400]
    assert len(set(map(tuple, rows)) & set(expected)) > 0.95 * len(expected)
    assert set(map(tuple, rows)) <= set(similar_on_one_machine(TOKENS, 12, 0))
    assert sorted(after_kill) == sorted(rows)


def test_clones_of_sets(spark):
    documents = frame(spark, SETS, "array<array<long>>")
    check_clones(SETS, 7, find_clones(documents, 7, seed=2**64 - 1, **OPTIONS).collect())


def test_similar_documents_of_sets(spark):
    rows = find_similar(frame(spark, SETS, "array<array<short>>"), 5, 1, **OPTIONS).collect()
    assert best_first(rows)[:40] == similar_on_one_machine(SETS, 5, 1)[:40]


def test_a_long_copy_is_one_row_though_earlier_documents_have_parts_of_it(spark):
    text = random.Random(3).choices(range(60), k=3000)
    parts = {index: text[start : start + 80] for index, start in enumerate(range(0, 3000, 292))}
    corpus = {**parts, 100: text, **dict.fromkeys(range(101, 107), text), 200: text[::-1]}
    options = {**OPTIONS, "bucket_size": 3000}
    rows = find_clones(frame(spark, corpus), 30, **options).collect()
    check_clones(corpus, 30, rows)
    copies = sorted(tuple(row) for row in rows if row.b > 100)
    assert copies == [(100, 0, copy, 0, 3000) for copy in range(101, 107)]


@pytest.mark.parametrize(
    ("search", "corpus", "columns"),
    [
        (find_clones, {}, "a a_start b b_start length"),
        (find_similar, {1: [], 2: [7, 7]}, "a b score share_a share_b"),
    ],
)
def test_nothing_to_find(spark, search, corpus, columns):
    result = search(frame(spark, corpus), 5, **OPTIONS)
    assert result.columns == columns.split()
    assert result.collect() == []
