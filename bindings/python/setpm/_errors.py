"""Statuses, as exceptions."""

from enum import IntEnum

from ._native import ffi, lib


class Status(IntEnum):
    """The values of `setpm_status`."""

    OK = 0
    NO_MATCH = 1
    NULL_ARGUMENT = 2
    FALLING_OFFSETS = 3
    OFFSET_OUT_OF_RANGE = 4
    LENGTH_MISMATCH = 5
    COUNT_OVERFLOW = 6
    TOO_LARGE = 7
    EMPTY_PATTERN = 8
    ZERO_WINDOW = 9
    BUFFER_TOO_SMALL = 10
    MIXED_ALPHABETS = 11
    FRAGMENT_OUT_OF_RANGE = 12
    OUT_OF_MEMORY = 13
    CANCELLED = 14
    NO_ENTROPY = 15
    INTERNAL_ERROR = 16
    OWNER_COUNT_MISMATCH = 17
    SIMILARITY_OUT_OF_RANGE = 18
    TOO_MANY_PAIRS = 19
    INVALID_MARKS = 20
    MISSING_SPELLING = 21


class Error(Exception):
    """The library refused a call, for the reason in `status`."""

    def __init__(self, status: Status) -> None:
        super().__init__(status)
        self.status = status

    def __str__(self) -> str:
        message: bytes = ffi.string(lib.setpm_status_message(self.status))
        return message.decode()


class InputError(Error, ValueError):
    """The arguments were at fault."""


class OutOfMemoryError(Error, MemoryError):
    """Memory ran out. Every object is as it was."""


def check(code: int) -> None:
    if not code:
        return
    status = Status(code)
    if status is Status.OUT_OF_MEMORY:
        raise OutOfMemoryError(status)
    if status in (Status.CANCELLED, Status.NO_ENTROPY, Status.INTERNAL_ERROR):
        raise Error(status)
    raise InputError(status)
