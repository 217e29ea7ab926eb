"""Symbols that every executor numbers alike, with no table between them."""

import functools
import hashlib
from collections.abc import Callable, Iterable
from typing import Final

FIRST_PARAMETER: Final = 1 << 30
"""The `first_parameter` of what `encode` returns. Every symbol fits Spark's `int`."""


@functools.lru_cache(maxsize=1 << 16)
def constant(name: str) -> int:
    """The number of a constant: 30 bits of a hash, the same on every machine and in every release.

    Two names with one number are one constant. That can add a clone, and never hides one.
    """
    digest = hashlib.blake2b(name.encode(errors="surrogatepass"), digest_size=4).digest()
    return int.from_bytes(digest, "little") % FIRST_PARAMETER


def encode(names: Iterable[str], is_constant: Callable[[str], bool]) -> list[int]:
    """The symbols of one document of tokens."""
    return list(map(_numbering(is_constant), names))


def encode_sets(
    sets: Iterable[Iterable[str]], is_constant: Callable[[str], bool]
) -> list[list[int]]:
    """The symbols of one document with a set of names at each position."""
    number = _numbering(is_constant)
    return [list(map(number, names)) for names in sets]


def encode_spellings(names: Iterable[str]) -> list[int]:
    """The spellings that go with `encode(names, ...)`. For sets, give all their names in order."""
    return list(map(constant, dict.fromkeys(names)))


def _numbering(is_constant: Callable[[str], bool]) -> Callable[[str], int]:
    # Matching renames parameters, so each document may number its own, and none collide.
    symbols: dict[str, int] = {}

    def number(name: str) -> int:
        if name not in symbols:
            symbols[name] = constant(name) if is_constant(name) else FIRST_PARAMETER + len(symbols)
        return symbols[name]

    return number
