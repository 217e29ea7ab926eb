"""Measures how well the library, the command and jscpd find copies that maintainers edited.

docs/internals/benchmarks.md gives the method.
"""

import argparse
import json
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

import detectors
import marks
import yardstick
from library import Corpus
from scoring import Report, Score, Scorer, by_band

TARGETS = Score([0.99, 0.97, 0.90], 0.99)
TARGET_SPEED = 6


def print_row(name: str, score: Score) -> None:
    print(
        f"| {name} |",
        *(f"{figure:.3f} |" for figure in [*score.recalls, score.precision]),
        flush=True,
    )


def library_reports(library: Path, folder: Path) -> Iterator[tuple[str, list[Report]]]:
    sources = marks.read(sorted(folder.iterdir()))
    for suffix, marked in (("", True), (" without marks", False)):
        corpus = Corpus(library, ((it.symbols, it.marks if marked else []) for it in sources))
        pairs = corpus.near_clones(yardstick.LEAST_LIKENESS).pairs
        yield f"library{suffix}", marks.reports(sources, pairs)
        pairs = corpus.indexed_copies(yardstick.LEAST_LIKENESS, folder.with_suffix(".index")).pairs
        # A pair counts only if the new version finds the old, not the other way round too.
        found = marks.reports(sources, pairs)
        yield f"index{suffix}", [it for it in found if it[0].file.startswith("new")]


def measure_quality(
    edits: list[yardstick.Edit], library: Path, clones: Path, jscpd: Path, scratch: Path
) -> None:
    print("| detector | recall, 90-100% alike | 80-90% | 70-80% | precision |")
    print("| --- | ---: | ---: | ---: | ---: |")
    print_row("target, renamed", TARGETS)
    for label, rename in (("renamed", True), ("names kept", False)):
        folder = scratch / label
        planted = yardstick.plant(edits, folder, rename=rename)
        scorer = Scorer(folder, planted)
        for name, reports in library_reports(library, folder):
            print_row(f"{name}, {label}", scorer.score(reports))
        print_row(f"command, {label}", scorer.score(detectors.setpm_reports(clones, folder)))
        print_row(f"jscpd, {label}", scorer.score(detectors.jscpd_reports(jscpd, folder, scratch)))
    print("| pairs |", *(f"{len(band)} |" for band in by_band(planted)), "|")


def measure_speed(folder: Path, clones: Path, jscpd: Path, output: Path) -> None:
    ours = detectors.cost_of(detectors.setpm_command(clones, folder), 5, output)
    print("\n| detector | seconds | MB | setpm's speed |\n| --- | ---: | ---: | ---: |")
    print(f"| setpm | {ours.seconds:.2f} | {ours.megabytes:.0f} | target {TARGET_SPEED}x |")
    for name, flags in (("jscpd, tokens only", []), ("jscpd as above", detectors.JSCPD_TREES)):
        command = detectors.jscpd_command(jscpd, folder, *flags, "-r", "silent")
        theirs = detectors.cost_of(command, 2, output)
        speed = theirs.seconds / ours.seconds
        print(f"| {name} | {theirs.seconds:.2f} | {theirs.megabytes:.0f} | {speed:.1f}x |")


def measure_scaling(folders: list[Path], clones: Path, output: Path) -> None:
    print("\n| folder | million tokens | ns a token | MB |\n| --- | ---: | ---: | ---: |")
    for folder, runs in zip(folders, (3, 1), strict=True):
        cost = detectors.cost_of(
            detectors.setpm_command(clones, folder, "--summary", "--json"), runs, output
        )
        tokens = json.loads(output.read_bytes())["summary"]["tokens"]
        nanoseconds = cost.seconds / tokens * 1e9
        print(f"| {folder.name} | {tokens / 1e6:.1f} | {nanoseconds:.0f} | {cost.megabytes:.0f} |")


def main() -> None:
    parser = argparse.ArgumentParser(prog="benches/edits", description=__doc__)
    parser.add_argument("library", type=Path, help="libsetpm.so")
    parser.add_argument("clones", type=Path, help="the clones command")
    parser.add_argument("jscpd", type=Path, help="jscpd")
    parser.add_argument("old", type=Path, help="a folder of C")
    parser.add_argument("new", type=Path, help="the same folder in a later release")
    parser.add_argument("--large", type=Path, help="a larger folder, to compare with the old one")
    arguments = parser.parse_args()
    edits = yardstick.find_edits(arguments.old, arguments.new)
    if not edits:
        sys.exit(f"No function was edited between {arguments.old} and {arguments.new}.")
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        measure_quality(edits, arguments.library, arguments.clones, arguments.jscpd, scratch)
        measure_speed(scratch / "renamed", arguments.clones, arguments.jscpd, scratch / "output")
        if arguments.large:
            measure_scaling([arguments.old, arguments.large], arguments.clones, scratch / "output")


if __name__ == "__main__":
    main()
