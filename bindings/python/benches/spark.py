"""Measures setpm.spark on two executors: the bytes that it shuffles, and its memory."""

import argparse
import resource
import tempfile
import threading
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from multiprocessing import get_context
from pathlib import Path

import pyarrow.parquet as pq
from cluster import Cluster, children, proc
from pyspark.sql import DataFrame
from pyspark.sql import functions as sql
from spark_folder import read_folder

import setpm
from setpm.spark import FIRST_PARAMETER, find_clones, find_similar

MIN_LENGTH, WINDOW, NEIGHBOURS = 50, 12, 10
HEAP_MEGABYTES = 512
SETTINGS = {
    "spark.sql.shuffle.partitions": "8",
    # A batch of long documents would not fit the heap.
    "spark.sql.parquet.enableVectorizedReader": "false",
    "spark.hadoop.parquet.block.size": str(16 << 20),
    "spark.executorEnv.PYTHONPATH": str(Path(__file__).resolve().parents[1] / "examples"),
}


def strings(table: Path) -> tuple[list[int], list[setpm.SetString]]:
    """The documents of a Parquet table, in order of id."""
    found = {}
    for part in table.glob("*.parquet"):
        for batch in pq.ParquetFile(part).iter_batches(64, columns=["id", "symbols"]):
            for key, symbols in zip(batch["id"].to_pylist(), batch["symbols"], strict=True):
                found[key] = setpm.SetString(symbols.values, first_parameter=FIRST_PARAMETER)
    return sorted(found), [found[key] for key in sorted(found)]


def rows(table: Path) -> Iterator[tuple[int, ...]]:
    return zip(*pq.read_table(table).to_pydict().values(), strict=True)


def covered(fragments: Iterable[tuple[int, int, int]]) -> dict[int, list[int]]:
    """For each document, where its covered stretches start and end."""
    edges: dict[int, list[int]] = defaultdict(list)
    for document, start, length in sorted(fragments):
        stretches = edges[document]
        if stretches and start <= stretches[-1]:
            stretches[-1] = max(stretches[-1], start + length)
        else:
            stretches += start, start + length
    return edges


def clones_on_one_machine(table: Path) -> tuple[dict[int, list[int]], int]:
    """What is covered, and the peak memory of this process."""
    ids, documents = strings(table)
    groups = setpm.find_clones(documents, MIN_LENGTH)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss << 10
    return covered(
        (ids[at.document], at.start, at.length) for group in groups for at in group
    ), peak


def compare_clones(table: Path, clones: Path) -> int:
    """Stops if the clones cover other positions than one machine's. Returns its peak memory."""
    with ProcessPoolExecutor(1, get_context("spawn")) as process:
        expected, peak = process.submit(clones_on_one_machine, table).result()
    fragments = [(row[side], row[side + 1], row[4]) for row in rows(clones) for side in (0, 2)]
    if covered(fragments) != expected:
        raise SystemExit("the clones cover other positions than those of one machine")
    return peak


def compare_similar(table: Path, similar: Path) -> str:
    ids, documents = strings(table)
    found = set(rows(similar))
    pairs = setpm.find_similar(documents, WINDOW, NEIGHBOURS)
    missed = [
        rank for rank, (a, b, *rest) in enumerate(pairs) if (ids[a], ids[b], *rest) not in found
    ]
    first = (
        f", the first at rank {missed[0] + 1}, score {pairs[missed[0]].score:.2f}" if missed else ""
    )
    return f"{len(missed):,} of one machine's {len(pairs):,} pairs are not among Spark's{first}"


def processes(root: int) -> list[int]:
    return [root, *(pid for child in children(root) for pid in processes(child))]


def resident(cluster: Cluster) -> int:
    """The memory of both executors and their Python workers, with shared pages counted in each."""
    pids = [pid for executor in cluster.executors() for pid in processes(executor)]
    pages = sum(int((proc(pid, "statm") or b"0 0").split()[1]) for pid in pids)
    return pages * resource.getpagesize()


def peak_during(cluster: Cluster, work: Callable[[], None]) -> int:
    samples, ended = [resident(cluster)], threading.Event()

    def sample() -> None:
        while not ended.wait(0.5):
            samples.append(resident(cluster))

    threading.Thread(target=sample, daemon=True).start()
    work()
    ended.set()
    return max(samples)


def store(documents: DataFrame, table: Path) -> tuple[DataFrame, int]:
    """The documents as read back from Parquet, and their tokens."""
    documents.select("id", "symbols").write.parquet(str(table))
    stored = documents.sparkSession.read.parquet(str(table))
    return stored, stored.agg(sql.sum(sql.size("symbols"))).collect()[0][0]


def measure_shuffles(cluster: Cluster, source: DataFrame, folder: Path) -> None:
    searches = {
        "clones": partial(find_clones, min_length=MIN_LENGTH),
        "similar": partial(find_similar, window=WINDOW, neighbours=NEIGHBOURS),
    }
    for one_in in 4, 1:
        table = folder / f"part-{one_in}"
        documents, tokens = store(source.where(sql.pmod("id", sql.lit(one_in)) == 0), table)
        for name, search in searches.items():
            with cluster.recording() as record:
                # Few buckets would flatter, as what repeats inside one is never shuffled.
                result = search(documents, first_parameter=FIRST_PARAMETER, bucket_size=1 << 17)
                result.write.parquet(f"{table}-{name}")
            each = record.shuffled_bytes() / tokens
            print(f"{name}: {tokens:,} tokens, {each:.1f} bytes shuffled for each", flush=True)
        compare_clones(table, Path(f"{table}-clones"))
        print(compare_similar(table, Path(f"{table}-similar")), flush=True)


def measure_memory(cluster: Cluster, source: DataFrame, folder: Path, dialects: int) -> None:
    # Each dialect numbers the constants in its own way, so that it is new code and no copy.
    translated = source.crossJoin(cluster.spark.range(dialects).toDF("dialect").hint("broadcast"))
    translated = translated.selectExpr(
        "xxhash64(id, dialect) as id",
        f"transform(symbols, s -> if(s < {FIRST_PARAMETER}, s ^ int(dialect), s)) as symbols",
    )
    table, clones = folder / "large", folder / "large-clones"
    documents, tokens = store(translated, table)
    result = find_clones(
        documents, MIN_LENGTH, first_parameter=FIRST_PARAMETER, bucket_size=1 << 20
    )
    executors = peak_during(cluster, lambda: result.write.parquet(str(clones)))
    print(f"clones: {tokens:,} tokens, peak of both executors {executors / 1e9:.2f} GB", flush=True)
    print(f"one machine covers the same positions in {compare_clones(table, clones) / 1e9:.2f} GB")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("source", type=Path, help="a folder of C")
    parser.add_argument("rows", nargs="?", choices=["shuffles", "memory"], help="by default both")
    parser.add_argument("--tokens", type=int, default=200_000_000, help="in the corpus for memory")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        cluster = Cluster(folder, HEAP_MEGABYTES, SETTINGS)
        with cluster.spark as spark:
            # Ids from paths inside the folder are the same on every machine.
            files = read_folder(spark, arguments.source)
            name = sql.substring_index("path", f"/{arguments.source.resolve().name}/", -1)
            source, tokens = store(files.withColumn("id", sql.xxhash64(name)), folder / "source")
            if arguments.rows != "memory":
                measure_shuffles(cluster, source, folder)
            if arguments.rows != "shuffles":
                measure_memory(cluster, source, folder, -(-arguments.tokens // tokens))


if __name__ == "__main__":
    main()
