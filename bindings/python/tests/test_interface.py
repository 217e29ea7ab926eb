"""Errors and results in Python's terms, and that nothing in the header is left out."""

import dataclasses
import doctest
import pickle
import re
import subprocess
import sys
from pathlib import Path

import pytest

import setpm
from setpm import Fragment, SetString, Status

HEADER = (Path(__file__).parents[3] / "include" / "setpm.h").read_text()
TEXT = SetString([1, 2, 1, 3])


def test_statuses_and_constants_are_the_headers():
    statuses = re.findall(r"SETPM_(\w+) = (\d+),", HEADER)
    assert {name: int(value) for name, value in statuses} == Status.__members__
    for name, value in re.findall(r"#define SETPM_(?!VERSION|MARK_)(\w+) (\d+)", HEADER):
        assert getattr(setpm, name) == int(value)
    marks = re.findall(r"#define SETPM_MARK_(\w+) (\d+)", HEADER)
    assert {name: int(value) for name, value in marks} == setpm.Mark.__members__
    assert f'#define SETPM_VERSION "{setpm.__version__}"' in HEADER


def test_every_option_of_the_header_is_a_keyword():
    setters = set(re.findall(r"setpm_clone_options_set_(\w+)\(", HEADER))
    assert setters == setpm.Options.__optional_keys__


def test_the_example_in_the_docstring():
    assert doctest.testmod(setpm) == (0, 1)


@pytest.mark.parametrize(
    ("status", "call"),
    [
        (Status.FALLING_OFFSETS, lambda: SetString([1], offsets=[1, 0])),
        (Status.OFFSET_OUT_OF_RANGE, lambda: SetString([1], offsets=[0, 2])),
        (Status.EMPTY_PATTERN, lambda: setpm.find_first(SetString([]), TEXT)),
        (Status.ZERO_WINDOW, lambda: setpm.fingerprints(TEXT, 0, 1)),
        (Status.MIXED_ALPHABETS, lambda: setpm.align(TEXT, SetString([], first_parameter=1))),
        (Status.OWNER_COUNT_MISMATCH, lambda: setpm.find_clones([TEXT], 2, owners=[])),
        (Status.SIMILARITY_OUT_OF_RANGE, lambda: setpm.find_near(TEXT, TEXT, float("nan"))),
        (Status.INVALID_MARKS, lambda: SetString([1], marks=[setpm.Mark.UNIT_START])),
        (Status.INVALID_MARKS, lambda: SetString([1], marks=[1 << 15])),
        (Status.MISSING_SPELLING, lambda: SetString([0, 1], spellings=[7])),
        (Status.MISSING_SPELLING, lambda: SetString([0], spellings=[])),
        (Status.FRAGMENT_OUT_OF_RANGE, lambda: setpm.find_passages([TEXT, TEXT], 2, 0, 2)),
        (Status.TOO_MANY_PAIRS, lambda: setpm.find_similar([TEXT] * 10_001, 2, 0)),
        *(
            (
                Status.FRAGMENT_OUT_OF_RANGE,
                lambda bad=bad: setpm.renaming_between([TEXT], Fragment(0, 0, 2), bad),
            )
            for bad in (Fragment(1, 0, 2), Fragment(-1, 0, 2), Fragment(0, 3, 2))
        ),
    ],
)
def test_a_refusal_is_an_exception_that_crosses_processes(status, call):
    with pytest.raises(setpm.InputError) as caught:
        call()
    error = pickle.loads(pickle.dumps(caught.value))
    assert isinstance(error, ValueError)
    assert (error.status, str(error)) == (status, str(caught.value))
    assert " " in str(error)


@pytest.mark.parametrize(
    ("error", "words", "call"),
    [
        (TypeError, "expected a SetString, not list", lambda: setpm.find_all([1], TEXT)),
        (TypeError, "expected a PatternSet", lambda: setpm.Stream(TEXT)),
        (TypeError, "'thread'", lambda: setpm.find_clones([TEXT], 2, thread=2)),
        (TypeError, "progress must be", lambda: setpm.find_clones([TEXT], 2, progress=True)),
        (TypeError, "min_length must be an integer", lambda: setpm.find_clones([TEXT], 2.5)),
        (ValueError, "threads must be from 0", lambda: setpm.find_clones([TEXT], 2, threads=-1)),
        (ValueError, "archive must be from 0", lambda: setpm.find_similar([TEXT], 2, archive=-1)),
        (ValueError, "1 marks for 2 positions", lambda: SetString([1, 2], marks=[0])),
        (ValueError, "0 marks for 1 positions", lambda: SetString([{1, 2}], marks=[])),
        (ValueError, "a mark must be from 0", lambda: SetString([1], marks=[1 << 16])),
        (TypeError, "expected an Alignment", lambda: setpm.families([TEXT], 0.8)),
        (ValueError, "seed must be from 0", lambda: setpm.count(TEXT, TEXT, seed=2**64)),
    ],
)
def test_a_mistake_is_named(error, words, call):
    with pytest.raises(error, match=words):
        call()


@pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")
def test_running_out_of_memory_is_a_memory_error():
    program = """if True:
        import array, resource, setpm
        symbols = array.array("I", [0]) * 10**7
        used = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
        resource.setrlimit(resource.RLIMIT_AS, (used + 10**7, -1))
        try:
            setpm.SetString(symbols)
        except MemoryError as error:
            print(error.status.name, len(setpm.SetString([1, 2])))
    """
    assert subprocess.check_output([sys.executable, "-c", program]) == b"OUT_OF_MEMORY 2\n"


def test_an_alignment_outlives_its_strings_and_is_a_value():
    with SetString([0, 5, 1, 6], first_parameter=5) as a:
        alignment = setpm.align(a, SetString([0, 7, 2, 1, 8], first_parameter=5))
    for each in pickle.loads(pickle.dumps(alignment)), alignment:
        assert each == alignment
        assert (each.pieces, each.renaming) == (((0, 0, 2), (2, 3, 2)), {5: 7, 6: 8})
        assert (each.is_optimal, each.forgotten_renames) == (True, ())
    assert dataclasses.asdict(alignment) == {"a": (0, 0, 4), "b": (0, 0, 5), "matched": 4}
