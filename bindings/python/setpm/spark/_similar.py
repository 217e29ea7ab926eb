"""Similar documents: sampled windows propose pairs, and the best proposals are scored in full."""

from functools import partial
from typing import Final

import numpy as np
import pyarrow as pa
from pyspark.sql import DataFrame, Window
from pyspark.sql import functions as sql

import setpm

from ._arrays import Ints, changes, look_up, runs
from ._corpus import BUCKET_SIZE, Corpus, Search, checked
from ._documents import Documents
from ._mail import mail_schema, post, read
from ._score import Weighed, distinct_windows, score

_SAMPLES: Final = mail_schema(key="long", total="long", id="long", weight="int", rate="int")
_PROPOSALS: Final = "chooser long, id long, total long, evidence long"
_PAIRS: Final = "a long, b long, score double, share_a double, share_b double"

# A document sends this many of the windows that it shares, and one more for every so many.
_LEAST_SAMPLES: Final = 128
_SAMPLE_EVERY: Final = 16
# A sampling rate is a multiple of one over this.
_RATE_UNIT: Final = 1 << 20
# The holders of a window are dealt into crowds of about this many, each under a key of its own.
_CROWD: Final = 1024
# A holder is offered this many of the lightest in its crowd, and as many near its own weight.
_PARTNERS: Final = 32
# A sample grows into many proposals, so samples are dealt more thinly than other fingerprints.
_THINNING: Final = 8


def find_similar(
    documents: DataFrame,
    window: int,
    neighbours: int = 10,
    *,
    first_parameter: int,
    marks: str | None = None,
    candidates: int | None = None,
    bucket_size: int = BUCKET_SIZE,
    seed: int = 0,
) -> DataFrame:
    """Finds each document's `neighbours` most similar others, by windows of `window` positions.

    The arguments are as for `find_clones`. Each document is scored against the `candidates` others
    that look best from samples: by default 8 more than twice `neighbours`.

    A row `(a, b, score, share_a, share_b)` has `a < b`, and the figures of `setpm.find_similar`.
    """
    window = checked("window", window, 1)
    neighbours = checked("neighbours", neighbours, 1, 1000)
    candidates = 2 * neighbours + 8 if candidates is None else candidates
    candidates = checked("candidates", candidates, neighbours)
    corpus = Corpus(documents, first_parameter, window, seed, bucket_size, marks)

    counts = corpus.tally(_distinct_keys)
    samples = corpus.on_documents(_send_samples, counts, _SAMPLES)
    proposals = corpus.on_mail(partial(_propose, max(neighbours, _PARTNERS)), samples, _PROPOSALS)
    best_first = Window.partitionBy("chooser").orderBy(sql.desc("evidence"), "id")
    chosen = (
        corpus.spread(proposals, "chooser")
        .groupBy("chooser", "id", "total")
        .agg(sql.sum("evidence").alias("evidence"))
        .withColumn("rank", sql.row_number().over(best_first))
        .where(sql.col("rank") <= candidates)
    )
    # A document visits a bucket once, however many there chose it.
    invited = (
        corpus.spread(corpus.with_bucket(chosen, "chooser"), "id")
        .groupBy("bucket", "id", "total")
        .agg(sql.collect_list("chooser").alias("choosers"))
    )
    mail = corpus.with_symbols(invited).unionByName(counts, allowMissingColumns=True)
    pairs = corpus.on_documents(partial(_rank, neighbours), mail, _PAIRS).drop("sender")
    return _best_of_each(corpus, pairs, neighbours)


def _best_of_each(corpus: Corpus, pairs: DataFrame, neighbours: int) -> DataFrame:
    """Ranks again, as a document may have been chosen by a better neighbour than those it chose."""
    # A dense rank counts a pair once though both its documents found it.
    best_first = Window.partitionBy("document").orderBy(sql.desc("score"), "a", "b")
    best = (
        corpus.spread(pairs.withColumn("document", sql.explode(sql.array("a", "b"))), "document")
        .withColumn("rank", sql.dense_rank().over(best_first))
        .where(sql.col("rank") <= neighbours)
        .drop("document", "rank")
    )
    return corpus.spread(best, "a", "b").distinct()


def _distinct_keys(search: Search, documents: Documents) -> Ints:
    return distinct_windows(search, documents)[1]


def _send_samples(search: Search, documents: Documents, counts: pa.Table) -> pa.Table:
    """Sends the least fingerprints that each document shares, so that documents agree on them."""
    windows = Weighed(search, documents, counts)
    shared = np.flatnonzero(windows.holders > 1)
    starts, sizes = runs(windows.rows[shared])
    quotas = np.minimum(sizes, _LEAST_SAMPLES + sizes // _SAMPLE_EVERY)
    greatest = windows.keys[shared[starts + quotas - 1]]
    rates = np.where(quotas == sizes, _RATE_UNIT, greatest // (2**61 // _RATE_UNIT) + 1)
    sent = shared[np.arange(len(shared)) < np.repeat(starts + quotas, sizes)]

    rows = windows.rows[sent]
    crowds = -(-windows.holders[sent] // _CROWD)
    keys = windows.keys[sent] + _scrambled(documents.ids[rows]) % crowds
    return post(
        keys % (_THINNING * search.buckets),
        key=keys,
        total=windows.totals[rows],
        id=documents.ids[rows],
        weight=windows.weights[sent],
        rate=np.repeat(rates, quotas),
    )


def _scrambled(ids: Ints) -> Ints:
    """Numbers that are spread evenly even if the ids go up in steps."""
    return (ids.astype(np.uint64) * np.uint64(0x9E3779B97F4A7C15) >> np.uint64(32)).astype(np.int64)


def _propose(partners: int, _search: Search, mail: pa.Table) -> pa.Table:
    """Proposes the holders of each window to each other, with what it suggests of their score."""
    keys, totals, ids, weights, rates = read(mail, "key", "total", "id", "weight", "rate")
    chooser, other = _partners(keys, partners)
    shared = weights[other] * _RATE_UNIT / np.minimum(rates[chooser], rates[other])
    evidence = score(shared, totals[chooser], totals[other])

    order = np.lexsort((ids[other], ids[chooser]))
    starts, _ = runs(ids[chooser[order]], ids[other[order]])
    chooser, other = chooser[order[starts]], other[order[starts]]
    # Spark adds these up in any order, which only integers do not notice.
    evidence = np.ceil(np.add.reduceat(evidence[order], starts) * 2**24).astype(np.int64)
    return pa.table(
        {"chooser": ids[chooser], "id": ids[other], "total": totals[other], "evidence": evidence}
    )


def _partners(keys: Ints, partners: int) -> tuple[Ints, Ints]:
    """Pairs each holder with the first of its crowd and with those around it: all, if they are few.

    Holders come in order of total weight. A window is worth most with the lightest, and a near
    copy is of nearly the same weight.
    """
    starts, sizes = runs(keys)
    first, size = np.repeat(starts, sizes), np.repeat(sizes, sizes)
    counts = np.minimum(size, 2 * partners)
    holders = np.arange(len(keys))
    skipped = np.clip(holders - first - partners - partners // 2, 0, size - counts)
    chooser = np.repeat(holders, counts)
    turn = np.arange(len(chooser)) - np.repeat(np.cumsum(counts) - counts, counts)
    other = first[chooser] + turn + np.where(turn < partners, 0, skipped[chooser])
    return chooser[chooser != other], other[chooser != other]


def _rank(neighbours: int, search: Search, own: Documents, mail: pa.Table) -> pa.Table:
    """Scores each document against the visitors that it chose, and keeps the best."""
    is_visitor = mail["id"].is_valid()
    windows = Weighed(search, own, mail.filter(mail["id"].is_null()))
    visitors = Documents(mail.filter(is_visitor), search.first_parameter)

    scored: list[tuple[int, int, int]] = []
    for guest, choosers in enumerate(visitors.table["choosers"].to_pylist()):
        keys = np.sort(visitors.fingerprints_in(guest, search.window, search.seed))
        keys = keys[changes(keys)]
        for host in look_up(own.ids, np.array(choosers))[1]:
            scored.append((host, guest, windows.shared_weight(host, keys)))
    hosts, guests, shared = np.array(scored, np.int64).reshape(-1, 3).T
    scores = score(shared, windows.totals[hosts], visitors.table["total"].to_numpy()[guests])

    order = np.lexsort((visitors.ids[guests], -scores, hosts))
    ranks = np.arange(len(order)) - np.repeat(*runs(hosts[order]))
    pairs: dict[str, list[float]] = {name: [] for name in ("a", "b", "score", "share_a", "share_b")}
    for best in order[ranks < neighbours]:
        host, guest = hosts[best], guests[best]
        (a, string_a), (b, string_b) = sorted(
            [(own.ids[host], own.string(host)), (visitors.ids[guest], visitors.string(guest))]
        )
        # Shares depend on the two documents alone. A pair that only collides has none.
        for pair in setpm.find_similar([string_a, string_b], search.window, 1):
            row = (a, b, scores[best], pair.share_a, pair.share_b)
            for column, value in zip(pairs.values(), row, strict=True):
                column.append(value)
    return pa.table(pairs)
