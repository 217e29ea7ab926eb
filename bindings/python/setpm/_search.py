"""Searches for one pattern.

Without a seed they are exact. With one they hash: they miss no match, and claim a false one with
probability at most 1/n for n positions, if the strings do not depend on the seed.
"""

from __future__ import annotations

from array import array

from ._errors import Status, check
from ._library import CData, call_for_handle, call_for_number, call_for_renaming, items
from ._native import ffi, lib
from ._numbers import SIZE, UINT64
from ._string import SetString, string_handle


def compare(a: SetString, b: SetString, *, seed: int | None = None) -> bool:
    """Whether one renaming of the parameters turns `a` into `b`. With a seed, by hashing."""
    return bool(call_for_number("bool", *_engine("setpm_compare", a, b, seed)))


def find_all(pattern: SetString, text: SetString, *, seed: int | None = None) -> list[int]:
    """Where each match of `pattern` starts, overlapping ones too. With a seed, by hashing."""
    found = call_for_handle("matches", *_engine("setpm_match", pattern, text, seed))
    return items(lib.setpm_matches_positions(found), lib.setpm_matches_count(found))


def find_first(pattern: SetString, text: SetString, *, seed: int | None = None) -> int | None:
    """Where the first match starts, or None. With a seed, by hashing."""
    function, *arguments = _engine("setpm_match_first", pattern, text, seed)
    start = ffi.new("uint64_t *")
    status = function(*arguments, start)
    if status == Status.NO_MATCH:
        return None
    check(status)
    return int(start[0])


def count(pattern: SetString, text: SetString, *, seed: int | None = None) -> int:
    """The number of matches. With a seed, by hashing."""
    return call_for_number("uint64_t", *_engine("setpm_match_count", pattern, text, seed))


def renaming(pattern: SetString, text: SetString, position: int = 0) -> dict[int, int] | None:
    """What each parameter of `pattern` is in the match at `position`, or None if there is none."""
    strings = string_handle(pattern), string_handle(text)
    return call_for_renaming(lib.setpm_renaming_new, *strings, UINT64.check("position", position))


def fingerprints(text: SetString, window: int, seed: int) -> array[int]:
    """The hash of every window, as unsigned 64-bit items that `numpy.asarray` does not copy.

    Matching windows have equal values. They are below 2**61, and a seed gives the same ones on
    every machine and in every release.
    """
    handle, window = string_handle(text), SIZE.check("window", window)
    hashes = array("Q", [0]) * max(len(text) - window + 1, 0)
    with ffi.from_buffer("uint64_t[]", hashes) as out:
        check(lib.setpm_fingerprints(handle, window, UINT64.check("seed", seed), out, len(out)))
    return hashes


def _engine(name: str, a: SetString, b: SetString, seed: int | None) -> tuple[CData, ...]:
    """The exact or the seeded function of that name, followed by its arguments."""
    strings = string_handle(a), string_handle(b)
    if seed is None:
        return getattr(lib, f"{name}_exact"), *strings
    return getattr(lib, name), *strings, UINT64.check("seed", seed)
