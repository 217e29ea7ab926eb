"""Many patterns at once, in a whole text or a stream."""

import threading
from collections.abc import Iterable
from typing import NamedTuple

from ._library import CData, Resource, call_for_handle, handle_of, items, random_seed
from ._native import lib
from ._numbers import UINT64, Integers
from ._string import Positions, SetString, flatten, string_handle, string_handles


class Match(NamedTuple):
    """Where a match starts, and the index of its pattern."""

    position: int
    pattern: int


class PatternSet(Resource):
    """Patterns of any lengths, compiled to be found in one pass. Threads may share it.

    Results are exact: `seed`, by default a random one, only keys hash tables.
    """

    __slots__ = ()

    def __init__(self, patterns: Iterable[SetString], *, seed: int | None = None) -> None:
        strings = string_handles(patterns)
        seed = random_seed() if seed is None else UINT64.check("seed", seed)
        self._handle = call_for_handle(
            "patterns", lib.setpm_patterns_new, strings, len(strings), seed
        )

    def find_all(self, text: SetString) -> list[Match]:
        """Every match of every pattern, by position and then by pattern."""
        arguments = handle_of(self, PatternSet), string_handle(text)
        return _matches(call_for_handle("matches", lib.setpm_patterns_match, *arguments))


class Stream(Resource):
    """A search for a pattern set in a text that arrives in pieces, in bounded memory."""

    __slots__ = ("_lock",)

    def __init__(self, patterns: PatternSet) -> None:
        # The library lets one thread at a time use a stream, and the GIL is released.
        self._lock = threading.Lock()
        self._handle = call_for_handle(
            "stream", lib.setpm_stream_new, handle_of(patterns, PatternSet)
        )

    def feed(self, positions: Positions, *, offsets: Integers | None = None) -> list[Match]:
        """Appends positions, given as for `SetString`, and returns the matches that end in them.

        Matches count from the start of the stream, and ascend within one call only.
        """
        arguments = handle_of(self, Stream), *flatten(positions, offsets)
        with self._lock:
            return _matches(call_for_handle("matches", lib.setpm_stream_feed, *arguments))

    @property
    def position(self) -> int:
        """The number of positions fed so far."""
        with self._lock:
            return int(lib.setpm_stream_position(handle_of(self, Stream)))


def _matches(found: CData) -> list[Match]:
    count = lib.setpm_matches_count(found)
    positions, patterns = lib.setpm_matches_positions(found), lib.setpm_matches_patterns(found)
    return list(map(Match, items(positions, count), items(patterns, count)))
