"""With marks too, the cluster finds what one machine finds."""

import random

import pytest
from corpora import FIRST_PARAMETER, best_first, canonical

import setpm
from setpm import Mark
from setpm.spark import find_clones, find_similar

START, END = Mark.STATEMENT_START, Mark.STATEMENT_END
OPTIONS = {"first_parameter": FIRST_PARAMETER, "marks": "edges", "bucket_size": 4000}


def make_marked_corpus(seed, documents, sets=False):
    """Pairs of symbols and marks. Copies start anywhere, and some have other marks."""
    rng = random.Random(seed)

    def position():
        return rng.sample(range(25, 52), rng.randrange(1, 4)) if sets else rng.randrange(60)

    def statement():
        length = rng.choice([2, 3, 5, 8, 13] * 20 + [300])
        marks = [START, *[0] * (length - 2), END]
        extra = rng.choice([0] * 30 + [Mark.FILLER, Mark.FILLER, Mark.IGNORED])
        return [(position(), mark | extra) for mark in marks]

    def function():
        body = [each for _ in range(rng.randrange(1, 12)) for each in statement()]
        for index, mark in (0, Mark.UNIT_START), (-1, Mark.UNIT_END):
            body[index] = body[index][0], body[index][1] | mark
        return body

    def copy():
        source = rng.choice(parts)
        if rng.random() < 0.4:
            return source
        start = rng.randrange(len(source))
        kept = rng.choice([START | END | Mark.FILLER] * 3 + [0])
        added = rng.choice([0] * 5 + [Mark.IGNORED])
        return [(at, mark & kept | added) for at, mark in source[start : start + rng.randrange(90)]]

    parts, texts = [function()], []
    for _ in range(documents):
        parts += [function(), function()]
        text = [each for _ in range(rng.randrange(8)) for each in copy()] + parts[-1]
        kept = rng.choice([~0] * 9 + [~int(START | END)])
        texts.append(([at for at, _ in text], [int(mark) & kept for _, mark in text]))
    rng.shuffle(texts)
    return [*texts, ([], []), (texts[0][0], [int(Mark.FILLER)] * len(texts[0][0]))]


def frame(spark, corpus, symbols="array<int>"):
    rows = [(id, *document) for id, document in enumerate(corpus)]
    return spark.createDataFrame(rows, f"id long, symbols {symbols}, edges array<short>")


def strings(corpus):
    return [
        setpm.SetString(symbols, first_parameter=FIRST_PARAMETER, marks=marks)
        for symbols, marks in corpus
    ]


def positions(fragments):
    return {(id, at) for id, start, length in fragments for at in range(start, start + length)}


def check_clones(corpus, min_length, rows):
    """The rows are copies, and start, end and lie where those of one machine do."""
    fragments = []
    for a, a_start, b, b_start, length in rows:
        first, copy = (corpus[id][0][at : at + length] for id, at in ((a, a_start), (b, b_start)))
        assert canonical(first) == canonical(copy)
        fragments += [(a, a_start, length), (b, b_start, length)]
    for id, start, length in fragments:
        marks = corpus[id][1]
        if any(mark & (START | END) for mark in marks):
            assert marks[start] & (START | Mark.UNIT_START)
            assert marks[start + length - 1] & (END | Mark.UNIT_END)
    expected = [each for group in setpm.find_clones(strings(corpus), min_length) for each in group]
    assert len(expected) > len(corpus)
    assert not positions(fragments) ^ positions(expected)


@pytest.mark.parametrize("symbols", ["array<int>", "array<array<int>>"])
def test_clones_are_whole_statements(spark, symbols):
    corpus = make_marked_corpus(1, 80, sets=symbols.count("array") == 2)
    check_clones(corpus, 20, find_clones(frame(spark, corpus, symbols), 20, **OPTIONS).collect())


def test_an_earlier_match_in_mid_statement_hides_no_copy(spark):
    text = random.Random(3).choices(range(60), k=30)
    inside = [7, *text, 7], [int(START), *[0] * 30, int(END)]
    whole = text, [int(START), *[0] * 8, int(END)] * 3
    options = {**OPTIONS, "bucket_size": 50}
    rows = find_clones(frame(spark, [inside, whole, whole, whole]), 15, **options).collect()
    assert sorted(map(tuple, rows)) == [(1, 0, 2, 0, 30), (1, 0, 3, 0, 30)]


def test_similar_documents_leave_out_what_is_ignored_or_filler(spark):
    corpus = make_marked_corpus(2, 40)
    rows = find_similar(frame(spark, corpus), 12, 2, **OPTIONS).collect()
    assert best_first(rows)[:30] == setpm.find_similar(strings(corpus), 12, 2)[:30]


def test_a_renamed_list_that_comes_first_is_no_copy_and_hides_none(spark):
    symbols = [at for item in range(20) for at in (FIRST_PARAMETER + item, 1)]
    marks = [int(START | Mark.LIST), int(END | Mark.LIST)] * 20
    firsts = [0, 100, 200, 100, 300, 200, 100]
    rows = [(id, symbols, marks, [*range(first, first + 20)]) for id, first in enumerate(firsts)]
    schema = "id long, symbols array<int>, edges array<int>, names array<long>"
    options = {**OPTIONS, "spellings": "names", "skip_renamed_lists": True, "bucket_size": 50}
    clones = find_clones(spark.createDataFrame(rows, schema), 40, **options).collect()
    assert sorted(map(tuple, clones)) == [(1, 0, 3, 0, 40), (1, 0, 6, 0, 40), (2, 0, 5, 0, 40)]


@pytest.mark.parametrize(
    ("error", "words", "columns"),
    [
        (TypeError, "marks must be the name of a column", {"marks": "absent"}),
        (TypeError, "spellings must be the name of a column", {"spellings": "id"}),
        (ValueError, "not one mark a position in 2 of", {"marks": "marks"}),
        (ValueError, "spellings is null in 1 of", {"spellings": "marks"}),
    ],
)
def test_bad_columns_are_refused_at_once(spark, error, words, columns):
    rows = "(1, array(1), array(0)), (2, array(1), array(0, 0)), (3, array(1), null)"
    documents = spark.sql(f"select * from values {rows} as documents(id, symbols, marks)")
    with pytest.raises(error, match=words):
        find_clones(documents, 1, first_parameter=0, **columns)
