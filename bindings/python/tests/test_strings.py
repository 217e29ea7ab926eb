"""Every way to build a string, and the alphabet."""

import copy
import os
import subprocess
import sys
import tracemalloc
from array import array

import numpy as np
import pytest

import setpm
from setpm import Alphabet, SetString

SYMBOLS = [3, 1, 4, 1, 5, 9, 2, 6]
CONSTANTS = {"first_parameter": 100}


def unaligned(values):
    return memoryview(b"\0" + array("I", values).tobytes())[1:].cast("I")


@pytest.mark.parametrize(
    "convert",
    [
        tuple,
        iter,
        bytes,
        unaligned,
        lambda values: [{value} for value in values],
        lambda values: [values[0], *([value, value] for value in values[1:])],
        lambda values: list(np.array(values)),
        lambda values: np.array(values).reshape(-1, 1),
        lambda values: np.repeat(np.array(values, np.uint32), 2)[::2],
        lambda values: np.frombuffer(unaligned(values), np.uint32),
        *(lambda values, code=code: array(code, values) for code in "bHiIqQ"),
        *(lambda values, t=t: np.array(values, t) for t in ("u1", "i4", "u4", ">u4", "i8", "O")),
    ],
)
def test_every_container_gives_the_same_string(convert):
    assert setpm.compare(SetString(convert(SYMBOLS), **CONSTANTS), SetString(SYMBOLS, **CONSTANTS))


@pytest.mark.parametrize("kind", [list, np.array, lambda values: np.array(values, np.int32)])
def test_offsets_cut_flat_symbols_into_sets(kind):
    string = SetString(kind(SYMBOLS), offsets=kind([1, 4, 4, 6]), **CONSTANTS)
    assert (len(string), string.size, string.first_parameter) == (3, 4, 100)
    assert setpm.compare(string, SetString([{1, 4}, set(), {5, 9}], **CONSTANTS))


@pytest.mark.parametrize("empty", [[], (), np.array([]), np.array([], np.int64), array("I")])
def test_an_empty_string(empty):
    assert len(SetString(empty)) == len(SetString(empty, offsets=[0])) == 0


@pytest.mark.parametrize(("symbol_type", "offset_type"), [("u4", "u8"), ("i4", "i8")])
def test_numpy_arrays_are_not_copied(symbol_type, offset_type):
    symbols, offsets = np.zeros(10**6, symbol_type), np.arange(10**6 + 1, dtype=offset_type)
    symbols.flags.writeable = False
    tracemalloc.start()
    try:
        SetString(symbols), SetString(symbols, offsets=offsets)
        _, peak = tracemalloc.get_traced_memory()
    finally:
        tracemalloc.stop()
    assert peak < symbols.nbytes / 10


def test_fingerprints_reach_numpy_without_a_copy():
    hashes = setpm.fingerprints(SetString(SYMBOLS), 3, seed=1)
    view = np.asarray(hashes)
    hashes[0] = 7
    assert (view.dtype, view.shape, view[0]) == (np.uint64, (6,), 7)


@pytest.mark.parametrize(
    ("positions", "error", "words"),
    [
        ([-1], ValueError, "not -1"),
        ([[1], [2**32]], ValueError, "not 4294967296"),
        (np.array([1, -1], np.int32), ValueError, "not -1"),
        (np.array([1, 2**32]), ValueError, "not 4294967296"),
        (array("i", [-1]), ValueError, "not -1"),
        (np.array([1.5]), TypeError, "must be an integer"),
        ([None], TypeError, "must be an integer"),
        (["a", ""], TypeError, "Alphabet"),
        ({1, 2}, TypeError, "no order"),
    ],
)
def test_bad_symbols_are_refused(positions, error, words):
    with pytest.raises(error, match=words):
        SetString(positions)


def test_offsets_need_one_item_at_least():
    with pytest.raises(ValueError, match="one more"):
        SetString([], offsets=[])


def test_a_closed_string_is_refused_but_what_was_made_of_it_lasts():
    with SetString([1, 1]) as pattern, setpm.PatternSet([pattern]) as patterns:
        stream = setpm.Stream(patterns)
    with pytest.raises(ValueError, match="closed"):
        len(pattern)
    assert stream.feed([5, 5]) == [setpm.Match(position=0, pattern=0)]
    with pytest.raises(TypeError, match="cannot pickle or copy"):
        copy.copy(stream)


@pytest.mark.parametrize("constants", [["=", "+", "="], lambda name: name in ("=", "+")])
def test_an_alphabet_turns_renamings_into_names(constants):
    alphabet = Alphabet(constants)
    pattern = alphabet.string(["x", "=", {"x", "+", ("scope", "y")}])
    text = alphabet.string(["b", "+", ["a", "+", "b"], "b", "=", frozenset("a+b")])
    assert setpm.find_all(pattern, text) == [3]
    assert alphabet.decode(setpm.renaming(pattern, text, 3)) == {"x": "b", ("scope", "y"): "a"}
    assert alphabet.name(alphabet.encode("+")) == "+"
    with pytest.raises(ValueError, match="do not match"):
        alphabet.decode(setpm.renaming(pattern, text, 0))
    with pytest.raises(KeyError):
        alphabet.name(-1)


def test_names_in_a_set_get_the_same_numbers_in_every_process():
    alphabet = Alphabet()
    alphabet.string([set("hgfedcba")])
    assert [alphabet.name(symbol) for symbol in range(8)] == list("abcdefgh")


@pytest.mark.parametrize(
    "constants", ["set('+-*/=;')", "frozenset([1, '+', b'-', ('=', 2), None])"]
)
def test_a_set_of_constants_gives_the_same_fingerprints_in_every_process(constants):
    program = f"""if True:
        import setpm
        string = setpm.Alphabet({constants}).string([*"a=b+c;", 1, None, b"-", ("=", 2)])
        print(list(setpm.fingerprints(string, 3, seed=1)))
    """
    outputs = {
        subprocess.check_output(
            [sys.executable, "-c", program], env={**os.environ, "PYTHONHASHSEED": seed}
        )
        for seed in "123"
    }
    assert len(outputs) == 1


@pytest.mark.parametrize(
    "constants", [{10, 9, 2}, {(1, 2), (3, 4), 0.5}, dict.fromkeys("ba").keys()]
)
def test_constants_in_an_order_that_is_stable_keep_it(constants):
    assert list(map(Alphabet(constants).name, range(len(constants)))) == list(constants)
