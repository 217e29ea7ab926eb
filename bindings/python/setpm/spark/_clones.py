"""Exact clones: each bucket borrows the stretches that it repeats, and the library searches both.

Windows are ordered by id and start. If a window has an earlier match, the first of all its matches
is in its own bucket or is borrowed, so the library's search of the bucket misses nothing.
Fingerprints only decide what is borrowed.
"""

from typing import Final

import numpy as np
import pyarrow as pa
from pyspark.sql import DataFrame

import setpm

from ._arrays import Ints, changes, look_up, runs
from ._corpus import BUCKET_SIZE, Corpus, Search, checked
from ._documents import Documents
from ._mail import mail_schema, post, read
from ._stretches import cut_out, fenced
from ._windows import Windows, kinds_of_window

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
    marks: str | None = None,
    spellings: str | None = None,
    skip_renamed_lists: bool = False,
    bucket_size: int = BUCKET_SIZE,
    seed: int = 0,
) -> DataFrame:
    """Finds the matching fragments of at least `min_length` positions.

    `documents` has a unique integer `id`, and `symbols`: an array of integers, or of arrays of them
    for sets. Those below `first_parameter` are constants. A task holds about `bucket_size` symbols.

    `marks` and `spellings` name columns of arrays, which hold what `setpm.SetString` takes. With
    marks, clones are whole statements. Spellings matter only to `skip_renamed_lists`.

    A row `(a, a_start, b, b_start, length)` says that a fragment of `b` matches an earlier one of
    `a`, verified exactly. The rows cover the positions that `setpm.find_clones` covers.
    """
    min_length = checked("min_length", min_length, 1)
    corpus = Corpus(
        documents,
        first_parameter,
        min_length,
        seed,
        bucket_size,
        marks,
        spellings,
        skip_renamed_lists,
    )
    shared_samples = corpus.tally(_samples)
    offers = corpus.on_documents(_offer_windows, shared_samples, _WINDOWS)
    firsts = corpus.on_mail(_tell_firsts, offers, _WINDOWS)
    wanted = corpus.on_documents(_choose_stretches, firsts, _STRETCHES)
    borrowed = cut_out(corpus.with_symbols(wanted))
    return corpus.on_documents(_search, borrowed, _CLONES).drop("sender")


def _samples(search: Search, documents: Documents) -> Ints:
    _, places = documents.windows(search.window, setpm.Mark.IGNORED)
    samples = documents.samples(search.window, search.seed)[places]
    return samples[changes(samples)]


def _offer_windows(search: Search, documents: Documents, mail: pa.Table) -> pa.Table:
    """Sends the bucket's first of each window whose sample another bucket has too."""
    (shared,) = read(mail, "key")
    samples = documents.samples(search.window, search.seed)
    kinds = kinds_of_window(search, documents)
    may_repeat = [each.where(look_up(shared, samples[each.places])[0]) for each in kinds]
    rows, places, _, keys = np.concatenate(may_repeat, axis=1)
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
    """What to borrow of other buckets: each first window, and what a copy may grow into."""
    firsts = read(mail, "key", "id", "start")
    sources = [_sources(search, each, firsts) for each in kinds_of_window(search, documents)]
    return _merged(*np.concatenate(sources, axis=1))


def _sources(search: Search, windows: Windows, firsts: list[Ints]) -> list[Ints]:
    """The ids, starts and ends of the stretches that hold the windows' first matches.

    A *passage* is a row of windows that all have earlier matches, so no copy reaches past it. A
    *hit* is a part of one whose first matches lie in a row too. Long copies have gaps between their
    hits, where they share an idiom with something earlier still, so hits are widened.
    """
    foreign_keys, source_ids, source_starts = firsts
    foreign, answers = look_up(foreign_keys, windows.keys)
    repeats = np.ones(len(foreign), bool)
    repeats[np.unique(windows.keys, return_index=True)[1]] = False
    passage_firsts, passage_counts = runs(windows.rows, repeats | foreign)
    passage_starts = windows.places[passage_firsts]
    passage_ends = windows.ends[passage_firsts + passage_counts - 1]

    index = np.flatnonzero(foreign)
    passages = np.searchsorted(passage_firsts, index, side="right") - 1
    ids, shifts = source_ids[answers], source_starts[answers] - windows.places[index]
    hits, counts = runs(passages, ids, shifts, index - np.arange(len(index)))
    passages, ids, shifts = passages[hits], ids[hits], shifts[hits]
    starts, ends = windows.places[index[hits]], windows.ends[index[hits] + counts - 1]

    room = (passage_ends - passage_starts - search.window + 1)[passages]
    reach = _FULL_SOURCES * room // np.bincount(passages)[passages]
    starts = np.maximum(starts - reach, passage_starts[passages])
    ends = np.minimum(ends + reach, passage_ends[passages])
    return [ids, np.maximum(starts + shifts, 0), ends + shifts]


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
    borrowed = fenced(borrowed).select(whole.column_names).cast(whole.schema)
    table = pa.concat_tables([whole, borrowed])
    table = table.sort_by([("id", "ascending"), ("start", "ascending")])
    pieces = Documents(table, search.first_parameter)
    strings = [pieces.string(row) for row in range(len(pieces))]
    groups = setpm.find_clones(
        strings, search.window, seed=search.seed, skip_renamed_lists=search.skip_renamed_lists
    )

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
