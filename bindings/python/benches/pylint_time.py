"""Measures the CPU time that renamed-code and duplicate-code each add to a run of pylint.

Both are timed inside one run. Separate runs differ by more than either adds.
"""

import argparse
import functools
import gc
import io
import os
import sysconfig
import time
from collections import Counter
from pathlib import Path

from pylint.checkers.symilar import SimilaritiesChecker
from pylint.lint import Run
from pylint.reporters.text import TextReporter

from setpm.pylint._checker import RenamedCodeChecker

TARGET = 1 / 5
LEFT_OUT = {"test", "tests", "idle_test", "site-packages", "dist-packages"}
# All that pylint calls of each checker in a run without --jobs.
CALLBACKS = {
    "renamed-code": (RenamedCodeChecker, ("open", "process_tokens", "visit_module", "close")),
    "duplicate-code": (SimilaritiesChecker, ("open", "process_module", "close")),
}


def time_calls(checker: type, method: str, message: str, nanoseconds: Counter[str]) -> None:
    untimed = getattr(checker, method)

    @functools.wraps(untimed)
    def timed(*arguments: object) -> None:
        # A collection goes through all of pylint's trees, and would be charged to whoever met it.
        gc.disable()
        start = time.process_time_ns()
        untimed(*arguments)
        nanoseconds[message] += time.process_time_ns() - start
        gc.enable()

    setattr(checker, method, timed)


def run_pylint(files: list[str], similarity: float) -> tuple[Counter[str], str]:
    """The CPU nanoseconds of each checker and of the rest, and the output."""
    nanoseconds: Counter[str] = Counter()
    for message, (checker, methods) in CALLBACKS.items():
        for method in methods:
            time_calls(checker, method, message, nanoseconds)
    flags = [f"--rcfile={os.devnull}", "--persistent=no", "--load-plugins=setpm.pylint"]
    flags += ["--disable=all", f"--enable={','.join(CALLBACKS)}"]
    flags += [f"--min-renamed-similarity={similarity}"]
    output, start = io.StringIO(), time.process_time_ns()
    Run([*flags, *files], TextReporter(output), exit=False)
    nanoseconds["the rest"] = time.process_time_ns() - start - nanoseconds.total()
    return nanoseconds, output.getvalue()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path, default=sysconfig.get_path("stdlib"))
    parser.add_argument("--messages", type=Path, help="where to keep what renamed-code reports")
    parser.add_argument("--similarity", type=float, default=1, help="min-renamed-similarity")
    arguments = parser.parse_args()
    folder = arguments.folder
    paths = (path.relative_to(folder) for path in folder.rglob("*.py"))
    files = sorted(str(path) for path in paths if LEFT_OUT.isdisjoint(path.parts))
    if not files:
        parser.error(f"no Python files in {folder}")
    lines = sum((folder / file).read_bytes().count(b"\n") for file in files)
    print(f"{len(files):,} files, {lines:,} lines\n")

    nanoseconds, output = run_pylint([str(folder / file) for file in files], arguments.similarity)
    print(f"{'':20}{'CPU s':>8}{'messages':>10}")
    for name, spent in sorted(nanoseconds.items()):
        print(f"{name:20}{spent / 1e9:8.1f}{output.count(f'({name})'):10}")
    if arguments.messages:
        ours_only = (line for line in output.splitlines(True) if line.endswith("(renamed-code)\n"))
        arguments.messages.write_text("".join(ours_only))

    ours, theirs = nanoseconds["renamed-code"], nanoseconds["duplicate-code"]
    verdict = "met" if ours <= TARGET * theirs else "MISSED"
    print(f"\nrenamed-code adds {ours / theirs:.3f} of that; the target of {TARGET} is {verdict}")


if __name__ == "__main__":
    main()
