"""What the searches that allow edits return."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, Protocol

from ._clones import Fragment, fragment_from
from ._library import CData, call_for_handle, call_for_renaming, items
from ._native import ffi, lib

_PICKLED = "a", "b", "matched", "pieces", "renaming", "is_optimal", "forgotten_renames"


class Piece(NamedTuple):
    """A run that an alignment keeps. `a` and `b` count from the start of each string."""

    a: int
    b: int
    length: int


class ForgottenRename(NamedTuple):
    """The positions `a` and `b`, where a copy still has a name that it renames elsewhere.

    `copy` is 0 if the alignment's fragment `a` is taken for the copy, and 1 if `b` is. `name` has
    become `expected` in `renamed` places. Both are symbols of the copy's string.
    """

    a: int
    b: int
    copy: int
    renamed: int
    name: int
    expected: int


class Strings(Protocol):
    def __getitem__(self, document: int, /) -> CData: ...


class Found(NamedTuple):
    """A `setpm_alignments`, and the strings that its fragments `a` and `b` lie in."""

    handle: CData
    firsts: list[CData]
    seconds: Strings

    def alignments(self) -> list["Alignment"]:
        alignments = []
        count = lib.setpm_alignments_count(self.handle)
        for number, native in enumerate(items(lib.setpm_alignments_items(self.handle), count)):
            alignment = Alignment(fragment_from(native.a), fragment_from(native.b), native.matched)
            # Not a field, so that comparisons and `dataclasses.asdict` see only values.
            vars(alignment)["_source"] = self, number
            alignments.append(alignment)
        return alignments


@dataclass(frozen=True)
class Alignment:
    """Two fragments, of which `matched` positions are kept and match under one renaming.

    All else is worked out on first use, so an alignment keeps the searched strings alive.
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
    def is_optimal(self) -> bool:
        """Whether it is proven that no alignment of these fragments keeps more."""
        found, number = source_of(self)
        return bool(lib.setpm_alignments_is_optimal(found.handle, number))

    @cached_property
    def pieces(self) -> tuple[Piece, ...]:
        """The runs that are kept, in order."""
        (found, number), count = source_of(self), ffi.new("size_t *")
        pieces = lib.setpm_alignments_pieces(found.handle, number, count)
        return tuple(Piece(piece.a, piece.b, piece.length) for piece in items(pieces, count[0]))

    @cached_property
    def renaming(self) -> dict[int, int]:
        """What each parameter that is kept in `a` is in `b`."""
        renaming = call_for_renaming(lib.setpm_alignments_renaming, *self._with_strings())
        assert renaming is not None
        return renaming

    @cached_property
    def forgotten_renames(self) -> tuple[ForgottenRename, ...]:
        """Where a name is left although it is renamed elsewhere. Most are left on purpose."""
        function = lib.setpm_alignments_forgotten_renames
        found = call_for_handle("forgotten_renames", function, *self._with_strings())
        count = lib.setpm_forgotten_renames_count(found)
        return tuple(
            ForgottenRename(each.a, each.b, each.copy, each.renamed, each.name, each.expected)
            for each in items(lib.setpm_forgotten_renames_items(found), count)
        )

    def _with_strings(self) -> tuple[CData, int, CData, CData]:
        found, number = source_of(self)
        return found.handle, number, found.firsts[self.a.document], found.seconds[self.b.document]

    def __getstate__(self) -> dict[str, object]:
        # What release 1.1 pickled has no source, and lacks the newer attributes.
        if "_source" not in vars(self):
            return vars(self)
        return {name: getattr(self, name) for name in _PICKLED}


def source_of(alignment: Alignment) -> tuple[Found, int]:
    """The result that an alignment is part of, and its index there."""
    if not isinstance(alignment, Alignment):
        raise TypeError(f"expected an Alignment, not {type(alignment).__name__}")
    source: tuple[Found, int] | None = vars(alignment).get("_source")
    if source is None:
        raise ValueError("this needs an alignment as a search returned it, and not a copy of one")
    return source
