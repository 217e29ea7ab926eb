"""Numbering names without a table, and refusing bad input."""

import itertools

import pyarrow as pa
import pytest

import setpm
from setpm.spark import (
    FIRST_PARAMETER,
    constant,
    encode,
    encode_sets,
    encode_spellings,
    find_clones,
    find_similar,
)
from setpm.spark._corpus import Search, _open_bucket


def match(*documents):
    return setpm.compare(*(setpm.SetString(d, first_parameter=FIRST_PARAMETER) for d in documents))


def test_the_numbers_of_constants_never_change():
    assert [constant(name) for name in ("if", "", "é", "\udc80")] == [
        974435115,
        634351890,
        38028693,
        229682253,
    ]


def test_parameters_may_be_renamed_and_constants_may_not():
    def tokens(text):
        return encode(text.split(), str.isupper)

    assert match(tokens("x IF y x"), tokens("y IF z y"))
    assert not match(tokens("x IF y x"), tokens("y IF z z"))
    assert not match(tokens("x IF y x"), tokens("x DO y x"))
    assert match(encode_sets(["xK", "xy"], str.isupper), encode_sets(["Ky", "zy"], str.isupper))
    assert not match(encode_sets(["xK", "xy"], str.isupper), encode_sets(["K", "zy"], str.isupper))


def test_a_parameter_finds_its_spelling():
    names = ["IF", "x", "x", "DO", "y", "IF", "z"]
    spellings = encode_spellings(names)
    for name, symbol in zip(names, encode(names, str.isupper), strict=True):
        assert name.isupper() or spellings[symbol - FIRST_PARAMETER] == constant(name)


def test_constants_that_collide_match_each_other():
    seen = {}
    names = (f"K{number}" for number in itertools.count())
    name = next(name for name in names if seen.setdefault(constant(name), name) != name)
    assert len(seen) > 5_000
    assert match(encode([name, "x"], str.isupper), encode([seen[constant(name)], "y"], str.isupper))


@pytest.mark.parametrize(
    "schema",
    [
        "id string, symbols array<int>",
        "id long, symbols array<string>",
        "id long, symbols int",
        "id long, symbols array<array<array<int>>>",
        "id long, tokens array<int>",
    ],
)
def test_wrong_columns_are_named(spark, schema):
    with pytest.raises(TypeError, match="documents need the columns"):
        find_clones(spark.createDataFrame([], schema), 5, first_parameter=0)


@pytest.mark.parametrize(
    ("search", "name", "value"),
    [
        (find_clones, "min_length", 0),
        (find_clones, "min_length", 2.5),
        (find_clones, "first_parameter", 2**32),
        (find_clones, "seed", -1),
        (find_clones, "bucket_size", 0),
        (find_similar, "window", 0),
        (find_similar, "neighbours", 0),
        (find_similar, "candidates", 9),
    ],
)
def test_bad_arguments_are_named(spark, search, name, value):
    length = "min_length" if search is find_clones else "window"
    documents = spark.createDataFrame([], "id long, symbols array<int>")
    with pytest.raises((TypeError, ValueError), match=f"{name} must be"):
        search(documents, **{length: 5, "first_parameter": 0, name: value})


def test_null_documents_are_refused_at_once(spark):
    rows = "(1, array(1)), (null, array(1)), (2, null)"
    documents = spark.sql(f"select * from values {rows} as documents(id, symbols)")
    with pytest.raises(ValueError, match="null in 2 of the documents"):
        find_clones(documents, 1, first_parameter=0)


# A failing task is slow, as Spark tries it again, so these go straight to what a task calls.
@pytest.mark.parametrize(
    ("ids", "symbols", "message"),
    [
        ([7, 8, 7], [[1], [2], [3]], "two documents have the id 7"),
        ([1], [[1, None]], "a null among its symbols"),
        ([1], [[[1], None]], "a null among its symbols"),
        ([1], [[[1, None]]], "a null among its symbols"),
        ([1], [[1, -1]], "not -1"),
        ([1], [[2**32]], "not 4294967296"),
    ],
)
def test_a_task_refuses_bad_documents(ids, symbols, message):
    search = Search(first_parameter=0, window=1, seed=0, buckets=1, documents=len(ids))
    with pytest.raises(ValueError, match=message):
        _open_bucket(search, pa.table({"id": ids, "symbols": symbols})).fingerprints(1, 0)
