"""The folder of an index that Spark writes.

Each run fills a subfolder of its own, and renames it when it is whole. The index is the last whole
one. So no layer of a failed run, of an earlier one or of a task that outlives its run gets in.
"""

import re
import shutil
import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Final

#: Lists the layers of a run, so that a lost one is noticed.
LIST: Final = "layers.txt"
_PARTIAL: Final = ".partial"
_RUN: Final = re.compile(r"setpm-run-(\d{8})-[0-9a-f]{32}(\.partial)?")


@contextmanager
def new_run(folder: Path) -> Iterator[Path]:
    """A subfolder to fill. Unless the block raises, it then takes the place of all earlier runs."""
    folder.mkdir(parents=True, exist_ok=True)
    number = max((int(run[1]) for run in _runs(folder)), default=0) + 1
    whole = folder / f"setpm-run-{number:08}-{uuid.uuid4().hex}"
    partial = whole.with_suffix(_PARTIAL)
    partial.mkdir()
    try:
        yield partial
        partial.rename(whole)
    finally:
        shutil.rmtree(partial, ignore_errors=True)
    for run in _runs(folder):
        if run[0] < whole.name:
            shutil.rmtree(folder / run[0], ignore_errors=True)


def last_whole_run(folder: Path) -> Path:
    names = [run[0] for run in _runs(folder) if run[2] is None]
    if not names:
        raise FileNotFoundError(f"write_index has finished no index in {folder}")
    return folder / max(names)


def _runs(folder: Path) -> list[re.Match[str]]:
    return [run for path in folder.iterdir() if (run := _RUN.fullmatch(path.name))]
