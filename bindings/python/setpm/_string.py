"""Set-strings, and the flat arrays that they are built from."""

from array import array
from collections.abc import Iterable
from typing import Any, SupportsIndex, TypeAlias

from ._library import CData, Resource, call_for_handle, handle_of
from ._native import ffi, lib
from ._numbers import SIZE, UINT16, UINT32, Integers, in_order

Positions: TypeAlias = Iterable[SupportsIndex | Integers]


class SetString(Resource):
    """A sequence of sets of 32-bit symbols. It never changes, so threads may share it.

    Each of `positions` is a symbol or a collection of them. With `offsets`, `positions` is flat,
    and position i is `positions[offsets[i]:offsets[i + 1]]`. NumPy arrays of 32-bit symbols and
    64-bit offsets are read in place, and not kept.

    Symbols below `first_parameter` are constants, which match only themselves. The others are
    parameters, which a match may rename. `Alphabet` builds strings from names.

    `marks` has a `Mark` for each position, which makes clones whole statements. `spellings[i]` is
    a number for the text of the parameter `first_parameter + i`, the same in every string. Without
    it, equal symbols are spelt alike.
    """

    __slots__ = ("_first_parameter",)

    def __init__(
        self,
        positions: Positions,
        *,
        offsets: Integers | None = None,
        first_parameter: int = 0,
        marks: Integers | None = None,
        spellings: Integers | None = None,
    ) -> None:
        self._first_parameter = UINT32.check("first_parameter", first_parameter)
        symbols, symbol_count, bounds, length = flatten(positions, offsets)
        arguments = [symbols, symbol_count, bounds, length, self._first_parameter]
        function = lib.setpm_string_new
        if marks is not None or spellings is not None:
            function = lib.setpm_string_new_marked
            arguments += [_native_marks(marks, length), *_native_spellings(spellings)]
        self._handle = call_for_handle("string", function, *arguments)

    @property
    def first_parameter(self) -> int:
        """The least symbol that is not a constant."""
        return self._first_parameter

    @property
    def size(self) -> int:
        """The number of symbols in all sets together, a repeat inside one set counting once."""
        return int(lib.setpm_string_size(string_handle(self)))

    def __len__(self) -> int:
        return int(lib.setpm_string_length(string_handle(self)))

    def __repr__(self) -> str:
        if self._handle is None:
            return "<SetString, closed>"
        return f"<SetString of {len(self)} positions and {self.size} symbols>"


def adopt_string(handle: CData, first_parameter: int) -> SetString:
    string = SetString.__new__(SetString)
    string._handle, string._first_parameter = handle, first_parameter
    return string


def string_handle(string: SetString) -> CData:
    return handle_of(string, SetString)


def string_handles(strings: Iterable[SetString]) -> list[CData]:
    return [string_handle(string) for string in in_order(strings)]


def flatten(positions: Any, offsets: Integers | None) -> tuple[CData, int, CData, int]:
    """The arguments `symbols, symbol_count, offsets, length` of the C interface."""
    if offsets is None:
        symbols = UINT32.borrow("a symbol", positions)
        if symbols is None:
            positions, offsets = _join(in_order(positions))
            symbols = UINT32.array("a symbol", positions)
        if offsets is None:
            return symbols, len(symbols), ffi.NULL, len(symbols)
    else:
        symbols = UINT32.array("a symbol", positions)
    bounds = SIZE.array("an offset", offsets)
    if len(bounds) == 0:
        raise ValueError("offsets needs one more item than there are positions")
    return symbols, len(symbols), bounds, len(bounds) - 1


def _native_marks(marks: Integers | None, length: int) -> CData:
    if marks is None:
        return ffi.NULL
    native = UINT16.array("a mark", marks)
    if len(native) != length:
        raise ValueError(f"there are {len(native)} marks for {length} positions")
    return native


def _native_spellings(spellings: Integers | None) -> tuple[CData, int]:
    if spellings is None:
        return ffi.NULL, 0
    native = UINT32.array("a spelling", spellings)
    return native, len(native)


def _join(positions: list[Any]) -> tuple[Integers, Integers | None]:
    kinds = set(map(type, positions))
    if any(issubclass(kind, str) for kind in kinds):
        raise TypeError("a symbol must be an integer, not str: an Alphabet numbers names")
    collections = {kind for kind in kinds if issubclass(kind, Iterable)}
    if not collections:
        return positions, None
    symbols: list[SupportsIndex] = []
    offsets = array(SIZE.typecode, [0])
    for position in positions:
        if type(position) in collections:
            symbols.extend(position)
        else:
            symbols.append(position)
        offsets.append(len(symbols))
    return symbols, offsets
