"""Near misses: copies with insertions, deletions and changes."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property, partial
from typing import TYPE_CHECKING, NamedTuple

from ._clones import Fragment, fragment_from
from ._corpus import Options, search
from ._interrupts import interruptibly
from ._library import CData, Function, call_for_handle, call_for_renaming, items
from ._native import ffi, lib
from ._numbers import SIZE
from ._string import SetString, string_handle, string_handles

if TYPE_CHECKING:
    from typing_extensions import Unpack

# Fewer positions are aligned before anyone reaches for Ctrl-C.
_LONG = 20_000


class Piece(NamedTuple):
    """A run that an alignment keeps. `a` and `b` count from the start of each string."""

    a: int
    b: int
    length: int


class _Source(NamedTuple):
    alignments: CData
    number: int
    a: CData
    b: CData


@dataclass(frozen=True)
class Alignment:
    """Two fragments, of which `matched` positions are kept and match under one renaming.

    `pieces` and `renaming` are worked out on first use, so an alignment keeps its strings alive.
    """

    a: Fragment
    b: Fragment
    matched: int

    @property
    def similarity(self) -> float:
        """2 * matched / (the two lengths), and 1 if both are empty."""
        lengths = self.a.length + self.b.length
        return 2 * self.matched / lengths if lengths else 1.0

    @cached_property
    def pieces(self) -> tuple[Piece, ...]:
        """The runs that are kept, in order."""
        source, count = vars(self)["_source"], ffi.new("size_t *")
        pieces = lib.setpm_alignments_pieces(source.alignments, source.number, count)
        return tuple(Piece(piece.a, piece.b, piece.length) for piece in items(pieces, count[0]))

    @cached_property
    def renaming(self) -> dict[int, int]:
        """What each parameter that is kept in `a` is in `b`."""
        renaming = call_for_renaming(lib.setpm_alignments_renaming, *vars(self)["_source"])
        assert renaming is not None
        return renaming

    def __getstate__(self) -> dict[str, object]:
        return {name: getattr(self, name) for name in ("a", "b", "matched", "pieces", "renaming")}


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
    strings = string_handles(documents)
    numbers = [SIZE.check("min_length", min_length), min_similarity]
    found = search("alignments", lib.setpm_near_clones_find, strings, numbers, options)
    return _alignments(found, strings, strings)


def _align_two(function: Function, a: SetString, b: SetString, *numbers: float) -> list[Alignment]:
    first, second = string_handle(a), string_handle(b)
    call = partial(call_for_handle, "alignments", function, first, second, *numbers)
    found = interruptibly(call) if len(a) + len(b) >= _LONG else call()
    return _alignments(found, [first], [second])


def _alignments(found: CData, firsts: list[CData], seconds: list[CData]) -> list[Alignment]:
    alignments = []
    natives = items(lib.setpm_alignments_items(found), lib.setpm_alignments_count(found))
    for number, native in enumerate(natives):
        a, b = fragment_from(native.a), fragment_from(native.b)
        alignment = Alignment(a, b, native.matched)
        # Not a field, so that comparisons and `dataclasses.asdict` see only values.
        vars(alignment)["_source"] = _Source(found, number, firsts[a.document], seconds[b.document])
        alignments.append(alignment)
    return alignments
