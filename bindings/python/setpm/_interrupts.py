"""Ctrl-C, which Python handles only on the main thread, and only while that runs Python."""

import threading
from collections.abc import Callable
from typing import TypeVar

from ._native import lib

_Result = TypeVar("_Result")


def hears_ctrl_c() -> bool:
    return threading.current_thread() is threading.main_thread()


def interruptibly(call: Callable[[], _Result]) -> _Result:
    """Makes a call that cannot be cancelled on another thread, which Ctrl-C leaves to finish."""
    if not hears_ctrl_c():
        return call()
    results: list[_Result] = []
    errors: list[BaseException] = []

    # The argument keeps the library loaded if Python exits during the call.
    def run(_library: object) -> None:
        try:
            results.append(call())
        except BaseException as error:
            errors.append(error)

    thread = threading.Thread(target=run, args=[lib], name="setpm", daemon=True)
    try:
        thread.start()
    except RuntimeError:
        return call()
    thread.join()
    if errors:
        raise errors.pop()
    return results.pop()
