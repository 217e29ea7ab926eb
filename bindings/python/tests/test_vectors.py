"""The vectors that every language must pass. The file's head gives the format."""

import re
import struct
from itertools import chain
from pathlib import Path

import pytest

import setpm

VECTORS = Path(__file__).parents[3] / "tests" / "vectors.txt"
LINES = {
    f"line {number}": line
    for number, line in enumerate(VECTORS.read_text().splitlines(), 1)
    if line and not line.startswith("#")
}


@pytest.mark.parametrize("name", LINES)
def test_vector(name):
    question, _, answer = LINES[name].partition(" =")
    kind, first_parameter, *words = question.split()
    numbers = [int(word) for word in words if word.isdecimal()]
    sets = [parse(word) for word in words if not word.isdecimal()]
    strings = [setpm.SetString(each, first_parameter=int(first_parameter)) for each in sets]
    got = stream(numbers, sets[0], strings) if kind == "stream" else KINDS[kind](numbers, strings)
    assert list(flat(got)) == [int(word) for word in answer.split()]


def test_every_kind_has_vectors():
    assert {line.split()[0] for line in LINES.values()} == {*KINDS, "stream"}


def parse(word):
    return [[int(n) for n in each.split(",") if n] for each in re.findall(r"\{(.*?)\}", word)]


def flat(value):
    if isinstance(value, float):
        return struct.unpack("<Q", struct.pack("<d", value))
    return [value] if isinstance(value, int) else chain.from_iterable(map(flat, value))


def counted(items):
    return len(items), items


def pairs(renaming):
    return 0 if renaming is None else (1, renaming.items())


def compare(numbers, strings):
    exact = setpm.compare(*strings)
    assert setpm.compare(*strings, seed=numbers[0]) is exact
    return exact


def match(numbers, strings):
    starts = setpm.find_all(*strings)
    for seed in None, numbers[0]:
        assert setpm.find_all(*strings, seed=seed) == starts
        assert setpm.count(*strings, seed=seed) == len(starts)
        assert setpm.find_first(*strings, seed=seed) == min(starts, default=None)
    return counted(starts)


def between(numbers, strings):
    a, b = setpm.Fragment(*numbers[:3]), setpm.Fragment(*numbers[3:])
    return pairs(setpm.renaming_between(strings, a, b))


def stream(numbers, text, strings):
    search, (step,) = setpm.Stream(setpm.PatternSet(strings[1:])), numbers
    found = [counted(search.feed(text[at : at + step])) for at in range(0, len(text), step)]
    return found, search.position


def options(numbers):
    names = "across_documents", "skip_overlapping", "classes", "min_variety"
    return dict(zip(names, numbers, strict=False), owners=numbers[4:] or None)


def groups(numbers, strings):
    return map(counted, setpm.find_clones(strings, numbers[0], **options(numbers[1:])))


def alignments(found):
    return len(found), [
        (x.a, x.b, x.matched, x.similarity, counted(x.pieces), counted(x.renaming.items()))
        for x in found
    ]


KINDS = {
    "compare": compare,
    "match": match,
    "renaming": lambda n, strings: pairs(setpm.renaming(*strings, *n)),
    "between": between,
    "fingerprints": lambda n, strings: setpm.fingerprints(*strings, *n),
    "patterns": lambda _, strings: counted(setpm.PatternSet(strings[1:]).find_all(strings[0])),
    "clones": groups,
    "groups": groups,
    "align": lambda _, strings: alignments([setpm.align(*strings)]),
    "match_near": lambda n, strings: alignments(setpm.find_near(*strings, n[0] / 100)),
    "near_clones": lambda n, strings: alignments(
        setpm.find_near_clones(strings, n[0], n[1] / 100, **options(n[2:]))
    ),
    "similar": lambda n, strings: counted(setpm.find_similar(strings, *n[:2], **options(n[2:]))),
}
