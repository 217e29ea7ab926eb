"""Small operations on columns of integers."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Ints: TypeAlias = NDArray[np.int64]
Flags: TypeAlias = NDArray[np.bool_]


def changes(*columns: NDArray[Any]) -> Flags:
    """Marks the first row, and each that differs from the one before."""
    changed = np.zeros(len(columns[0]), bool)
    changed[:1] = True
    for column in columns:
        changed[1:] |= column[1:] != column[:-1]
    return changed


def runs(*columns: NDArray[Any]) -> tuple[Ints, Ints]:
    """Where each run of equal rows starts, and its length."""
    starts = np.flatnonzero(changes(*columns))
    return starts, np.diff(starts, append=len(columns[0]))


def totals(values: NDArray[Any]) -> Ints:
    """The sum of the values before each index, and last of them all. Sums wrap around."""
    sums = np.zeros(len(values) + 1, np.int64)
    np.cumsum(values, out=sums[1:])
    return sums


def look_up(keys: Ints, queries: Ints) -> tuple[Flags, Ints]:
    """Which queries are among the ascending `keys`, and where those are."""
    places = np.searchsorted(keys, queries)
    found = places < len(keys)
    found[found] = keys[places[found]] == queries[found]
    return found, places[found]


def sliding_minimum(values: Ints, width: int) -> Ints:
    """The least of every `width` values in a row."""
    covered = 1
    while covered < width:
        step = min(covered, width - covered)
        values = np.minimum(values[:-step], values[step:])
        covered += step
    return values
