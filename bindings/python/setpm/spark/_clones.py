"""Exact clones: each bucket borrows the stretches that it repeats, and the library searches both.

Windows are ordered by id and start. If a window has an earlier match, the first of all its matches
is in its own bucket or is borrowed, so the library's search of the bucket misses nothing.
Fingerprints only decide what is borrowed.
"""

from typing import Final

import numpy as np
import pyarrow as pa
from pyspark.sql import DataFrame
from pyspark.sql import functions as sql

import setpm

from ._arrays import Ints, changes, look_up, runs
from ._corpus import BUCKET_SIZE, Corpus, Search, checked
from ._documents import Documents
from ._mail import mail_schema, post, read

_WINDOWS: Final = mail_schema(key="long", id="long", start="int")
_STRETCHES: Final = "id long, start int, length int"
_CLONES: Final = "a long, a_start int, b long, b_start int, length int"

# How many sources a repeated stretch may borrow in full. More than that share the same allowance.
_FULL_SOURCES: Final = 8


def find_clones(
    documents: DataFrame,
    min_length: int,
    *,
    first_parameter: int,
    bucket_size: int = BUCKET_SIZE,
    seed: int = 0,
) -> DataFrame:
    """Finds the matching fragments of at least `min_length` positions.

    `documents` has a unique integer `id`, and `symbols`: an array of integers, or of arrays of them
    for sets. Those below `first_parameter` are constants. A task holds about `bucket_size` symbols.

    A row `(a, a_start, b, b_start, length)` says that a fragment of `b` matches an earlier one of
    `a`, verified exactly. The rows cover the positions that `setpm.find_clones` covers.
    """
    min_length = checked("min_length", min_length, 1)
    corpus = Corpus(documents, first_parameter, min_length, seed, bucket_size)
    shared_samples = corpus.tally(_samples)
    offers = corpus.on_documents(_offer_windows, shared_samples, _WINDOWS)
    firsts = corpus.on_mail(_tell_firsts, offers, _WINDOWS)
    wanted = corpus.on_documents(_choose_stretches, firsts, _STRETCHES)
    borrowed = corpus.with_symbols(wanted).select(
        sql.col("sender").alias("bucket"),
        "id",
        "start",
        sql.slice("symbols", sql.col("start") + 1, sql.col("length")).alias("symbols"),
    )
    return corpus.on_documents(_search, borrowed, _CLONES).drop("sender")


def _samples(search: Search, documents: Documents) -> Ints:
    _, places = documents.windows(search.window)
    samples = documents.samples(search.window, search.seed)[places]
    return samples[changes(samples)]


def _offer_windows(search: Search, documents: Documents, mail: pa.Table) -> pa.Table:
    """Sends the bucket's first of each window whose sample another bucket has too."""
    (shared,) = read(mail, "key")
    rows, places = documents.windows(search.window)
    may_repeat, _ = look_up(shared, documents.samples(search.window, search.seed)[places])
    rows, places = rows[may_repeat], places[may_repeat]
    keys = documents.fingerprints(search.window, search.seed)[places]
    first = np.sort(np.unique(keys, return_index=True)[1])
    keys, rows, starts = keys[first], rows[first], places[first] - documents.bounds[rows[first]]
    return post(search.home(keys), key=keys, id=documents.ids[rows], start=starts)


def _tell_firsts(_search: Search, mail: pa.Table) -> pa.Table:
    """Answers each offer that is not the first of its window with the one that is."""
    keys, ids, starts, senders = read(mail, "key", "id", "start", "sender")
    later = ~changes(keys)
    first = np.repeat(*runs(keys))[later]
    return post(senders[later], key=keys[later], id=ids[first], start=starts[first])


def _choose_stretches(search: Search, documents: Documents, mail: pa.Table) -> pa.Table:
    """The stretches of other buckets to borrow: each first window, and what a copy may grow into.

    A *passage* is a row of windows that all have earlier matches, so no copy reaches past it. A
    *hit* is a part of one whose first matches lie in a row too. Long copies have gaps between their
    hits, where they share an idiom with something earlier still, so hits are widened.
    """
    foreign_keys, source_ids, source_starts = read(mail, "key", "id", "start")
    rows, places = documents.windows(search.window)
    keys = documents.fingerprints(search.window, search.seed)[places]
    foreign, answers = look_up(foreign_keys, keys)
    repeats = np.ones(len(keys), bool)
    repeats[np.unique(keys, return_index=True)[1]] = False
    passage_starts, passage_lengths = runs(rows, repeats | foreign)

    windows = np.flatnonzero(foreign)
    passages = np.searchsorted(passage_starts, windows, side="right") - 1
    ids, starts = source_ids[answers], source_starts[answers]
    hits, lengths = runs(passages, ids, starts - windows, windows - np.arange(len(windows)))
    passages, ids, starts = passages[hits], ids[hits], starts[hits]

    before = windows[hits] - passage_starts[passages]
    after = passage_lengths[passages] - before - lengths
    reach = _FULL_SOURCES * passage_lengths[passages] // np.bincount(passages)[passages]
    ends = starts + lengths + search.window - 1 + np.minimum(after, reach)
    return _merged(ids, np.maximum(starts - np.minimum(before, reach), 0), ends)


def _merged(ids: Ints, starts: Ints, ends: Ints) -> pa.Table:
    """Joins the stretches of a document that touch."""
    order = np.lexsort((starts, ids))
    ids, starts, ends = ids[order], starts[order], np.minimum(ends[order], setpm.MAX_SIZE)
    # With each document moved past the one before, one running maximum serves them all.
    shift = np.cumsum(changes(ids)) << 32
    reached = np.maximum.accumulate(ends + shift)
    apart = np.ones(len(ids), bool)
    apart[1:] = (starts + shift)[1:] > reached[:-1]
    first = np.flatnonzero(apart)
    lengths = np.maximum.reduceat(ends, first) - starts[first]
    return pa.table({"id": ids[first], "start": starts[first], "length": lengths})


def _search(search: Search, own: Documents, borrowed: pa.Table) -> pa.Table:
    """Reports the copies that lie in the bucket's own documents."""
    whole = own.table.append_column("start", pa.array(np.zeros(len(own), np.int32)))
    table = pa.concat_tables([whole, borrowed.select(whole.column_names).cast(whole.schema)])
    table = table.sort_by([("id", "ascending"), ("start", "ascending")])
    pieces = Documents(table, search.first_parameter)
    strings = [pieces.string(row) for row in range(len(pieces))]
    groups = setpm.find_clones(strings, search.window, seed=search.seed)

    pairs = [
        (first.document, first.start, copy.document, copy.start, copy.length)
        for first, *copies in groups
        for copy in copies
    ]
    a, a_start, b, b_start, length = np.array(pairs, np.int64).reshape(-1, 5).T
    offsets = table["start"].to_numpy()
    clones = {
        "a": pieces.ids[a],
        "a_start": offsets[a] + a_start,
        "b": pieces.ids[b],
        "b_start": b_start,
        "length": length,
    }
    return pa.table(clones).filter(look_up(own.ids, pieces.ids[b])[0])
