"""Recall and precision of a detector's reports on the yardstick."""

import random
from bisect import bisect_left
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path

import c_text
from yardstick import LEAST_LIKENESS, Lines, Planted

Report = tuple[Lines, Lines]

BANDS = (0.9, 0.8, LEAST_LIKENESS)
"""The least likeness of each band of recall."""

LEAST_OVERLAP = 0.7
PRECISION_SAMPLE = 2000


@dataclass(frozen=True)
class Score:
    recalls: list[float]
    precision: float


def by_band(planted: list[Planted]) -> list[list[Planted]]:
    tops = (float("inf"), *BANDS)
    return [
        [it for it in planted if low <= it.likeness < top]
        for low, top in zip(BANDS, tops, strict=False)
    ]


class Scorer:
    """Measures in tokens, so that blank lines and comments count for nothing."""

    def __init__(self, folder: Path, planted: list[Planted]) -> None:
        self.planted = planted
        self.shapes: dict[str, list[str]] = {}
        self.tokens_before_line: dict[str, list[int]] = {}
        for file in folder.iterdir():
            text = file.read_text("utf-8")
            starts, shapes = [], []
            for lexeme in c_text.lexemes(text):
                starts.append(lexeme.start())
                shapes.append("" if c_text.is_name(lexeme) else lexeme[0])
            counts, offset = [0], 0
            for line in text.split("\n"):
                offset += len(line) + 1
                counts.append(bisect_left(starts, offset))
            self.shapes[file.name], self.tokens_before_line[file.name] = shapes, counts

    def score(self, reports: list[Report]) -> Score:
        missed = set(self.missed(reports))
        recalls = [_share([it not in missed for it in band]) for band in by_band(self.planted)]
        sample = random.Random(0).sample(sorted(reports), min(len(reports), PRECISION_SAMPLE))
        return Score(recalls, _share([self._is_alike(report) for report in sample]))

    def missed(self, reports: list[Report]) -> list[Planted]:
        """The pairs for which no one report has about the extent of both versions."""
        by_files: dict[tuple[str, str], list[Report]] = defaultdict(list)
        for a, b in reports:
            by_files[a.file, b.file].append((a, b))
            by_files[b.file, a.file].append((b, a))
        return [
            pair
            for pair in self.planted
            if not any(
                self._coincide(a, pair.old) and self._coincide(b, pair.new)
                for a, b in by_files[pair.old.file, pair.new.file]
            )
        ]

    def _span(self, lines: Lines) -> slice:
        before = self.tokens_before_line[lines.file]
        return slice(before[lines.first - 1], before[min(lines.last, len(before) - 1)])

    def _coincide(self, one: Lines, other: Lines) -> bool:
        a, b = self._span(one), self._span(other)
        shared = min(a.stop, b.stop) - max(a.start, b.start)
        return all(shared >= LEAST_OVERLAP * (span.stop - span.start) for span in (a, b))

    def _is_alike(self, report: Report) -> bool:
        a, b = (self.shapes[lines.file][self._span(lines)] for lines in report)
        return c_text.likeness(a, b) >= LEAST_LIKENESS


def _share(outcomes: list[bool]) -> float:
    return sum(outcomes) / len(outcomes) if outcomes else float("nan")
