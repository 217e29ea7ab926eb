"""Statuses, as exceptions."""

import errno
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
    FILE_NOT_FOUND = 22
    PERMISSION_DENIED = 23
    DISK_FULL = 24
    IO_ERROR = 25
    NOT_AN_INDEX = 26
    INDEX_TRUNCATED = 27
    INDEX_DAMAGED = 28
    INDEX_TOO_NEW = 29
    WRITER_FINISHED = 30
    INVALID_NAME = 31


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


class FileError(Error, OSError):
    """A file of an index cannot be read or written, or is not what it should be.

    `filename` names it, or all layers of an index if the fault could lie in any.
    """

    def __init__(self, status: Status, filename: str) -> None:
        self.status = status
        OSError.__init__(self, _ERRNOS.get(status), super().__str__(), filename)

    def __str__(self) -> str:
        return f"{self.filename}: {self.strerror}"

    def __reduce__(self) -> tuple[object, ...]:
        return type(self), (self.status, self.filename), vars(self)


class MissingFileError(FileError, FileNotFoundError):
    """A layer does not exist, or the folder in which one is to be written."""


class ForbiddenFileError(FileError, PermissionError):
    """A layer may not be read, or a folder not be written to."""


_ERRNOS = {
    Status.FILE_NOT_FOUND: errno.ENOENT,
    Status.PERMISSION_DENIED: errno.EACCES,
    Status.DISK_FULL: errno.ENOSPC,
    Status.IO_ERROR: errno.EIO,
}


def file_error(status: Status, filename: str) -> FileError:
    kinds = {Status.FILE_NOT_FOUND: MissingFileError, Status.PERMISSION_DENIED: ForbiddenFileError}
    return kinds.get(status, FileError)(status, filename)


def check(code: int) -> None:
    if not code:
        return
    status = Status(code)
    if status is Status.OUT_OF_MEMORY:
        raise OutOfMemoryError(status)
    if status in (Status.CANCELLED, Status.NO_ENTROPY, Status.INTERNAL_ERROR):
        raise Error(status)
    raise InputError(status)
