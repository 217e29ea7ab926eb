"""Measures a saved index of one release of some C, with files of a later release as its queries.

docs/internals/benchmarks.md gives the method.
"""

import argparse
import json
import os
import statistics
import subprocess
import tempfile
import time
from collections.abc import Callable
from ctypes import byref, c_bool, c_char_p, c_double, c_size_t, c_void_p
from functools import partial
from pathlib import Path

from detectors import THREADS, cost_of
from library import MIN_LENGTH, Library
from yardstick import LEAST_LIKENESS

QUERIES = 200
SEARCHES = {"exact": 1.0, "edited": LEAST_LIKENESS}

Query = Callable[[Path], object]


class Host:
    """Opens an index for each query, with the options of the command."""

    def __init__(self, library: Path) -> None:
        self.library = Library(library)
        self.options = self.library.create("setpm_clone_options_new")
        self.library.call("setpm_clone_options_set_min_variety", self.options, c_size_t(5))
        self.library.call("setpm_clone_options_set_skip_renamed_lists", self.options, c_bool(True))

    def strings(self, index_file: Path, names: list[Path]) -> list[c_void_p]:
        index, number, strings = self._open(index_file), c_size_t(), []
        for name in names:
            self.library.call("setpm_index_number", index, bytes(name), byref(number))
            strings.append(self.library.create("setpm_index_string", index, number))
        return strings

    def find(self, query: c_void_p, similarity: float, index_file: Path) -> None:
        index = self._open(index_file)
        settings = (c_size_t(MIN_LENGTH), c_double(similarity), self.options)
        found = self.library.create("setpm_index_find", index, query, *settings)
        self.library.functions.setpm_alignments_free(found)
        self.library.functions.setpm_index_free(index)

    def _open(self, file: Path) -> c_void_p:
        return self.library.create("setpm_index_open", byref(c_char_p(bytes(file))), c_size_t(1))


def c_files(folder: Path) -> list[Path]:
    return sorted(it for it in folder.rglob("*.[ch]") if not it.is_symlink())


def flags_for(similarity: float) -> list[str]:
    return ["--threads", THREADS] + ([] if similarity == 1 else ["--similarity", str(similarity)])


def ask_command(setpm: str, query: Path, similarity: float, index_file: Path) -> None:
    command = [setpm, "clones", "--json", "--index", str(index_file), *flags_for(similarity)]
    subprocess.run([*command, query], stdout=subprocess.DEVNULL, check=True)


def evict(file: Path) -> None:
    with file.open("rb") as opened:
        os.posix_fadvise(opened.fileno(), 0, 0, os.POSIX_FADV_DONTNEED)


def warm(file: Path) -> None:
    with file.open("rb") as opened:
        while opened.read(1 << 20):
            pass


def seconds_of(queries: list[Query], index_file: Path, *, is_cold: bool) -> list[float]:
    """In ascending order."""
    times = []
    if not is_cold:
        warm(index_file)
    for query in queries:
        if is_cold:
            evict(index_file)
        start = time.perf_counter()
        query(index_file)
        times.append(time.perf_counter() - start)
    return sorted(times)


def print_times(label: str, times: list[float], whole_search: float) -> None:
    median = statistics.median(times)
    figures = (f"{1000 * it:.1f} |" for it in (median, times[len(times) * 9 // 10], times[-1]))
    print(f"| {label} |", *figures, f"{whole_search / median:,.0f}x |", flush=True)


def measure(library: Path, setpm: str, old: Path, new: Path, scratch: Path) -> None:
    output, whole, tenth, asked = (scratch / it for it in ("output", "whole", "tenth", "asked"))
    # The ignore files of a source package may hide all of it.
    index = [setpm, "index", "--no-ignore", "--threads", THREADS, "--output"]
    clones = [setpm, "clones", "--no-ignore", "--summary", "--json"]
    files = c_files(new)
    files = files[:: max(len(files) // QUERIES, 1)][:QUERIES]
    for file, paths in ((tenth, c_files(old)[::10]), (asked, files)):
        subprocess.run([*index, file, *paths], capture_output=True, check=True)
    searches = {
        name: cost_of([*clones, *flags_for(similarity), str(old)], runs, output).seconds
        for (name, similarity), runs in zip(SEARCHES.items(), (2, 1), strict=True)
    }
    tokens = json.loads(output.read_bytes())["summary"]["tokens"]
    writing = cost_of([*index, str(whole), str(old)], 1, output)
    print(f"{tokens:,} tokens. A whole search takes", end=" ")
    print(f"{searches['exact']:.1f} s, or {searches['edited']:.1f} s for edited copies.\n")
    print("| writing the index | measured | target |\n| --- | ---: | ---: |")
    print(f"| bytes a token | {whole.stat().st_size / tokens:.2f} | 6 |")
    print(f"| time, against the exact search | {writing.seconds / searches['exact']:.2f}x | 3x |")
    print(f"| MB | {writing.megabytes:.0f} | 1500 |\n")

    host = Host(library)
    strings = host.strings(asked, files)
    print("| opening, and one query | median, ms | 90% | most | speed (target 1,000x) |")
    print("| --- | ---: | ---: | ---: | ---: |")
    for name, similarity in SEARCHES.items():
        calls: list[Query] = [partial(host.find, it, similarity) for it in strings]
        runs: list[Query] = [partial(ask_command, setpm, it, similarity) for it in files]
        for label, queries, file, is_cold in (
            ("library, a tenth of the files (target: a third as long)", calls, tenth, False),
            ("library", calls, whole, False),
            ("command", runs, whole, False),
            ("library, cold cache", calls, whole, True),
        ):
            times = seconds_of(queries, file, is_cold=is_cold)
            print_times(f"{name}, {label}", times, searches[name])


def main() -> None:
    parser = argparse.ArgumentParser(prog="benches/edits/saved_index.py", description=__doc__)
    parser.add_argument("library", type=Path, help="libsetpm.so")
    parser.add_argument("setpm", type=Path, help="the setpm command")
    parser.add_argument("old", type=Path, help="a folder of C")
    parser.add_argument("new", type=Path, help="the same folder in a later release")
    arguments = parser.parse_args()
    # A temporary folder may be in memory, where nothing is cold.
    with tempfile.TemporaryDirectory(dir=arguments.setpm.parent) as scratch:
        setpm = str(arguments.setpm)
        measure(arguments.library, setpm, arguments.old, arguments.new, Path(scratch))


if __name__ == "__main__":
    main()
