"""What the searches of a corpus share: options, progress and Ctrl-C."""

from collections.abc import Callable
from typing import Any, Protocol, TypedDict

from ._errors import Status, check
from ._interrupts import hears_ctrl_c
from ._library import CData, Function, call_for_handle
from ._native import ffi, lib
from ._numbers import SIZE, UINT32, UINT64, Integers


class Bar(Protocol):
    """As much of `tqdm.tqdm` as a search uses."""

    total: Any
    n: Any

    def update(self, n: Any, /) -> object: ...


class Options(TypedDict, total=False):
    """The keywords of `find_clones`, `find_near_clones` and `find_similar`.

    threads: The most to use. 1 by default; 0 is one for each processor.
    seed: Of the fingerprints. Random by default; no result depends on it.
    across_documents: Leave out what lies in one document, or in those of one owner.
    skip_overlapping: Leave out runs that overlap their own copy, such as tables.
    classes: Report all copies of a stretch in one group.
    min_variety: Leave out fragments with fewer kinds of position, such as lists of names.
    owners: A number for each document. What matches one of BOILERPLATE is nobody's copy.
    progress: A tqdm bar, or a function of `done` and `total`, which may raise to cancel.
    """

    threads: int
    seed: int | None
    across_documents: bool
    skip_overlapping: bool
    classes: bool
    min_variety: int
    owners: Integers | None
    progress: Bar | Callable[[int, int], object] | None


def search(
    kind: str, function: Function, documents: list[CData], numbers: list[float], options: Options
) -> CData:
    """Calls `function(documents, count, *numbers, options)` for a `setpm_<kind>`."""
    native = _native_options(options, len(documents))
    raised: list[BaseException] = []
    callback = _callback(options.get("progress"), raised)
    check(lib.setpm_clone_options_set_progress(native, callback, ffi.NULL))

    def run_search(out: CData) -> int:
        status = function(documents, len(documents), *numbers, native, out)
        if raised:
            raise raised.pop()
        return status

    return call_for_handle(kind, run_search)


def _native_options(options: Options, document_count: int) -> CData:
    native = call_for_handle("clone_options", lib.setpm_clone_options_new)
    values: dict[str, Any] = dict(options)
    for name, value in values.items():
        if name not in Options.__optional_keys__:
            raise TypeError(f"unexpected keyword argument {name!r}")
        if value is None or name == "progress":
            continue
        setter = getattr(lib, f"setpm_clone_options_set_{name}")
        if name == "owners":
            owners = UINT32.array("an owner", value)
            # The library would take no owners at all for the default.
            if len(owners) != document_count:
                check(Status.OWNER_COUNT_MISMATCH)
            check(setter(native, owners, len(owners)))
        elif name in ("seed", "threads", "min_variety"):
            check(setter(native, (UINT64 if name == "seed" else SIZE).check(name, value)))
        else:
            check(setter(native, bool(value)))
    return native


def _callback(
    progress: Bar | Callable[[int, int], object] | None, raised: list[BaseException]
) -> CData:
    """Even with no progress to report, a callback gives Python the chance to raise Ctrl-C."""
    if progress is None and not hears_ctrl_c():
        return ffi.NULL
    if not (progress is None or callable(progress) or hasattr(progress, "update")):
        raise TypeError(f"progress must be a function or a bar, not {type(progress).__name__}")

    def report(_context: CData, done: int, total: int) -> bool:
        if callable(progress):
            progress(done, total)
        elif progress is not None:
            progress.total = total
            progress.update(done - progress.n)
        return True

    # Ctrl-C is mostly raised on entering `report`, where no `try` could catch it.
    def keep(_kind: object, error: BaseException, traceback: Any) -> None:
        raised.append(error.with_traceback(traceback))

    return ffi.callback("setpm_progress_callback", report, error=False, onerror=keep)
