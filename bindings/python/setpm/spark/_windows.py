"""The windows that buckets compare to find clones, each with a key that its matches have too.

A bucket borrows only the first window with each key. With marks, that one may be no copy: it may
lie in mid-statement, or be a list with other names. So there are then further kinds of window,
whose first is a copy.
"""

from typing import Final, NamedTuple

import numpy as np

from setpm import Mark

from ._arrays import Flags, Ints, totals
from ._corpus import Search
from ._documents import Documents

# So far past the least length, a key is a fingerprint. Any length would take quadratic time.
_EXACT_EXCESS: Final = 256
_KEY_BITS: Final = 2**61 - 1


class Windows(NamedTuple):
    """In order of place. Each window ends before the place in `ends`."""

    rows: Ints
    places: Ints
    ends: Ints
    keys: Ints

    def where(self, chosen: Flags) -> "Windows":
        return Windows(*(column[chosen] for column in self))


def kinds_of_window(search: Search, documents: Documents) -> list[Windows]:
    """Those of the least length, the shortest of whole statements, and the latter as spelt."""
    fingerprints = documents.fingerprints(search.window, search.seed)
    rows, places = documents.windows(search.window, Mark.IGNORED)
    kinds = [Windows(rows, places, places + search.window, fingerprints[places])]
    if documents.marks is None:
        return kinds
    rows, places, ends = _shortest_copies(documents, search.window)

    def sum_inside(of_each_place: Ints) -> Ints:
        sums = totals(of_each_place)
        return sums[ends - search.window + 1] - sums[places]

    lengths = np.minimum(ends - places, search.window + _EXACT_EXCESS)
    keys = sum_inside(fingerprints) + documents.fingerprints_at(places, lengths, search.seed)
    kinds.append(Windows(rows, places, ends, keys & _KEY_BITS))
    if search.skip_renamed_lists:
        keys += sum_inside(documents.as_spelt().fingerprints(search.window, search.seed))
        kinds.append(Windows(rows, places, ends, keys & _KEY_BITS))
    return kinds


def _shortest_copies(documents: Documents, min_length: int) -> tuple[Ints, Ints, Ints]:
    """The row, place and end of the shortest copy there can be from each start, and to each end."""
    starts, ends = _edges(documents, min_length)
    counted = totals(~documents.marked(Mark.FILLER))
    forwards = np.searchsorted(counted[ends], counted[starts] + min_length)
    backwards = np.searchsorted(counted[starts], counted[ends] - min_length, side="right") - 1
    has_end, has_start = forwards < len(ends), backwards >= 0
    places = np.append(starts[has_end], starts[backwards[has_start]])
    ends = np.append(ends[forwards[has_end]], ends[has_start])
    places, ends = np.divmod(np.unique(places << 32 | ends), 1 << 32)

    rows = np.searchsorted(documents.bounds, places, side="right") - 1
    ignored = totals(documents.marked(Mark.IGNORED))
    is_whole = (ends <= documents.bounds[rows + 1]) & (ignored[places] == ignored[ends])
    return rows[is_whole], places[is_whole], ends[is_whole]


def _edges(documents: Documents, min_length: int) -> tuple[Ints, Ints]:
    """The places where the library lets a copy start, and those before which it lets one end."""
    statements = totals(documents.marked(Mark.STATEMENT_START | Mark.STATEMENT_END))
    anywhere = np.repeat(np.diff(statements[documents.bounds]) == 0, np.diff(documents.bounds))
    is_code = ~documents.marked(Mark.FILLER)
    opens, closes = documents.marked(Mark.UNIT_START), documents.marked(Mark.UNIT_END)
    opened, closed = totals(opens), totals(closes)

    # Of a unit, a copy holds all or at least the least length.
    here = np.arange(len(opens))
    in_unit = opened[1:] > closed[:-1]
    is_near_end = in_unit & (closed[np.minimum(here + min_length - 1, len(here))] > closed[:-1])
    is_near_start = in_unit & (opened[np.maximum(here - min_length + 2, 0)] < opened[1:])
    starts = opens | (anywhere | documents.marked(Mark.STATEMENT_START)) & ~is_near_end
    ends = closes | (anywhere | documents.marked(Mark.STATEMENT_END)) & ~is_near_start
    return np.flatnonzero(starts & is_code), np.flatnonzero(ends & is_code) + 1
