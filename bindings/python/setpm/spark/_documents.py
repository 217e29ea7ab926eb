"""Documents on an executor: from an Arrow table to the library's strings and fingerprints."""

import copy
from functools import cached_property

import numpy as np
import pyarrow as pa

import setpm

from ._arrays import Flags, Ints, runs, sliding_minimum, totals

#: No window of similar documents counts if it has one of these.
LEFT_OUT = setpm.Mark.IGNORED | setpm.Mark.FILLER


class Documents:
    """The rows of a table with `symbols`, and perhaps `id`, `marks` and `spellings`, end to end.

    A *place* counts positions from the start of the first row.
    """

    def __init__(self, table: pa.Table, first_parameter: int) -> None:
        self.table = table
        self._first_parameter = first_parameter
        self.bounds, self._positions = open_lists(table["symbols"].combine_chunks(), "symbols")
        self._offsets, symbols = None, self._positions
        if pa.types.is_list(symbols.type) or pa.types.is_large_list(symbols.type):
            self._offsets, symbols = open_lists(symbols, "symbols")
        self._symbols = symbols.to_numpy()
        _, self.marks = _column(table, "marks")
        self._spelling_bounds, self._spellings = _column(table, "spellings")

    def __len__(self) -> int:
        return len(self.table)

    @cached_property
    def ids(self) -> Ints:
        return np.asarray(self.table["id"].to_numpy())

    def string(self, row: int) -> setpm.SetString:
        start, end = self.bounds[row : row + 2]
        marks = None if self.marks is None else self.marks[start:end]
        spellings = None
        if self._spellings is not None:
            spellings = self._spellings[slice(*self._spelling_bounds[row : row + 2])]
        return self._string(start, end, marks, spellings)

    def marked(self, marks: setpm.Mark) -> Flags:
        """Which places have any of these marks."""
        assert self.marks is not None
        return np.asarray(self.marks & marks.value != 0)

    def windows(self, length: int, without: setpm.Mark = LEFT_OUT) -> tuple[Ints, Ints]:
        """The row and the place of each window inside one row, and without those marks."""
        counts = np.maximum(np.diff(self.bounds) - length + 1, 0)
        rows = np.repeat(np.arange(len(self)), counts)
        places = np.arange(len(rows)) + (self.bounds - totals(counts))[rows]
        if self.marks is None:
            return rows, places
        left_out = totals(self.marked(without))
        counts_in = left_out[places] == left_out[places + length]
        return rows[counts_in], places[counts_in]

    def fingerprints(self, length: int, seed: int) -> Ints:
        """The fingerprint of the window at each place, those that cross rows too."""
        with self._string(0, self.bounds[-1]) as whole:
            return _fingerprints(whole, length, seed)

    def fingerprints_in(self, row: int, length: int, seed: int) -> Ints:
        """Those of one row's `windows`."""
        start, end = self.bounds[row : row + 2]
        keys = _fingerprints(self._string(start, end), length, seed)
        if self.marks is None:
            return keys
        left_out = totals(self.marks[start:end] & LEFT_OUT.value != 0)
        return np.compress(left_out[: len(keys)] == left_out[length:], keys)

    def fingerprints_at(self, places: Ints, lengths: Ints, seed: int) -> Ints:
        """Those of windows with a length each."""
        keys, order = np.zeros(len(places), np.int64), np.argsort(lengths)
        for first, count in zip(*runs(lengths[order]), strict=True):
            alike = order[first : first + count]
            keys[alike] = self._of_one_length(places[alike], lengths[alike[0]], seed)
        return keys

    def _of_one_length(self, places: Ints, length: int, seed: int) -> Ints:
        # Few windows are cheaper laid end to end by themselves.
        if len(places) * length >= self.bounds[-1]:
            return self.fingerprints(length, seed)[places]
        positions = self._positions.take((places[:, None] + np.arange(length)).ravel())
        row = {"id": [0], "symbols": pa.ListArray.from_arrays([0, len(positions)], positions)}
        return Documents(pa.table(row), self._first_parameter).fingerprints(length, seed)[::length]

    def as_spelt(self) -> "Documents":
        """For fingerprints: the same with each parameter's spelling as a constant in its place."""
        spelt = copy.copy(self)
        spelt._first_parameter = 2**32 - 1
        if self._spellings is not None:
            bounds = self.bounds if self._offsets is None else self._offsets[self.bounds]
            spelt._symbols = self._symbols.astype(np.int64)
            index = spelt._symbols - self._first_parameter
            is_parameter = index >= 0
            index += np.repeat(self._spelling_bounds[:-1], np.diff(bounds))
            # The library refuses a missing spelling, once the document is searched.
            is_parameter &= index < len(self._spellings)
            spelt._symbols[is_parameter] = self._spellings[index[is_parameter]]
        return spelt

    def samples(self, length: int, seed: int) -> Ints:
        """For the window at each place, the least fingerprint of the shorter windows inside it.

        Matching windows have equal samples, and neighbours mostly do.
        """
        choices = length // 3 + 1
        return sliding_minimum(self.fingerprints(length - choices + 1, seed), choices)

    def _string(
        self, start: int, end: int, marks: Ints | None = None, spellings: Ints | None = None
    ) -> setpm.SetString:
        offsets = None
        if self._offsets is not None:
            offsets = self._offsets[start : end + 1]
            start, end, offsets = offsets[0], offsets[-1], offsets - offsets[0]
        return setpm.SetString(
            self._symbols[start:end],
            offsets=offsets,
            first_parameter=self._first_parameter,
            marks=marks,
            spellings=spellings,
        )


def open_lists(lists: pa.Array, name: str) -> tuple[Ints, pa.Array]:
    """The bounds of the lists among their items, and the items."""
    items = lists.flatten()
    if items.null_count:
        raise ValueError(f"a document has a null among its {name}")
    return totals(lists.value_lengths().to_numpy()), items


def _fingerprints(string: setpm.SetString, length: int, seed: int) -> Ints:
    return np.frombuffer(setpm.fingerprints(string, length, seed), np.int64)


def _column(table: pa.Table, name: str) -> tuple[Ints, Ints | None]:
    if name not in table.column_names:
        return np.zeros(0, np.int64), None
    bounds, items = open_lists(table[name].combine_chunks(), name)
    return bounds, items.to_numpy()
