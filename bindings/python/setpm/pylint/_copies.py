"""Searching the documents, and choosing the copies to report."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator
from operator import attrgetter
from typing import NamedTuple, cast

from .. import Alphabet, Fragment, find_clones, find_near_clones, renaming_between
from ._documents import Document, Statement
from ._scopes import Local, Symbol

# As many as in `return x`. Code with fewer to a line is mostly brackets.
_POSITIONS_PER_LINE = 2
# Fewer kinds of node make a list of stubs or of like assignments.
_MIN_VARIETY = 6

_start, _text = attrgetter("start"), attrgetter("text")


class Place(NamedTuple):
    document: Document
    fragment: Fragment
    statements: list[Statement]

    @property
    def lines(self) -> range:
        return range(self.statements[0].lines.start, self.statements[-1].lines.stop)


class Copy(NamedTuple):
    place: Place
    original: Place
    similarity: float
    renamed: list[tuple[str, str]]


class Search:
    def __init__(self, documents: list[Document], min_lines: int) -> None:
        self._documents = sorted(documents, key=lambda document: document.module.path)
        self._min_lines = min_lines
        self._alphabet = Alphabet[Symbol](lambda symbol: isinstance(symbol, str), spelling=_text)
        self._strings = [
            self._alphabet.string(each.positions, marks=each.marks()) for each in self._documents
        ]

    def copies(self, min_similarity: float) -> list[Copy]:
        """Each copy but the first, in the order of the source, unless longer ones cover it."""
        found = [*self._exact(), *(self._near(min_similarity) if min_similarity < 1 else ())]
        found.sort(key=lambda copy: (-copy.place.fragment.length, -copy.similarity))
        reported: defaultdict[int, set[int]] = defaultdict(set)
        copies = []
        for copy in found:
            document, fragment, statements = copy.place
            seen = reported[fragment.document]
            fresh = [statement for statement in statements if statement.start not in seen]
            if document.count_lines(fresh) >= self._min_lines:
                seen.update(map(_start, statements))
                copies.append(copy)
        return sorted(copies, key=lambda copy: copy.place.fragment)

    def _exact(self) -> Iterator[Copy]:
        length = self._min_lines * _POSITIONS_PER_LINE
        for group in find_clones(self._strings, length, classes=True, min_variety=_MIN_VARIETY):
            places = list(filter(None, map(self._place, group)))
            for place in places[1:]:
                renaming = renaming_between(self._strings, places[0].fragment, place.fragment)
                yield self._copy(place, places[0], 1, renaming or {})

    def _near(self, min_similarity: float) -> Iterator[Copy]:
        length = self._min_lines * _POSITIONS_PER_LINE
        pairs = find_near_clones(self._strings, length, min_similarity, min_variety=_MIN_VARIETY)
        for pair in pairs:
            original, place = self._place(pair.a), self._place(pair.b)
            if original and place:
                yield self._copy(place, original, pair.similarity, pair.renaming)

    def _place(self, fragment: Fragment) -> Place | None:
        """A fragment's statements, if they have enough lines and the first is enabled."""
        document = self._documents[fragment.document]
        first = bisect_left(document.statements, fragment.start, key=_start)
        end = bisect_left(document.statements, fragment.end, key=_start)
        statements = [each for each in document.statements[first:end] if each.lines]
        if document.count_lines(statements) < self._min_lines:
            return None
        if statements[0].lines.start in document.module.disabled:
            return None
        return Place(document, fragment, statements)

    def _copy(
        self, place: Place, original: Place, similarity: float, renaming: dict[int, int]
    ) -> Copy:
        pairs = sorted(cast(dict[Local, Local], self._alphabet.decode(renaming)).items())
        renamed = dict.fromkeys((old.text, new.text) for old, new in pairs if old.text != new.text)
        return Copy(place, original, similarity, list(renamed))
