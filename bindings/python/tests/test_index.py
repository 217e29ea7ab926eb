"""What the package adds to the saved index: paths, closing, errors and alphabets."""

import errno
import os
import pickle
import signal
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest

import setpm
from setpm import TEXT_NUMBERS, Alphabet, Index, IndexWriter, SetString, Status, text_number
from setpm._errors import check
from setpm._files import using

TEXT = SetString([1, 2, 1, 3])


def write(path, *names, document=TEXT):
    with IndexWriter(path, document.first_parameter) as writer:
        for name in names:
            writer.add(name, document)
    return path


@pytest.fixture
def layer(tmp_path):
    return write(tmp_path / "layer", "a")


def test_paths_names_and_data_come_in_any_form(tmp_path):
    path = tmp_path / "größe"
    with IndexWriter(os.fsencode(path), 0) as writer:
        writer.add(Path("a.c"), TEXT, np.array([1, 2], "<u2"))
        writer.add(b"\xff", TEXT, bytearray(b"\0"))
        writer.add("é", TEXT)
        with pytest.raises(TypeError, match="data must be like bytes, not str"):
            writer.add("text", TEXT, "text")
    for layers in path, str(path), os.fsencode(path), [path], iter([str(path)]):
        index = Index(layers)
        assert [index.name(number) for number in range(len(index))] == ["a.c", "é", "\udcff"]
    assert [index.data(number) for number in range(3)] == [b"\1\0\2\0", b"", b"\0"]
    assert (index.number("\udcff"), index.number("b")) == (2, None)
    for number in -1, 3:
        with pytest.raises(IndexError, match=f"no document {number} among 3"):
            index.string(number)
    with pytest.raises(TypeError, match="no order"):
        Index({path})


def test_only_a_block_that_ends_well_writes(layer):
    def replace(then):
        with IndexWriter(layer, 0) as writer:
            writer.add("b", TEXT)
            then(writer)
        return Index(layer).name(0)

    with pytest.raises(ZeroDivisionError):
        replace(lambda _: 1 / 0)
    assert replace(IndexWriter.close) == "a"
    assert replace(IndexWriter.finish) == "b"
    assert list(layer.parent.iterdir()) == [layer]


def test_a_finished_or_closed_object_says_so(layer):
    with Index(layer) as index, IndexWriter(layer, 0) as writer:
        (copy,) = index.find(TEXT, 4)
        (read,) = pickle.loads(pickle.dumps(index.find(TEXT, 4)))
        writer.finish()
        with pytest.raises(setpm.InputError, match="already finished"):
            writer.remove("a")
    assert read.renaming == {1: 1, 2: 2, 3: 3}
    assert repr(index) == "<Index, closed>"
    uses = index.check, writer.finish, lambda: index.find(TEXT, 4), lambda: copy.renaming
    for use in *uses, lambda: IndexWriter(layer, 0).add_index(index):
        with pytest.raises(ValueError, match="is closed"):
            use()


@pytest.mark.skipif(not os.path.isdir("/proc/self/fd"), reason="needs /proc")
def test_closing_during_a_search_waits_for_it_to_release_the_file(layer):
    def is_open():
        return layer in [path.resolve() for path in Path("/proc/self/fd").iterdir()]

    def close(done, total):
        index.close()
        held.append(is_open())

    index, held = Index(layer), []
    with ThreadPoolExecutor(1) as pool:
        found = index.find(TEXT, 4, progress=lambda *at: pool.submit(close, *at).result())
    assert (len(found), set(held), is_open()) == (1, {True}, False)


def test_threads_take_turns_at_a_writer(tmp_path):
    document = SetString(range(2000))
    with IndexWriter(tmp_path / "layer", 0) as writer, ThreadPoolExecutor(4) as pool:
        list(pool.map(lambda name: writer.add(name, document, name.encode()), map(str, range(200))))
    index = Index(tmp_path / "layer")
    assert [index.data(number).decode() for number in range(200)] == sorted(map(str, range(200)))


def test_ctrl_c_cancels_a_search(layer):
    def interrupt(done, total):
        calls.append(threading.current_thread())
        signal.raise_signal(signal.SIGINT)

    index, calls = Index(layer), []
    with pytest.raises(KeyboardInterrupt):
        index.find(TEXT, 4, progress=interrupt)
    assert calls == [threading.main_thread()]
    assert len(index.find(TEXT, 4)) == 1


def test_a_missing_file_is_named(layer):
    missing = layer.parent / "absent" / "layer"
    for call in lambda: Index([layer, missing, layer]), lambda: IndexWriter(missing, 0):
        with pytest.raises(FileNotFoundError) as raised:
            call()
        for error in raised.value, pickle.loads(pickle.dumps(raised.value)):
            assert isinstance(error, setpm.Error)
            assert (error.status, error.errno) == (Status.FILE_NOT_FOUND, errno.ENOENT)
            assert error.filename == str(missing)
            assert str(error) == f"{missing}: no such file or folder"


def test_a_forbidden_file_is_a_permission_error():
    # The superuser, who runs these tests in a container, is forbidden nothing.
    with pytest.raises(PermissionError, match="secret: permission denied"), using("secret"):
        check(Status.PERMISSION_DENIED)


def test_a_bad_layer_is_named(layer):
    long = SetString(np.random.default_rng(1).integers(0, 1000, 20_000))
    bad = write(layer.with_name("bad"), "b", document=long)
    whole = bad.read_bytes()
    flipped = bytearray(whole)
    flipped[len(whole) // 2] ^= 1
    faults = {
        Status.NOT_AN_INDEX: b"int main(void);" * 100,
        Status.INDEX_TRUNCATED: whole[:-1],
        Status.INDEX_DAMAGED: flipped,
    }
    for status, content in faults.items():
        bad.write_bytes(content)
        with pytest.raises(setpm.FileError) as raised:
            Index([layer, bad]).check()
        assert (raised.value.status, isinstance(raised.value, OSError)) == (status, True)
        named = f"{layer}, {bad}" if status is Status.INDEX_DAMAGED else str(bad)
        assert raised.value.filename == named


def test_a_nul_is_refused(layer):
    index, writer = Index(layer), IndexWriter(layer, 0)
    for call in Index, index.number, writer.remove, lambda path: IndexWriter(path, 0):
        with pytest.raises(ValueError, match="has a NUL"):
            call(f"{layer}\0")
    with pytest.raises(ValueError, match="has a NUL"):
        writer.add("a\0b", TEXT)


@pytest.mark.parametrize("constants", [["+", "é"], {"é", "+"}, lambda name: name in "+é"])
def test_an_alphabet_for_an_index_numbers_as_every_language_does(tmp_path, constants):
    alphabet = Alphabet.for_index(constants)
    named = alphabet.string(["x", "é", ["y", "+"], "x"])
    x, y = TEXT_NUMBERS, TEXT_NUMBERS + 1
    numbered = SetString(
        [x, text_number("é".encode()), [y, text_number("+")], x],
        first_parameter=TEXT_NUMBERS,
        spellings=[text_number("x"), text_number("y")],
    )
    first = write(tmp_path / "named", "a", document=named)
    assert first.read_bytes() == write(tmp_path / "numbered", "a", document=numbered).read_bytes()
    assert alphabet.parameter_names == ["x", "y"]
    assert (alphabet.name(text_number("+")), alphabet.name(y)) == ("+", "y")
    with pytest.raises(KeyError):
        alphabet.name(0)


def test_a_later_run_sees_a_forgotten_rename(tmp_path):
    def string(scope, source):
        alphabet = Alphabet.for_index("=;()", spelling=lambda name: name[1])
        return alphabet, alphabet.string((scope, it) if it.isalpha() else it for it in source)

    _, original = string("f", "r=(r);r=(r);r=(r);(r);")
    alphabet, copy = string("g", "t=(t);t=(t);t=(t);(r);")
    stored = Index(write(tmp_path / "layer", "a", document=original)).string(0)
    (place,) = setpm.align(copy, stored).forgotten_renames
    assert alphabet.decode({place.name: place.expected}) == {("g", "r"): ("g", "t")}


def test_a_name_with_no_text_is_refused_and_harms_no_later_string():
    with pytest.raises(TypeError, match="str or bytes, not int"):
        Alphabet.for_index([1])
    alphabet = Alphabet.for_index()
    with pytest.raises(TypeError, match="parameter 7 must be a str or bytes"):
        alphabet.string(["a", 7])
    assert len(pickle.loads(pickle.dumps(alphabet)).string(["a", "b"])) == 2
