"""The score of docs/library/similar.md, from counts that no single call of the library has."""

from typing import Any

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from ._arrays import Ints, changes, look_up, totals
from ._corpus import Search
from ._documents import Documents
from ._mail import read


def distinct_windows(search: Search, documents: Documents) -> tuple[Ints, Ints]:
    """The row and the fingerprint of each window, once for each row that has it, ascending."""
    rows, places = documents.windows(search.window)
    keys = documents.fingerprints(search.window, search.seed)[places]
    bounds = np.searchsorted(rows, np.arange(1, len(documents)))
    for of_row in np.split(keys, bounds):
        of_row.sort()
    distinct = changes(rows, keys)
    return rows[distinct], keys[distinct]


class Weighed:
    """A bucket's distinct windows, with how many documents of the corpus have each."""

    def __init__(self, search: Search, documents: Documents, counts: pa.Table) -> None:
        self.rows, self.keys = distinct_windows(search, documents)
        keys, index, holders = np.unique(self.keys, return_inverse=True, return_counts=True)
        shared_keys, shared_holders = read(counts, "key", "count")
        shared, answers = look_up(shared_keys, keys)
        holders[shared] = shared_holders[answers]
        self.holders: Ints = holders[index]
        self.weights: Ints = weight(holders, search.documents)[index]
        self.bounds: Ints = np.searchsorted(self.rows, np.arange(len(documents) + 1))
        self.totals: Ints = np.diff(totals(self.weights)[self.bounds])

    def shared_weight(self, row: int, other_keys: Ints) -> int:
        """The weight of the row's windows that are among the ascending, distinct `other_keys`."""
        span = slice(self.bounds[row], self.bounds[row + 1])
        keys, weights = self.keys[span], self.weights[span]
        if len(keys) < len(other_keys):
            return int(weights[look_up(other_keys, keys)[0]].sum())
        return int(weights[look_up(keys, other_keys)[1]].sum())


def weight(holders: Ints, documents: int) -> Ints:
    counts, index = np.unique(holders, return_inverse=True)
    weights = [max(1, _log2(documents + 1) - _log2(max(count, 2))) for count in counts.tolist()]
    return np.array(weights, np.int64)[index]


def score(shared: NDArray[Any], total_a: Ints, total_b: Ints) -> NDArray[np.float64]:
    smaller = np.minimum(total_a, total_b).astype(np.float64)
    larger = np.maximum(total_a, total_b).astype(np.float64)
    return np.asarray(shared / smaller * np.sqrt(np.sqrt(smaller / larger)), np.float64)


def _log2(value: int) -> int:
    """With 24 binary places, rounded as the library rounds."""
    result = value.bit_length() - 1
    mantissa = value << 31 >> result
    for _ in range(24):
        mantissa = mantissa * mantissa >> 31
        carry = mantissa >> 32
        result, mantissa = 2 * result + carry, mantissa >> carry
    return result
