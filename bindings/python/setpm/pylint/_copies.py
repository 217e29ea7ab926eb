"""Searching the documents, and turning fragments into whole statements."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterator
from operator import attrgetter
from typing import NamedTuple

from .. import Alphabet, Fragment, find_clones, find_near_clones, renaming_between
from ._documents import Document, Kind, Statement
from ._scopes import Symbol

# As many as in `return x`. Code with fewer to a line is mostly brackets.
_POSITIONS_PER_LINE = 2
# Fewer kinds of node make a list of stubs or of like assignments.
_MIN_VARIETY = 6

_start = attrgetter("start")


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
        self._alphabet = Alphabet[Symbol](lambda symbol: isinstance(symbol, str))
        self._strings = [self._alphabet.string(each.positions) for each in self._documents]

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
            places = list(filter(None, map(self._place, self._from_statement_start(group))))
            for place in places[1:]:
                first = places[0].fragment
                if first.document == place.fragment.document and first.end > place.fragment.start:
                    continue
                length = min(first.length, place.fragment.length)
                a, b = first._replace(length=length), place.fragment._replace(length=length)
                yield self._copy(place, places[0], 1, renaming_between(self._strings, a, b) or {})

    def _near(self, min_similarity: float) -> Iterator[Copy]:
        length = self._min_lines * _POSITIONS_PER_LINE
        pairs = find_near_clones(self._strings, length, min_similarity, min_variety=_MIN_VARIETY)
        for pair in pairs:
            original, place = self._place(pair.a), self._place(pair.b)
            if original and place:
                yield self._copy(place, original, pair.similarity, pair.renaming)

    def _from_statement_start(self, group: tuple[Fragment, ...]) -> tuple[Fragment, ...]:
        """Copies that follow one another may come shifted by part of their first statement."""
        first = group[0]
        statements = self._documents[first.document].statements
        shift = (
            first.start - statements[bisect_right(statements, first.start, key=_start) - 1].start
        )
        if shift == 0 or any(fragment.start < shift for fragment in group):
            return group
        shifted = tuple(fragment._replace(start=fragment.start - shift) for fragment in group)
        follow = first.document == group[1].document and first.end == group[1].start
        if follow and all(
            renaming_between(self._strings, shifted[0], other) is not None for other in shifted[1:]
        ):
            return shifted
        return group

    def _place(self, fragment: Fragment) -> Place | None:
        """The whole statements in a fragment, if they are enough and the first is enabled."""
        document = self._documents[fragment.document]
        statements, size = document.statements, len(document.positions)
        first = bisect_left(statements, fragment.start, key=_start)
        end = bisect_right(statements, fragment.end, key=_start) - (fragment.end < size)
        first, end = _trim(statements, first, end)
        whole = statements[first:end]
        if document.count_lines(whole) < self._min_lines:
            return None
        if whole[0].lines.start in document.module.disabled:
            return None
        start, stop = whole[0].start, statements[end].start if end < len(statements) else size
        return Place(document, Fragment(fragment.document, start, stop - start), whole)

    def _copy(
        self, place: Place, original: Place, similarity: float, pairs: dict[int, int]
    ) -> Copy:
        old, new = original.document.module.parameters, place.document.module.parameters
        indices = sorted((int(a), int(b)) for a, b in self._alphabet.decode(pairs).items())
        renamed = dict.fromkeys((old[a], new[b]) for a, b in indices if old[a] != new[b])
        return Copy(place, original, similarity, list(renamed))


def _trim(statements: list[Statement], first: int, end: int) -> tuple[int, int]:
    """Drops parts of neighbouring functions, a joint at either end, and a head with no body."""
    outside = [index for index in range(first, end) if not statements[index].in_function]
    if outside:
        first = outside[0]
        cuts_a_function = end < len(statements) and statements[end].in_function
        if cuts_a_function and any(s.kind is Kind.SIMPLE for s in statements[first : outside[-1]]):
            end = outside[-1]
    while first < end and statements[first].kind is Kind.JOINT:
        first += 1
    while first < end and statements[end - 1].kind is not Kind.SIMPLE:
        end -= 1
    return first, end
