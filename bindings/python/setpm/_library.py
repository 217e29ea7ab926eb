"""Calling the C interface, and owning its handles."""

from collections.abc import Callable
from typing import Any, Final, NoReturn, TypeAlias, TypeVar

from ._errors import Status, check
from ._native import ffi, lib

CData: TypeAlias = Any
Function: TypeAlias = Callable[..., int]
_Self = TypeVar("_Self")

VERSION: Final[str] = ffi.string(lib.setpm_version()).decode()
MAX_SIZE: Final = 2**31 - 1
MAX_TOTAL_SIZE: Final = 2**32 - 2
MAX_ALL_PAIRS_DOCUMENTS: Final = 10_000
BOILERPLATE: Final = 2**32 - 1


def cpu_path() -> str:
    """The vector instructions in use, such as "avx2". Results are the same on all of them."""
    path: bytes = ffi.string(lib.setpm_cpu_path())
    return path.decode()


def random_seed() -> int:
    """Draws a seed from the operating system."""
    return call_for_number("uint64_t", lib.setpm_random_seed)


def call_for_number(kind: str, function: Function, *arguments: object) -> int:
    out = ffi.new(f"{kind} *")
    check(function(*arguments, out))
    return int(out[0])


def call_for_handle(kind: str, function: Function, *arguments: object) -> CData:
    """The `setpm_<kind>` that a function makes, freed with its last reference. None if no match."""
    out, free = ffi.new(f"setpm_{kind} **"), getattr(lib, f"setpm_{kind}_free")
    try:
        status = function(*arguments, out)
    finally:
        # Ctrl-C during the call is raised as it returns, and must not leak the result.
        handle = ffi.gc(out[0], free)
    if status == Status.NO_MATCH:
        return None
    check(status)
    return handle


def call_for_renaming(function: Function, *arguments: object) -> dict[int, int] | None:
    handle = call_for_handle("renaming", function, *arguments)
    if handle is None:
        return None
    pairs = items(lib.setpm_renaming_pairs(handle), lib.setpm_renaming_count(handle))
    return {getattr(pair, "from"): pair.to for pair in pairs}


def items(array: CData, count: int) -> list[Any]:
    """Numbers are copied, but structs point into the array: keep its handle while you read them."""
    return ffi.unpack(array, count) if count else []


class Resource:
    """Owns a handle. A running call has its own reference, so closing is safe at any time."""

    __slots__ = ("__weakref__", "_handle")
    _handle: CData

    def close(self) -> None:
        """Frees the memory now, or once the calls that use it end. Later use is a ValueError."""
        self._handle = None

    def __enter__(self: _Self) -> _Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def __reduce__(self) -> NoReturn:
        raise TypeError(f"cannot pickle or copy a {type(self).__name__}: keep what it is made of")


def handle_of(resource: Resource, kind: type[Resource]) -> CData:
    if not isinstance(resource, kind):
        raise TypeError(f"expected a {kind.__name__}, not {type(resource).__name__}")
    handle = resource._handle
    if handle is None:
        raise ValueError(f"the {kind.__name__} is closed")
    return handle
