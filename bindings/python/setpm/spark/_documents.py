"""Documents on an executor: from an Arrow table to the library's strings and fingerprints."""

import numpy as np
import pyarrow as pa

import setpm

from ._arrays import Ints, sliding_minimum


class Documents:
    """The rows of a table with `id` and `symbols`, laid end to end.

    A *place* counts positions from the start of the first row.
    """

    def __init__(self, table: pa.Table, first_parameter: int) -> None:
        self.table = table
        self.ids: Ints = table["id"].to_numpy()
        self._first_parameter = first_parameter
        self.bounds, symbols = _open(table["symbols"].combine_chunks())
        self._offsets = None
        if pa.types.is_list(symbols.type) or pa.types.is_large_list(symbols.type):
            self._offsets, symbols = _open(symbols)
        self._symbols = symbols.to_numpy()

    def __len__(self) -> int:
        return len(self.ids)

    def string(self, row: int) -> setpm.SetString:
        return self._string(self.bounds[row], self.bounds[row + 1])

    def windows(self, length: int) -> tuple[Ints, Ints]:
        """The row and the place of each window that lies inside one row, in order."""
        counts = np.maximum(np.diff(self.bounds) - length + 1, 0)
        rows = np.repeat(np.arange(len(self)), counts)
        skipped = self.bounds[:-1] - (np.cumsum(counts) - counts)
        return rows, np.arange(len(rows)) + skipped[rows]

    def fingerprints(self, length: int, seed: int) -> Ints:
        """The fingerprint of the window at each place, those that cross rows too."""
        with self._string(0, self.bounds[-1]) as whole:
            return fingerprints(whole, length, seed)

    def samples(self, length: int, seed: int) -> Ints:
        """For the window at each place, the least fingerprint of the shorter windows inside it.

        Matching windows have equal samples, and neighbours mostly do.
        """
        choices = length // 3 + 1
        return sliding_minimum(self.fingerprints(length - choices + 1, seed), choices)

    def _string(self, start: int, end: int) -> setpm.SetString:
        if self._offsets is None:
            return setpm.SetString(self._symbols[start:end], first_parameter=self._first_parameter)
        offsets = self._offsets[start : end + 1]
        return setpm.SetString(
            self._symbols[offsets[0] : offsets[-1]],
            offsets=offsets - offsets[0],
            first_parameter=self._first_parameter,
        )


def fingerprints(string: setpm.SetString, length: int, seed: int) -> Ints:
    return np.frombuffer(setpm.fingerprints(string, length, seed), np.int64)


def _open(lists: pa.Array) -> tuple[Ints, pa.Array]:
    """The bounds of the lists among their items, and the items."""
    items = lists.flatten()
    if items.null_count:
        raise ValueError("a document has a null among its symbols")
    bounds = np.zeros(len(lists) + 1, np.int64)
    np.cumsum(lists.value_lengths().to_numpy(), out=bounds[1:])
    return bounds, items
