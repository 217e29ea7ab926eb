"""The passages that two pieces of work share, paired one to one for a view side by side."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from ._clones import Fragment, find_clones
from ._library import random_seed
from ._search import fingerprints
from ._string import SetString


class Boilerplate:
    """The windows of documents that everyone was given."""

    def __init__(self, documents: Sequence[SetString], window: int) -> None:
        self._window, self._seed = window, random_seed()
        self._hashes = {
            value for document in documents for value in fingerprints(document, window, self._seed)
        }

    def cover(self, document: SetString) -> bytearray:
        """For each position, 1 if it lies in such a window."""
        covered = bytearray(len(document))
        for start, value in enumerate(fingerprints(document, self._window, self._seed)):
            if value in self._hashes:
                covered[start : start + self._window] = b"\1" * self._window
        return covered


def passages(
    documents: Sequence[SetString], split: int, ignored: Sequence[bytearray], min_length: int
) -> Iterator[tuple[Fragment, Fragment]]:
    """Pairs of matching fragments, in documents before `split` and from there on.

    The longest are taken first, and no position is in two pairs or is `ignored`.
    """
    taken = [bytearray(flags) for flags in ignored]
    owners = [int(index >= split) for index in range(len(documents))]

    def flags(fragment: Fragment) -> bytearray:
        return taken[fragment.document][fragment.start : fragment.end]

    def has_room(fragment: Fragment) -> bool:
        return bytes(min_length) in flags(fragment)

    for group in find_clones(
        documents, min_length, classes=True, owners=owners, across_documents=True
    ):
        # Lazily, as one pair may take the room of the next.
        firsts = filter(has_room, (each for each in group if each.document < split))
        seconds = filter(has_room, (each for each in group if each.document >= split))
        for a, b in zip(firsts, seconds, strict=False):
            free = [not (x or y) for x, y in zip(flags(a), flags(b), strict=True)]
            for run in runs(free):
                if len(run) >= min_length:
                    first, second = _part(a, run), _part(b, run)
                    for part in first, second:
                        taken[part.document][part.start : part.end] = b"\1" * part.length
                    yield first, second


def runs(flags: Sequence[int]) -> Iterator[range]:
    """The longest stretches of true flags."""
    start = 0
    for flag, alike in groupby(flags):
        end = start + sum(1 for _ in alike)
        if flag:
            yield range(start, end)
        start = end


def _part(fragment: Fragment, run: range) -> Fragment:
    return Fragment(fragment.document, fragment.start + run.start, len(run))
