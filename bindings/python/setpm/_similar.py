"""Ranking pairs of documents."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, NamedTuple

from ._alignment import Alignment
from ._corpus import Options, search
from ._library import CData, items
from ._native import lib
from ._near import search_for_alignments
from ._numbers import SIZE
from ._string import SetString, string_handles

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Evidence(NamedTuple):
    """How much a score rests on. A score of 1 means little if 15 positions could be compared.

    `shared_a` of a's positions lie in a window that b has too, and `comparable_a` in a window that
    counts: one that is not boilerplate, for example.
    """

    shared_a: int
    shared_b: int
    comparable_a: int
    comparable_b: int


class _Figures(NamedTuple):
    a: int
    b: int
    score: float
    share_a: float
    share_b: float


class Similarity(_Figures):
    """Two documents, or owners if those are given, with `a < b`.

    `score` ranks, from 0 to 1. `share_a` is for people: the share of a's positions that lie in a
    window that b has too. A pair from `find_similar` also has `evidence`, outside the tuple.
    """

    evidence: Evidence


def find_similar(
    documents: Iterable[SetString], window: int, neighbours: int = 10, **options: Unpack[Options]
) -> list[Similarity]:
    """Each document's `neighbours` most similar others, best first, each pair once.

    0 neighbours gives every pair that shares a window. `Options` lists the keywords.
    """
    strings = string_handles(documents)
    numbers: list[float] = [SIZE.check("window", window), SIZE.check("neighbours", neighbours)]
    found = search("similarities", lib.setpm_similar_find, strings, numbers, options)
    count = lib.setpm_similarities_count(found)
    pairs = items(lib.setpm_similarities_items(found), count)
    return list(map(_similarity, pairs, items(lib.setpm_similarities_evidence(found), count)))


def find_passages(
    documents: Iterable[SetString], window: int, a: int, b: int, **options: Unpack[Options]
) -> list[Alignment]:
    """The exact stretches behind the score of `a` and `b`: longest first, and no position twice.

    Give it the documents, window and options that `find_similar` had.
    """
    numbers: list[float] = [SIZE.check("window", window), SIZE.check("a", a), SIZE.check("b", b)]
    return search_for_alignments(lib.setpm_passages_find, documents, numbers, options)


def _similarity(pair: CData, counts: CData) -> Similarity:
    similarity = Similarity(pair.a, pair.b, pair.score, pair.share_a, pair.share_b)
    similarity.evidence = Evidence(
        counts.shared_a, counts.shared_b, counts.comparable_a, counts.comparable_b
    )
    return similarity
