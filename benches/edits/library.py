"""The searches for near misses, called in the shared library with nothing in between."""

import ctypes
import time
from array import array
from collections.abc import Iterable, Sequence
from ctypes import POINTER, byref, c_char_p, c_double, c_size_t, c_uint32, c_void_p
from dataclasses import dataclass
from pathlib import Path

FIRST_PARAMETER = 1 << 24
STATEMENT_START, STATEMENT_END, UNIT_START, UNIT_END = 1, 2, 4, 8
MIN_LENGTH = 50


@dataclass(frozen=True)
class Pair:
    """The document, the start and the length of two fragments, and how much is kept."""

    a: tuple[int, int, int]
    b: tuple[int, int, int]
    matched: int


@dataclass(frozen=True)
class Found:
    pairs: list[Pair]
    seconds: float
    """Of processor time."""


class Numbering:
    """Gives each text one symbol throughout."""

    def __init__(self) -> None:
        self.symbols: dict[str, int] = {}

    def symbol(self, text: str, *, is_name: bool) -> int:
        return self.symbols.setdefault(text, len(self.symbols) + is_name * FIRST_PARAMETER)


class Library:
    def __init__(self, path: Path) -> None:
        self.functions = ctypes.CDLL(str(path))
        self.functions.setpm_alignments_count.restype = c_size_t
        self.functions.setpm_alignments_items.restype = POINTER(c_size_t)

    def call(self, function: str, *arguments: object) -> None:
        if status := getattr(self.functions, function)(*arguments):
            raise RuntimeError(f"{function} returned status {status}")

    def create(self, function: str, *arguments: object) -> c_void_p:
        handle = c_void_p()
        self.call(function, *arguments, byref(handle))
        return handle


class Corpus:
    """Strings in the library. A benchmark ends soon, so they are never freed."""

    def __init__(
        self, library: Path, documents: Iterable[tuple[Sequence[int], Sequence[int]]]
    ) -> None:
        """Each document is its symbols and its marks, which may be empty."""
        self.library = Library(library)
        strings = [
            self._string(array("I", symbols), array("H", marks)) for symbols, marks in documents
        ]
        self.strings = (c_void_p * len(strings))(*strings)

    def near_clones(self, similarity: float, threads: int = 1) -> Found:
        return self._search("setpm_near_clones_find", threads, c_double(similarity))

    def near_units(self, similarity: float, neighbours: int, threads: int = 1) -> Found:
        return self._search(
            "setpm_near_units_find", threads, c_double(similarity), c_size_t(neighbours)
        )

    def indexed_copies(self, similarity: float, file: Path) -> Found:
        """Saves the documents in `file`, and asks that index about each of them."""
        path = c_char_p(bytes(file))
        writer = self.library.create("setpm_index_writer_new", path, c_uint32(FIRST_PARAMETER))
        for number, string in enumerate(self.strings):
            name = b"%09d" % number
            self.library.call(
                "setpm_index_writer_add", writer, name, c_void_p(string), None, c_size_t(0)
            )
        self.library.call("setpm_index_writer_finish", writer)
        index = self.library.create("setpm_index_open", byref(path), c_size_t(1))
        settings = (c_size_t(MIN_LENGTH), c_double(similarity), None)
        start = time.process_time()
        results = [
            self.library.create("setpm_index_find", index, c_void_p(it), *settings)
            for it in self.strings
        ]
        seconds = time.process_time() - start
        pairs = [
            Pair((query, *pair.a[1:]), pair.b, pair.matched)
            for query, result in enumerate(results)
            for pair in self._take_pairs(result)
            if pair.b[0] != query
        ]
        return Found(pairs, seconds)

    def _string(self, symbols: "array[int]", marks: "array[int]") -> c_void_p:
        count = c_size_t(len(symbols))
        text = (c_void_p(symbols.buffer_info()[0]), count, None, count, c_uint32(FIRST_PARAMETER))
        if not marks:
            return self.library.create("setpm_string_new", *text)
        return self.library.create(
            "setpm_string_new_marked", *text, c_void_p(marks.buffer_info()[0]), None, c_size_t(0)
        )

    def _search(self, function: str, threads: int, *settings: object) -> Found:
        options = self.library.create("setpm_clone_options_new")
        self.library.functions.setpm_clone_options_set_threads(options, c_size_t(threads))
        corpus = (self.strings, c_size_t(len(self.strings)), c_size_t(MIN_LENGTH))
        start = time.process_time()
        found = self.library.create(function, *corpus, *settings, options)
        seconds = time.process_time() - start
        return Found(self._take_pairs(found), seconds)

    def _take_pairs(self, found: c_void_p) -> list[Pair]:
        words = self.library.functions.setpm_alignments_items(found)[
            : 7 * self.library.functions.setpm_alignments_count(found)
        ]
        self.library.functions.setpm_alignments_free(found)
        rows = (words[at : at + 7] for at in range(0, len(words), 7))
        return [Pair((r[0], r[1], r[2]), (r[3], r[4], r[5]), r[6]) for r in rows]
