"""Python's integers and arrays, as C's."""

import operator
import sys
from array import array
from collections.abc import Iterable
from typing import Any, NamedTuple, SupportsIndex, TypeAlias

from ._library import CData
from ._native import ffi

Integers: TypeAlias = Iterable[SupportsIndex]


class Unsigned(NamedTuple):
    """An unsigned type of C."""

    c_name: str
    size: int

    @property
    def typecode(self) -> str:
        return {2: "H", 4: "I", 8: "Q"}[self.size]

    def check(self, what: str, value: SupportsIndex) -> int:
        try:
            number = operator.index(value)
        except TypeError:
            raise TypeError(f"{what} must be an integer, not {type(value).__name__}") from None
        if number >> 8 * self.size:
            raise ValueError(f"{what} must be from 0 to 2**{8 * self.size} - 1, not {number}")
        return number

    def array(self, what: str, values: Integers) -> CData:
        """A C array that keeps its memory alive, and borrows that of `values` if it can."""
        borrowed = self.borrow(what, values)
        if borrowed is not None:
            return borrowed
        listed = in_order(values)
        try:
            return ffi.from_buffer(f"{self.c_name}[]", array(self.typecode, listed))
        except (OverflowError, TypeError):
            for value in listed:
                self.check(what, value)
            raise

    def borrow(self, what: str, values: Any) -> CData:
        """As `array` for flat NumPy integers and buffers of this type; None for all else."""
        if isinstance(values, list):
            return None
        # Whoever has a NumPy array has imported NumPy.
        numpy = sys.modules.get("numpy")
        if numpy is not None and hasattr(values, "__array__"):
            values = self._from_numpy(what, numpy, numpy.asarray(values))
        try:
            view = memoryview(values)
        except TypeError:
            return None
        is_this_type = view.format in ("H", "I", "L", "Q", "N") and view.itemsize == self.size
        if not (is_this_type and view.ndim == 1 and view.c_contiguous):
            return None
        borrowed = ffi.from_buffer(f"{self.c_name}[]", view)
        return None if int(ffi.cast("uintptr_t", borrowed)) % self.size else borrowed

    def _from_numpy(self, what: str, numpy: Any, values: Any) -> Any:
        if values.ndim != 1 or values.dtype.kind not in "iu":
            return None
        if values.size and values.dtype.kind == "i":
            self.check(what, values.min())
        if values.size and values.itemsize > self.size:
            self.check(what, values.max())
        if values.dtype == f"i{self.size}":
            values = values.view(f"u{self.size}")
        return numpy.require(values, f"u{self.size}", ["C_CONTIGUOUS", "ALIGNED"])


UINT16 = Unsigned("uint16_t", 2)
UINT32 = Unsigned("uint32_t", 4)
UINT64 = Unsigned("uint64_t", 8)
SIZE = Unsigned("size_t", ffi.sizeof("size_t"))


def in_order(values: Iterable[Any]) -> list[Any]:
    if isinstance(values, set | frozenset):
        raise TypeError("a set has no order: give a sequence")
    return values if isinstance(values, list) else list(values)
