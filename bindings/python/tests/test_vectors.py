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
def test_vector(name, request):
    question, _, answer = LINES[name].partition(" =")
    kind, first_parameter, *words = question.split()
    numbers = [int(word) for word in words if word.isdecimal()]
    texts = [word for word in words if word.startswith("[")]
    strings = [string(text, int(first_parameter)) for text in texts]
    named = {key: int(value) for key, value in re.findall(r"(\w+):(\d+)", question)}
    if kind == "stream":
        got = stream(numbers, parse(texts[0]), strings)
    elif kind == "index":
        got = index(numbers, strings, request.getfixturevalue("tmp_path"))
    else:
        got = KINDS[kind](numbers, strings, **named)
    assert list(flat(got)) == [int(word) for word in answer.split()]


def test_every_kind_has_vectors():
    assert {line.split()[0] for line in LINES.values()} == {*KINDS, "stream", "index"}


def integers(text):
    return [int(number) for number in re.findall(r"\d+", text)]


def parse(word):
    return [integers(each) for each in re.findall(r"\{.*?\}", word)]


def string(word, first_parameter):
    lists = {"marks": re.search(r"\(.*\)", word), "spellings": re.search("<.*>", word)}
    given = {name: integers(found[0]) for name, found in lists.items() if found}
    return setpm.SetString(parse(word), first_parameter=first_parameter, **given)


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


def groups(numbers, strings, **named):
    return map(counted, setpm.find_clones(strings, numbers[0], **options(numbers[1:]), **named))


def near_clones(numbers, strings, **named):
    length, percent, *rest = numbers
    return setpm.find_near_clones(strings, length, percent / 100, **options(rest), **named)


def near_units(numbers, strings, **named):
    length, percent, neighbours, *rest = numbers
    keywords = options(rest) | named
    return setpm.find_near_units(strings, length, percent / 100, neighbours, **keywords)


def families(numbers, strings, **named):
    found = setpm.families(near_units(numbers, strings, **named), numbers[1] / 100)
    return [counted(sorted([family[0].a, *(pair.b for pair in family)])) for family in found]


def similar(numbers, strings, **named):
    return setpm.find_similar(strings, *numbers[:2], **options(numbers[2:]), **named)


def evidence(numbers, strings, **named):
    return counted([(x.a, x.b, x.evidence) for x in similar(numbers, strings, **named)])


def passages(numbers, strings, **named):
    return setpm.find_passages(strings, *numbers[:3], **options(numbers[3:]), **named)


def alignments(found):
    return len(found), [
        (x.a, x.b, x.matched, x.similarity, counted(x.pieces), counted(x.renaming.items()))
        for x in found
    ]


def take_steps(steps, first_parameter, documents, folder):
    layers, writer, added = [], None, 0
    for at in range(0, len(steps), 2):
        action, name = steps[at], str(steps[at + 1])
        if writer is None:
            path = folder / str(at)
            writer = setpm.IndexWriter(path, first_parameter)
        if action == 0:
            writer.finish()
            layers, writer = [*layers, path], None
        elif action == 1:
            writer.add(name, documents[added], bytes(range(added)))
            added += 1
        elif action == 2:
            writer.remove(name)
        else:
            writer.add_index(setpm.Index(layers))
            layers = []
    return layers


def index(numbers, strings, folder):
    (length, percent, variety, *steps), (query, *documents) = numbers, strings
    with setpm.Index(take_steps(steps, query.first_parameter, documents, folder)) as saved:
        stored = []
        for number in range(len(saved)):
            name = saved.name(number)
            assert saved.number(name) == number
            stored.append((int(name), counted(saved.data(number)), len(saved.string(number))))
        found = saved.find(query, length, percent / 100, min_variety=variety)
        return counted(stored), alignments(found)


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
    "near_clones": lambda *question, **named: alignments(near_clones(*question, **named)),
    "near_units": lambda *question, **named: alignments(near_units(*question, **named)),
    "families": families,
    "forgotten": lambda _, strings: counted(setpm.align(*strings).forgotten_renames),
    "similar": lambda *question, **named: counted(similar(*question, **named)),
    "evidence": evidence,
    "text_number": lambda numbers, _: setpm.text_number(bytes(numbers)),
    "passages": lambda *question, **named: alignments(passages(*question, **named)),
}
