"""Measures the search for whole units on a part of BigCloneBench."""

import argparse
import csv
import lzma
from collections import Counter
from pathlib import Path

from library import Corpus, Found, Numbering

TYPES = ["T1", "T2", "VST3", "ST3", "MT3", "FALSE"]
TARGETS = [100, 100, 99.9, 98, 45, 0.4]
SIMILARITY = 0.7


def rows(file: Path) -> list[list[str]]:
    with lzma.open(file, "rt", encoding="utf-8") as lines:
        return list(csv.reader(lines, delimiter="\t", quoting=csv.QUOTE_NONE))[1:]


def print_row(name: str, found: Found, functions: list[str], labelled: list[list[str]]) -> None:
    listed = {frozenset((functions[it.a[0]], functions[it.b[0]])) for it in found.pairs}
    hits = Counter(kind for a, b, kind in labelled if frozenset((a, b)) in listed)
    totals = Counter(kind for _, _, kind in labelled)
    percents = (f"{100 * hits[kind] / totals[kind]:.2f} |" for kind in TYPES)
    print(f"| {name} |", *percents, f"{len(found.pairs)} | {found.seconds:.2f} |")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("library", type=Path, help="libsetpm.so")
    parser.add_argument("data", type=Path, help="the folder of bigclonebench-*.tsv.xz")
    arguments = parser.parse_args()
    tokens = {row[0]: row[1] for row in rows(arguments.data / "bigclonebench-tokens.tsv.xz")}
    labelled = rows(arguments.data / "bigclonebench-pairs.tsv.xz")
    numbering = Numbering()
    documents = (
        [numbering.symbol(it, is_name=it[0] == "$") for it in text.split()]
        for text in tokens.values()
    )
    corpus = Corpus(arguments.library, ((symbols, []) for symbols in documents))
    print("| search |", *(f"{kind} |" for kind in TYPES), "pairs | seconds |")
    print("| --- |", "---: |" * (len(TYPES) + 2))
    print("| target |", *(f"{it} |" for it in TARGETS), "| |")
    print_row("whole units, all pairs", corpus.near_units(SIMILARITY, 0), list(tokens), labelled)
    print_row("whole units, 5 neighbours", corpus.near_units(SIMILARITY, 5), list(tokens), labelled)
    print_row("near clones", corpus.near_clones(SIMILARITY), list(tokens), labelled)


if __name__ == "__main__":
    main()
