"""What the searches of a corpus share: their options, and the call."""

from collections.abc import Callable
from typing import Any, Protocol, TypedDict

from ._errors import Status, check
from ._interrupts import hears_ctrl_c
from ._library import CData, Function, call_for_handle
from ._native import ffi, lib
from ._numbers import SIZE, UINT32, UINT64, Integers
from ._progress import Report, watch


class Bar(Protocol):
    """As much of `tqdm.tqdm` as a search uses."""

    total: Any
    n: Any

    def update(self, n: Any, /) -> object: ...


class Options(TypedDict, total=False):
    """The keywords of the searches of a corpus, such as `find_clones` and `find_similar`.

    threads: The most to use. 1 by default; 0 is one for each processor.
    seed: Of the fingerprints. Random by default; no result depends on it.
    across_documents: Leave out what lies in one document, or in those of one owner.
    skip_overlapping: Leave out runs that overlap their own copy, such as tables.
    classes: Report all copies of a stretch in one group.
    min_variety: Leave out fragments with fewer kinds of position, such as lists of names.
    skip_renamed_lists: In marked strings, a list is a copy only if it keeps most of its spellings.
    archive: So many of the first documents are compared with the others, but not with one another.
    owners: A number for each document. What matches one of BOILERPLATE is nobody's copy.
    progress: A tqdm bar, or a function of `done` and `total`, which may raise to cancel.
    """

    threads: int
    seed: int | None
    across_documents: bool
    skip_overlapping: bool
    classes: bool
    min_variety: int
    skip_renamed_lists: bool
    archive: int
    owners: Integers | None
    progress: Bar | Callable[[int, int], object] | None


def search(
    kind: str, function: Function, documents: list[CData], numbers: list[float], options: Options
) -> CData:
    """Calls `function(documents, count, *numbers, options)` for a `setpm_<kind>`."""
    return search_with(
        kind, function, [documents, len(documents), *numbers], options, len(documents)
    )


def search_with(
    kind: str, function: Function, arguments: list[Any], options: Options, document_count: int = 0
) -> CData:
    """Calls `function(*arguments, options)` for a `setpm_<kind>`."""
    native = _native_options(options, document_count)
    progress = options.get("progress")

    def run_search(callback: CData) -> CData:
        check(lib.setpm_clone_options_set_progress(native, callback, ffi.NULL))
        return call_for_handle(kind, function, *arguments, native)

    if progress is None and not hears_ctrl_c():
        return run_search(ffi.NULL)
    return watch(run_search, _report_to(progress))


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
        elif name in ("seed", "threads", "min_variety", "archive"):
            check(setter(native, (UINT64 if name == "seed" else SIZE).check(name, value)))
        else:
            check(setter(native, bool(value)))
    return native


def _report_to(progress: Bar | Report | None) -> Report:
    if callable(progress):
        return progress
    if not (progress is None or hasattr(progress, "update")):
        raise TypeError(f"progress must be a function or a bar, not {type(progress).__name__}")

    def report(done: int, total: int) -> None:
        if progress is not None:
            progress.total = total
            progress.update(done - progress.n)

    return report
