"""Exact clones."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, NamedTuple

from ._corpus import Options, search
from ._errors import InputError, Status
from ._library import CData, call_for_renaming, items
from ._native import ffi, lib
from ._numbers import SIZE
from ._string import SetString, string_handle, string_handles

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Fragment(NamedTuple):
    """A stretch of the document with that index."""

    document: int
    start: int
    length: int

    @property
    def end(self) -> int:
        """The position after the last."""
        return self.start + self.length


def find_clones(
    documents: Iterable[SetString], min_length: int, **options: Unpack[Options]
) -> list[tuple[Fragment, ...]]:
    """The groups of matching fragments of `min_length` or more, longest first.

    `Options` lists the keywords. For a report that people read, set `classes=True`.
    """
    length = SIZE.check("min_length", min_length)
    found = search("clones", lib.setpm_clones_find, string_handles(documents), [length], options)
    count = ffi.new("size_t *")
    return [
        tuple(map(fragment_from, items(lib.setpm_clones_group(found, index, count), count[0])))
        for index in range(lib.setpm_clones_count(found))
    ]


def renaming_between(
    documents: Sequence[SetString], a: Fragment, b: Fragment
) -> dict[int, int] | None:
    """What each parameter of fragment `a` is in `b`, or None if they do not match."""
    strings, fragments = [], []
    # Passing just these two documents keeps the cost apart from their number.
    for index, (document, start, length) in enumerate((a, b)):
        if not 0 <= document < len(documents):
            raise InputError(Status.FRAGMENT_OUT_OF_RANGE)
        strings.append(string_handle(documents[document]))
        fields = index, SIZE.check("start", start), SIZE.check("length", length)
        fragments.append(ffi.new("setpm_fragment *", fields))
    return call_for_renaming(lib.setpm_renaming_between, strings, 2, *fragments)


def fragment_from(native: CData) -> Fragment:
    return Fragment(native.document, native.start, native.length)
