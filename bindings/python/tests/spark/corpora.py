"""Seeded corpora, as dicts from id to positions, and the definition of a match."""

import random
from collections import defaultdict

import setpm

FIRST_PARAMETER = 40


def make_corpus(seed, documents, sets=False):
    """Documents with a licence, idioms, tables, and renamed copies of each other, some edited."""
    rng = random.Random(seed)

    def position():
        return rng.sample(range(34, 52), rng.randrange(4)) if sets else rng.randrange(60)

    def fresh(length):
        return [position() for _ in range(length)]

    def renamed(positions):
        names = rng.sample(range(FIRST_PARAMETER, 60), 20)
        rename = [*range(FIRST_PARAMETER), *names].__getitem__
        return [list(map(rename, at)) if sets else rename(at) for at in positions]

    def part():
        kind = rng.randrange(10)
        if kind == 0:
            return fresh(rng.randrange(1, 5)) * rng.randrange(30)
        if kind == 1:
            return rng.choices(two_positions, k=rng.randrange(60))
        if kind < 4:
            return renamed(rng.choice(idioms))
        if kind < 6 and texts:
            source = rng.choice(texts)
            start = rng.randrange(len(source))
            return renamed(source[start : start + rng.randrange(200)])
        return fresh(rng.randrange(100))

    licence, two_positions = fresh(40), fresh(2)
    idioms = [fresh(rng.randrange(10, 40)) for _ in range(30)]
    texts = []
    for _ in range(documents):
        if texts and rng.random() < 0.3:
            text = renamed(rng.choice(texts))
            for _ in range(rng.randrange(6)):
                start = rng.randrange(len(text))
                text[start : start + rng.randrange(3)] = fresh(rng.randrange(3))
        else:
            text = licence + [at for _ in range(rng.randrange(12)) for at in part()]
        texts.append(text)
    texts += [[], fresh(1), licence[:5]]
    ids = sorted(rng.randrange(-(2**63), 2**63) for _ in texts)
    rng.shuffle(texts)
    return dict(zip(ids, texts, strict=True))


def frame(spark, corpus, symbols="array<int>"):
    return spark.createDataFrame(list(corpus.items())[::-1], f"id long, symbols {symbols}")


def strings(corpus):
    return [setpm.SetString(text, first_parameter=FIRST_PARAMETER) for text in corpus.values()]


def canonical(positions):
    """Equal for two fragments if and only if they match."""
    places = defaultdict(list)
    for index, at in enumerate(positions):
        for symbol in set(at) if isinstance(at, list) else [at]:
            places[symbol].append(index)
    return len(positions), sorted(
        (min(symbol, FIRST_PARAMETER), at) for symbol, at in places.items()
    )


def check_clones(corpus, min_length, rows):
    """The rows match by the definition, and cover what the one-machine search covers."""
    covered = set()
    assert len(set(rows)) == len(rows)
    for a, a_start, b, b_start, length in rows:
        assert length >= min_length
        assert (a, a_start) < (b, b_start)
        first, copy = corpus[a][a_start : a_start + length], corpus[b][b_start : b_start + length]
        assert len(first) == length
        assert canonical(first) == canonical(copy)
        covered.update((a, a_start + offset) for offset in range(length))
        covered.update((b, b_start + offset) for offset in range(length))
    ids = list(corpus)
    expected = {
        (ids[fragment.document], position)
        for group in setpm.find_clones(strings(corpus), min_length)
        for fragment in group
        for position in range(fragment.start, fragment.end)
    }
    assert 0 < len(expected) < sum(map(len, corpus.values()))
    assert not covered ^ expected


def similar_on_one_machine(corpus, window, neighbours):
    ids = list(corpus)
    return [
        (ids[pair.a], ids[pair.b], pair.score, pair.share_a, pair.share_b)
        for pair in setpm.find_similar(strings(corpus), window, neighbours)
    ]


def best_first(rows):
    return sorted(map(tuple, rows), key=lambda row: (-row[2], row[0], row[1]))
