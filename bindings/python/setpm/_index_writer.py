"""Writing a layer of a saved index."""

from __future__ import annotations

import os
import threading
from functools import partial
from typing import TYPE_CHECKING

from ._errors import check
from ._files import PathName, native_name, native_path, using
from ._index import Index
from ._interrupts import interruptibly
from ._library import CData, Function, Resource, call_for_handle, handle_of
from ._native import ffi, lib
from ._numbers import UINT32
from ._string import SetString, string_handle

if TYPE_CHECKING:
    from typing_extensions import Buffer


class IndexWriter(Resource):
    """Writes one layer of an `Index`, which will replace the file at `path`.

    A `with` block finishes the layer, unless an exception ends it. Otherwise nothing is written
    unless `finish` comes before `close`. A call that the library refuses leaves the writer as it
    was. Calls from several threads take turns.
    """

    __slots__ = ("_is_finished", "_lock", "_path")

    def __init__(self, path: PathName, first_parameter: int) -> None:
        self._path, self._lock, self._is_finished = os.fsdecode(path), threading.Lock(), False
        arguments = native_path(path), UINT32.check("first_parameter", first_parameter)
        with using(self._path):
            self._handle = call_for_handle("index_writer", lib.setpm_index_writer_new, *arguments)

    def add(self, name: PathName, document: SetString, data: Buffer = b"") -> None:
        """Adds a document, in place of any of that name in this layer or an earlier one.

        `data` is any bytes of your own, such as a table of lines.
        """
        try:
            native = ffi.from_buffer(memoryview(data))
        except TypeError:
            raise TypeError(f"data must be like bytes, not {type(data).__name__}") from None
        arguments = native_name(name), string_handle(document), native, len(native)
        with using(self._path):
            self._call(lib.setpm_index_writer_add, *arguments)

    def remove(self, name: PathName) -> None:
        """Removes the document of that name from this layer and all earlier ones, if any has it."""
        with using(self._path):
            self._call(lib.setpm_index_writer_remove, native_name(name))

    def add_index(self, index: Index) -> None:
        """Merges the layers of `index`, so that this one can stand for them or replace one."""
        merge = partial(self._call, lib.setpm_index_writer_add_index, handle_of(index, Index))
        with using(f"{index._files} -> {self._path}"):
            interruptibly(merge)

    def finish(self) -> None:
        """Writes the layer. The file appears whole, or what was there stays."""
        with using(self._path):
            interruptibly(partial(self._call, lib.setpm_index_writer_finish))
        self._is_finished = True

    def __exit__(self, kind: object = None, *_: object) -> None:
        try:
            if kind is None and self._handle is not None and not self._is_finished:
                self.finish()
        finally:
            self.close()

    def _call(self, function: Function, *arguments: CData) -> None:
        # The library lets one thread at a time use a writer, and the GIL is released.
        with self._lock:
            check(function(handle_of(self, IndexWriter), *arguments))
