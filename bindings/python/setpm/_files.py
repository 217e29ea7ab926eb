"""The paths and names of a saved index, and the numbers of texts."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Final, TypeAlias

from ._errors import Error, InputError, Status, file_error
from ._native import lib

PathName: TypeAlias = str | bytes | os.PathLike[str] | os.PathLike[bytes]

TEXT_NUMBERS: Final = 1 << 31
#: Bytes that are not UTF-8 survive a trip through a str, as they do in `os.listdir`.
UTF8: Final = "utf-8", "surrogateescape"


def text_number(text: str | bytes) -> int:
    """A number below TEXT_NUMBERS that is the same in every run, language and release.

    The constants and spellings of an `Index` must be numbered so. A str counts as its UTF-8.
    """
    encoded = _encoded("a text to number", text)
    return int(lib.setpm_text_number(encoded, len(encoded)))


def native_name(name: PathName) -> bytes:
    text = os.fspath(name) if isinstance(name, os.PathLike) else name
    return _without_nul(_encoded("a document's name", text))


def native_path(path: PathName) -> bytes:
    return _without_nul(os.fsencode(path))


@contextmanager
def using(files: str) -> Iterator[None]:
    """Has an error name the files, if they are at fault."""
    try:
        yield
    except Error as error:
        if Status.FILE_NOT_FOUND <= error.status <= Status.INDEX_TOO_NEW:
            raise file_error(error.status, files) from None
        raise


def _encoded(what: str, text: object) -> bytes:
    if isinstance(text, str):
        return text.encode(*UTF8)
    if not isinstance(text, bytes):
        raise TypeError(f"{what} must be a str or bytes, not {type(text).__name__}")
    return text


def _without_nul(text: bytes) -> bytes:
    if b"\0" in text:
        raise InputError(Status.INVALID_NAME)
    return text
