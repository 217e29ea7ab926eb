"""Marks and spellings, and the searches that came with them."""

import pickle
from array import array

import numpy as np
import pytest

import setpm
from setpm import Alphabet, Evidence, ForgottenRename, Fragment, Mark, SetString

BODY = "a = b + c ; d = a * a ; e = d - b ; f = e / 2 ; g = f ( c , 3 ) ; h = g [ a ] ;"
OTHER = "while ( x < y ) x ++ ; return ! x ? y : 0 ;"


def is_constant(name):
    return not name.isidentifier()


def marked(alphabet, *units):
    words, marks = [], []
    for unit in map(str.split, units):
        own = [Mark.STATEMENT_END if word == ";" else 0 for word in unit]
        for index in range(1, len(unit)):
            own[index] |= Mark.STATEMENT_START if unit[index - 1] == ";" else 0
        own[0] |= Mark.UNIT_START
        own[-1] |= Mark.UNIT_END
        words, marks = words + unit, marks + own
    return alphabet.string(words, marks=marks)


@pytest.mark.parametrize(
    "form", [list, iter, bytes, lambda marks: array("H", marks), np.array, np.int16, np.uint8]
)
def test_a_clone_is_cut_to_marks_in_any_form(form):
    marks = [0, Mark.STATEMENT_START, 0, 0, Mark.STATEMENT_END, 0]
    strings = [SetString(range(6), first_parameter=6, marks=form(marks)) for _ in "ab"]
    assert setpm.find_clones(strings, 3) == [(Fragment(0, 1, 4), Fragment(1, 1, 4))]


def test_a_set_has_one_mark():
    marks = [0, 0, Mark.IGNORED, 0]
    strings = [SetString([{1, 2}, {2, 3}, 4, 5], marks=marks) for _ in "ab"]
    assert setpm.find_clones(strings, 2) == [(Fragment(0, 0, 2), Fragment(1, 0, 2))]


def test_an_empty_string_may_have_marks_and_spellings():
    assert len(SetString([], marks=[], spellings=[])) == 0


def test_a_list_is_a_copy_if_the_alphabet_spells_it_alike():
    def copies(alphabet):
        lists = [[(file, f"{stem}{n}") for n in range(20)] for file, stem in enumerate("xyx")]
        strings = [alphabet.string(names, marks=[Mark.LIST] * 20) for names in lists]
        assert len(setpm.find_clones(strings, 20)[0]) == 3
        groups = setpm.find_clones(strings, 20, skip_renamed_lists=True)
        return [[fragment.document for fragment in group] for group in groups]

    assert copies(Alphabet(spelling=lambda name: name[1])) == [[0, 2]]
    assert copies(Alphabet()) == []


def test_an_alphabet_goes_on_after_an_error_that_is_still_held():
    alphabet = Alphabet(spelling=str.lower)
    with pytest.raises(setpm.InputError) as held:
        alphabet.string(["x", "y"], marks=[Mark.UNIT_END, 0])
    a, b = alphabet.string([["p", "q"]]), alphabet.string([["Q"], ["P", "Q"]])
    assert alphabet.decode(setpm.renaming(a, b, 1)) == {"p": "P", "q": "Q"}
    assert held.value.status == setpm.Status.INVALID_MARKS


def edited_copies(count):
    alphabet = Alphabet(is_constant)
    return [marked(alphabet, OTHER, f"{BODY} i = {n} ;") for n in range(count)]


def test_near_units_are_whole_and_neighbours_thin_them_out():
    documents = edited_copies(6)
    pairs = setpm.find_near_units(documents, 20, 0.8, 0)
    assert len(pairs) == 15
    assert {(*pair.a[1:], *pair.b[1:], pair.matched) for pair in pairs} == {(17, 44, 17, 44, 43)}
    assert 3 <= len(setpm.find_near_units(documents, 20, 0.8, 1)) <= 6
    assert len(setpm.find_near_units(documents, 20, 0.8, 0, archive=5)) == 5


@pytest.mark.parametrize("search", [setpm.find_near_clones, setpm.find_near_units])
def test_edited_copies_are_one_family(search):
    pairs = search(edited_copies(6), 20, 0.8)
    (family,) = setpm.families(reversed(pairs), 0.8)
    assert sorted([family[0].a, *(each.b for each in family)]) == [(n, 17, 44) for n in range(6)]
    assert all(len(each.renaming) == 9 for each in family)
    assert setpm.families(pairs, 1) == setpm.families([], 0.8) == []


def test_families_refuses_what_is_not_one_whole_result():
    documents = edited_copies(3)
    pairs, again = (setpm.find_near_units(documents, 20, 0.8) for _ in "ab")
    two_strings = [setpm.align(*documents[:2])]
    for wrong in pairs[1:], pairs[1:] + again[:1], pairs[:1] * 3, two_strings:
        with pytest.raises(ValueError, match="all the pairs of one search"):
            setpm.families(wrong, 0.8)
    with pytest.raises(ValueError, match="not a copy"):
        setpm.families(pickle.loads(pickle.dumps(pairs)), 0.8)


def test_a_forgotten_rename():
    alphabet = Alphabet(is_constant)
    sources = "rx = f ( rx ) ; g ( rx ) ;", "0 ; tx = f ( tx ) ; g ( rx ) ;"
    original, copy = (alphabet.string(source.split()) for source in sources)
    alignment = pickle.loads(pickle.dumps(setpm.align(original, copy)))
    name, expected = alphabet.encode("rx"), alphabet.encode("tx")
    assert alignment.forgotten_renames == (ForgottenRename(9, 11, 1, 2, name, expected),)


def test_evidence_and_passages_leave_out_boilerplate():
    given, shared = [*range(10)], [*range(20, 28)]
    texts = given, [*given, 40, 41, 42, *shared], shared + given
    documents = [SetString(text, first_parameter=50) for text in texts]
    owners = [setpm.BOILERPLATE, 5, 7]
    (pair,) = pickle.loads(pickle.dumps(setpm.find_similar(documents, 4, owners=owners)))
    a, b, _, _, _ = pair
    assert pair.evidence == Evidence(shared_a=8, shared_b=8, comparable_a=11, comparable_b=8)
    (passage,) = setpm.find_passages(documents, 4, a, b, owners=owners)
    assert (passage.a, passage.b, passage.is_optimal) == ((1, 13, 8), (2, 0, 8), True)


def test_an_archive_is_not_compared_with_itself():
    documents = [SetString(range(8), first_parameter=8)] * 3
    assert [pair[:2] for pair in setpm.find_similar(documents, 4, archive=2)] == [(0, 2), (1, 2)]
