"""Hearing from a search while it runs, which is also when Python can raise Ctrl-C.

The main thread is called back directly. On any other, Python may end the thread as it exits, and
the process aborts if that happens inside the library. So there the search runs on a relay, whose
callback runs none of the user's code and can always be waited for.
"""

import atexit
import threading
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from queue import Empty, SimpleQueue
from typing import Any, TypeAlias

from ._errors import Error
from ._interrupts import PATIENCE, Call, hears_ctrl_c
from ._library import CData
from ._native import ffi

Report: TypeAlias = Callable[[int, int], object]
#: Takes a `setpm_progress_callback`, and returns a handle.
Search: TypeAlias = Callable[[CData], CData]

_CALLBACK = "setpm_progress_callback"
_exiting = threading.Event()


def watch(search: Search, report: Report) -> CData:
    """Runs the search, and calls `report` on this thread. What that raises cancels it."""
    if not hears_ctrl_c():
        return _relayed(search, report)
    raised: list[BaseException] = []

    def hear(_context: CData, done: int, total: int) -> bool:
        report(done, total)
        return True

    # Ctrl-C is mostly raised on entering `hear`, where no `try` could catch it.
    def keep(_kind: object, error: BaseException, traceback: Any) -> None:
        raised.append(error.with_traceback(traceback))

    callback = _cffi_callback(hear, error=False, onerror=keep)
    if callback is None:
        return _relayed(search, report)
    try:
        found = search(callback)
    except Error:
        if not raised:
            raise
    if raised:
        raise raised.pop()
    return found


class _Relay(Call[CData]):
    def __init__(self, search: Search, callback: CData) -> None:
        super().__init__(lambda: None if _exiting.is_set() else search(callback))
        #: Ends with None.
        self.reports: SimpleQueue[tuple[int, int] | None] = SimpleQueue()
        self.cancelled = False

    def run(self) -> None:
        super().run()
        self.reports.put(None)

    def pass_on(self, report: Report) -> None:
        while True:
            try:
                numbers = self.reports.get(timeout=PATIENCE)
            except Empty:
                continue
            if numbers is None:
                return
            report(*numbers)


def _relayed(search: Search, report: Report) -> CData:
    callback = _relay_callback()
    if callback is not None:
        relay = _Relay(search, callback)
        try:
            started = relay.try_start()
            if started:
                relay.pass_on(report)
        finally:
            relay.cancelled = True
            relay.wait()
        if started and not _exiting.is_set():
            return relay.result()
    # Python is exiting, or the system has no thread or callback to give. The answer is still due.
    return search(ffi.NULL)


def _relay_report(_context: object, done: int, total: int) -> bool:
    relay = threading.current_thread()
    assert isinstance(relay, _Relay)
    relay.reports.put((done, total))
    return not (relay.cancelled or _exiting.is_set())


@cache
def _relay_callback() -> CData:
    return _cffi_callback(_relay_report) or _ctypes_callback()


def _cffi_callback(function: Callable[..., bool], **options: object) -> CData:
    """None where no memory may be both writable and executable."""
    with suppress(MemoryError):
        return ffi.callback(_CALLBACK, function, **options)
    return None


def _ctypes_callback() -> CData:
    """ctypes needs no such memory, but would swallow Ctrl-C on the main thread."""
    with suppress(ImportError, MemoryError):
        from ctypes import CFUNCTYPE, c_bool, c_uint64, c_void_p, cast

        function = CFUNCTYPE(c_bool, c_void_p, c_uint64, c_uint64)(_relay_report)
        pointer = ffi.cast(_CALLBACK, cast(function, c_void_p).value)
        # The destructor keeps `function` alive.
        return ffi.gc(pointer, lambda _: function)
    return None


@atexit.register
def _stop_relays() -> None:
    _exiting.set()
    for thread in threading.enumerate():
        if isinstance(thread, _Relay):
            thread.wait()
