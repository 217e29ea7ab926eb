"""Reading and searching a saved index."""

from __future__ import annotations

import operator
import os
from collections.abc import Iterable
from functools import lru_cache, partial
from typing import TYPE_CHECKING, Final

from ._alignment import Alignment, Found
from ._corpus import Options, search_with
from ._errors import FileError, Status, check
from ._files import UTF8, PathName, native_name, native_path, using
from ._interrupts import interruptibly
from ._library import CData, Function, Resource, call_for_handle, handle_of
from ._native import ffi, lib
from ._numbers import SIZE, in_order
from ._string import SetString, adopt_string, string_handle

if TYPE_CHECKING:
    from typing_extensions import Unpack

INDEX_FAST_LENGTH: Final = 40
INDEX_MAX_PLACES: Final = 1000


class Index(Resource):
    """Saved documents, in which the copies of a query are found without reading the rest.

    `layers` is the path that an `IndexWriter` wrote, or several, the oldest first. A later layer
    replaces or removes documents of an earlier one by name. Documents are numbered from 0, in the
    order of their names.

    An index never changes, so threads may share it. It holds its files open until it is closed.
    """

    __slots__ = ("_files",)

    def __init__(self, layers: PathName | Iterable[PathName]) -> None:
        paths = [layers] if isinstance(layers, str | bytes | os.PathLike) else in_order(layers)
        self._files = ", ".join(map(os.fsdecode, paths))
        native = [ffi.new("char[]", native_path(path)) for path in paths]
        try:
            with using(self._files):
                self._handle = call_for_handle("index", lib.setpm_index_open, native, len(native))
        except FileError as error:
            raise _of_one_layer(paths, error) from None

    def __len__(self) -> int:
        return int(lib.setpm_index_count(handle_of(self, Index)))

    def __repr__(self) -> str:
        return "<Index, closed>" if self._handle is None else f"<Index of {len(self)} documents>"

    @property
    def first_parameter(self) -> int:
        """That of the documents, which a query must have too."""
        return int(lib.setpm_index_first_parameter(handle_of(self, Index)))

    def number(self, name: PathName) -> int | None:
        """The number of the document of that name, if there is one."""
        out = ffi.new("size_t *")
        status = lib.setpm_index_number(handle_of(self, Index), native_name(name), out)
        if status == Status.NO_MATCH:
            return None
        with using(self._files):
            check(status)
        return int(out[0])

    def name(self, number: int) -> str:
        """A document's name. IndexError if there is no such document, as in `data` and `string`."""
        return self._read_bytes(lib.setpm_index_name, number).decode(*UTF8)

    def data(self, number: int) -> bytes:
        """The data that a document was added with."""
        return self._read_bytes(lib.setpm_index_data, number)

    def string(self, number: int) -> SetString:
        """A document as it was added, with its marks and spellings."""
        handle = self._read("string", lib.setpm_index_string, number)
        return adopt_string(handle, self.first_parameter)

    def check(self) -> None:
        """Verifies every byte of every layer, where other calls verify only what they read."""
        with using(self._files):
            check(interruptibly(partial(lib.setpm_index_check, handle_of(self, Index))))

    def find(
        self,
        query: SetString,
        min_length: int,
        min_similarity: float = 1.0,
        **options: Unpack[Options],
    ) -> list[Alignment]:
        """What `query` copies from the documents. A `min_similarity` of 1 asks for exact copies.

        Fragment `a` of each alignment is in the query, and `b` in the document of that number.
        Its `renaming` and `forgotten_renames` read that document, so the index must still be open.
        Of the `Options`, `min_variety`, `skip_overlapping`, `skip_renamed_lists` and `progress`
        apply.
        """
        string, length = string_handle(query), SIZE.check("min_length", min_length)
        arguments = [handle_of(self, Index), string, length, min_similarity]
        with using(self._files):
            handle = search_with("alignments", lib.setpm_index_find, arguments, options)
        return Found(handle, [string], _StoredStrings(self)).alignments()

    def _read(self, kind: str, function: Function, number: int) -> CData:
        number = operator.index(number)
        if not 0 <= number < len(self):
            raise IndexError(f"there is no document {number} among {len(self)}")
        with using(self._files):
            return call_for_handle(kind, function, handle_of(self, Index), number)

    def _read_bytes(self, function: Function, number: int) -> bytes:
        found = self._read("bytes", function, number)
        return bytes(ffi.unpack(lib.setpm_bytes_data(found), lib.setpm_bytes_size(found)))


class _StoredStrings:
    """The documents of an index, each read when an alignment needs it."""

    def __init__(self, index: Index) -> None:
        # Many copies come from one document, but all documents together may not fit in memory.
        self._string = lru_cache(maxsize=16)(index.string)

    def __getitem__(self, number: int) -> CData:
        return string_handle(self._string(number))


def _of_one_layer(paths: list[PathName], error_of_all: FileError) -> FileError:
    """The error of the first layer that fails alone, if one does."""
    if len(paths) > 1:
        try:
            for path in paths:
                Index(path).close()
        except FileError as error:
            return error
    return error_of_all
