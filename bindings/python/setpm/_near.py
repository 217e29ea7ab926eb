"""Near misses: copies with insertions, deletions and changes."""

from __future__ import annotations

from collections.abc import Iterable
from functools import partial
from itertools import groupby
from operator import attrgetter
from typing import TYPE_CHECKING

from ._alignment import Alignment, Found, source_of
from ._corpus import Options, search
from ._interrupts import interruptibly
from ._library import Function, call_for_handle
from ._native import lib
from ._numbers import SIZE
from ._string import SetString, string_handle, string_handles

if TYPE_CHECKING:
    from typing_extensions import Unpack

# Fewer positions are aligned before anyone reaches for Ctrl-C.
_LONG = 20_000


def align(a: SetString, b: SetString) -> Alignment:
    """A diff that sees through renaming. Its fragments are the whole strings."""
    return _align_two(lib.setpm_align, a, b)[0]


def find_near(pattern: SetString, text: SetString, min_similarity: float) -> list[Alignment]:
    """One alignment of the whole pattern for each place in `text` that is similar enough."""
    return _align_two(lib.setpm_match_near, pattern, text, min_similarity)


def find_near_clones(
    documents: Iterable[SetString],
    min_length: int,
    min_similarity: float,
    **options: Unpack[Options],
) -> list[Alignment]:
    """Pairs of similar fragments of `min_length` or more. `Options` lists the keywords."""
    numbers = [SIZE.check("min_length", min_length), min_similarity]
    return search_for_alignments(lib.setpm_near_clones_find, documents, numbers, options)


def find_near_units(
    documents: Iterable[SetString],
    min_length: int,
    min_similarity: float,
    neighbours: int = 10,
    **options: Unpack[Options],
) -> list[Alignment]:
    """Pairs of whole units that are edited copies: each unit's `neighbours` closest, or with 0 all.

    A string with no marks of units or statements is one unit. `Options` lists the keywords.
    """
    length, neighbours = SIZE.check("min_length", min_length), SIZE.check("neighbours", neighbours)
    numbers = [length, min_similarity, neighbours]
    return search_for_alignments(lib.setpm_near_units_find, documents, numbers, options)


def families(pairs: Iterable[Alignment], min_similarity: float) -> list[tuple[Alignment, ...]]:
    """Gathers all the pairs that one search of a corpus returned. Those that keep most come first.

    The alignments of a family have one fragment `a`, its first. Each `b` is another member, with
    a similarity of `min_similarity` or more to the first.
    """
    pairs = list(pairs)
    if not pairs:
        return []
    found = _whole_result(pairs)
    documents = found.firsts
    arguments = found.handle, documents, len(documents), min_similarity
    call = partial(call_for_handle, "alignments", lib.setpm_alignments_families, *arguments)
    is_long = sum(pair.a.length + pair.b.length for pair in pairs) >= _LONG
    members = Found(interruptibly(call) if is_long else call(), documents, documents).alignments()
    return [tuple(family) for _, family in groupby(members, attrgetter("a"))]


def search_for_alignments(
    function: Function, documents: Iterable[SetString], numbers: list[float], options: Options
) -> list[Alignment]:
    strings = string_handles(documents)
    handle = search("alignments", function, strings, numbers, options)
    return Found(handle, strings, strings).alignments()


def _align_two(function: Function, a: SetString, b: SetString, *numbers: float) -> list[Alignment]:
    first, second = string_handle(a), string_handle(b)
    call = partial(call_for_handle, "alignments", function, first, second, *numbers)
    handle = interruptibly(call) if len(a) + len(b) >= _LONG else call()
    return Found(handle, [first], [second]).alignments()


def _whole_result(pairs: list[Alignment]) -> Found:
    """The library gathers a result as it made it, so pairs that were left out would come back."""
    sources = [source_of(pair) for pair in pairs]
    found = sources[0][0]
    is_one_search = found.firsts is found.seconds and all(each is found for each, _ in sources)
    count = len({number for _, number in sources})
    if not is_one_search or count != lib.setpm_alignments_count(found.handle):
        raise ValueError("families needs all the pairs of one search of a corpus, and no others")
    return found
