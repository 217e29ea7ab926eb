"""A plain host of the library: it marks statements and functions, and does nothing else."""

from bisect import bisect_right
from dataclasses import dataclass
from itertools import accumulate
from pathlib import Path

import c_text
from library import STATEMENT_END, STATEMENT_START, UNIT_END, UNIT_START, Numbering, Pair
from scoring import Report
from yardstick import Lines


@dataclass(frozen=True)
class Source:
    name: str
    symbols: list[int]
    marks: list[int]
    lines: list[int]
    """The line of each token."""


def read(files: list[Path]) -> list[Source]:
    numbering, sources = Numbering(), []
    for file in files:
        text = file.read_text("latin-1")
        lexemes = list(c_text.lexemes(text))
        line_starts = list(accumulate((len(line) + 1 for line in text.split("\n")), initial=0))
        symbols = [numbering.symbol(it[0], is_name=c_text.is_name(it)) for it in lexemes]
        lines = [bisect_right(line_starts, it.start()) for it in lexemes]
        in_margin = [
            it.start() == line_starts[line - 1] for it, line in zip(lexemes, lines, strict=True)
        ]
        sources.append(
            Source(file.name, symbols, marks_of([it[0] for it in lexemes], in_margin), lines)
        )
    return sources


def marks_of(tokens: list[str], in_margin: list[bool]) -> list[int]:
    """In the kernel's style, only a function has both its braces in the first column."""
    marks = [0] * len(tokens)
    parentheses, statement, function, starts = 0, 0, None, True
    for at, token in enumerate(tokens):
        if starts and token not in ("}", "else"):
            marks[at] |= STATEMENT_START
            statement = at
        parentheses = 0 if token in "{}" else parentheses + (token == "(") - (token == ")")
        ends = token == "}" or (token == ";" and parentheses <= 0)
        marks[at] |= ends * STATEMENT_END
        starts = ends or token == "{"
        if token == "{" and in_margin[at] and function is None:
            function = statement
        elif token == "}" and in_margin[at]:
            if function is not None:
                marks[function] |= UNIT_START
                marks[at] |= UNIT_END
            function, statement = None, at + 1
    return marks


def reports(sources: list[Source], pairs: list[Pair]) -> list[Report]:
    def lines(document: int, start: int, length: int) -> Lines:
        source = sources[document]
        return Lines(source.name, source.lines[start], source.lines[start + length - 1])

    return [(lines(*pair.a), lines(*pair.b)) for pair in pairs]
