"""Ctrl-C, which Python handles only on the main thread, and only while that runs Python."""

import threading
from collections.abc import Callable
from typing import Final, Generic, TypeVar

from ._native import lib

_Result = TypeVar("_Result")

#: The seconds that a wait may last. On Windows before Python 3.14, Ctrl-C does not end one.
PATIENCE: Final = 0.05


def hears_ctrl_c() -> bool:
    return threading.current_thread() is threading.main_thread()


class Call(threading.Thread, Generic[_Result]):
    """A call on a thread of its own."""

    def __init__(self, call: Callable[[], _Result]) -> None:
        super().__init__(name="setpm", daemon=True)
        self._call = call
        self._results: list[_Result] = []
        self._errors: list[BaseException] = []
        # This keeps the library loaded if Python exits during the call.
        self._library = lib

    def run(self) -> None:
        try:
            self._results.append(self._call())
        except BaseException as error:
            self._errors.append(error)

    def try_start(self) -> bool:
        try:
            self.start()
        except RuntimeError:
            return False
        return True

    def wait(self) -> None:
        while self.is_alive():
            self.join(PATIENCE)

    def result(self) -> _Result:
        self.wait()
        if self._errors:
            raise self._errors.pop()
        return self._results.pop()


def interruptibly(call: Callable[[], _Result]) -> _Result:
    """Makes a call that cannot be cancelled on another thread, which Ctrl-C leaves to finish."""
    if hears_ctrl_c() and (thread := Call(call)).try_start():
        return thread.result()
    return call()
