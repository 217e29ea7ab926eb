"""Ranking pairs of documents."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, NamedTuple

from ._corpus import Options, search
from ._library import items
from ._native import lib
from ._numbers import SIZE
from ._string import SetString, string_handles

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Similarity(NamedTuple):
    """Two documents, or owners if those are given, with `a < b`.

    `score` ranks, from 0 to 1. `share_a` is for people: the share of a's positions that lie in a
    window that b has too.
    """

    a: int
    b: int
    score: float
    share_a: float
    share_b: float


def find_similar(
    documents: Iterable[SetString], window: int, neighbours: int = 10, **options: Unpack[Options]
) -> list[Similarity]:
    """Each document's `neighbours` most similar others, best first, each pair once.

    0 neighbours gives every pair that shares a window. `Options` lists the keywords.
    """
    strings = string_handles(documents)
    numbers: list[float] = [SIZE.check("window", window), SIZE.check("neighbours", neighbours)]
    found = search("similarities", lib.setpm_similar_find, strings, numbers, options)
    pairs = items(lib.setpm_similarities_items(found), lib.setpm_similarities_count(found))
    return [Similarity(pair.a, pair.b, pair.score, pair.share_a, pair.share_b) for pair in pairs]
