"""Executors write a layer each, and only a run that ends well becomes the index."""

from pathlib import Path

import pyarrow as pa
import pytest
from corpora import FIRST_PARAMETER, make_corpus
from pyspark import TaskContext
from pyspark.errors import PythonException

import setpm
from setpm.spark import _index, open_index, write_index

SCHEMA = "name string, symbols array<int>"
CORPUS = {f"{id}.c": text for id, text in make_corpus(1, 30).items()}


def write(spark, corpus, folder, layers):
    documents = spark.createDataFrame(list(corpus.items()), SCHEMA)
    write_index(documents, folder, layers, first_parameter=FIRST_PARAMETER)


def names(folder):
    with open_index(folder) as index:
        return [index.name(number) for number in range(len(index))]


def write_on_one_machine(path, rows):
    with setpm.IndexWriter(path, FIRST_PARAMETER) as writer:
        for name, text, marks, spellings, data in rows:
            keywords = {"first_parameter": FIRST_PARAMETER, "marks": marks, "spellings": spellings}
            writer.add(name, setpm.SetString(text, **keywords), data.encode())
    return path


@pytest.mark.parametrize("sets", [False, True])
def test_the_layers_are_the_index_that_one_machine_writes(spark, tmp_path, sets):
    rows = [
        (f"é/{id}", text, [at % 4 for at in range(len(text))], list(range(id % 9, 40)), f"of {id}")
        for id, text in make_corpus(2, 30, sets).items()
    ]
    symbols = "array<array<int>>" if sets else "array<int>"
    schema = f"name string, symbols {symbols}, m array<int>, s array<long>, d string"
    columns = {"marks": "m", "spellings": "s", "data": "d"}
    folder = tmp_path / "index"
    documents = spark.createDataFrame(rows, schema)
    write_index(documents, folder, 3, first_parameter=FIRST_PARAMETER, **columns)

    sizes = [len(setpm.Index(layer)) for layer in folder.glob("*/*.layer")]
    assert (len(sizes), sum(sizes)) == (3, len(rows))
    alone = write_on_one_machine(tmp_path / "alone", rows)
    query = setpm.SetString(rows[0][1] + rows[1][1], first_parameter=FIRST_PARAMETER)
    with open_index(folder) as index:
        assert index.find(query, 20) == setpm.Index(alone).find(query, 20) != []
        with setpm.IndexWriter(tmp_path / "merged", FIRST_PARAMETER) as writer:
            writer.add_index(index)
    assert (tmp_path / "merged").read_bytes() == alone.read_bytes()


def test_a_task_may_fail_after_it_has_written_its_layer(spark, tmp_path, monkeypatch):
    def fail_once(*arguments):
        # An executor has the module as it was before the patch.
        yield from _index._write_layer(*arguments)
        task = TaskContext.get()
        if task.attemptNumber() == 0:
            (tmp_path / f"{task.partitionId()}.failed").touch()
            raise OSError("the first attempt")

    monkeypatch.setattr(_index, "_write_layer", fail_once)
    write(spark, CORPUS, tmp_path, 2)
    assert len(list(tmp_path.glob("*.failed"))) == 2
    assert names(tmp_path) == sorted(CORPUS)


def test_a_rerun_replaces_the_index_and_a_failed_one_leaves_it(spark, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    folder = Path("index")
    write(spark, CORPUS, folder, 3)
    (folder / "notes.txt").touch()
    (first,) = folder.glob("setpm-run-*")
    killed = folder / f"setpm-run-00000002-{'f' * 32}.partial"
    killed.mkdir()

    twice = spark.createDataFrame([("a", [1]), ("b", [2]), ("a", [3])], SCHEMA)
    with pytest.raises(PythonException, match="two documents have the name 'a'"):
        write_index(twice, folder, 1, first_parameter=FIRST_PARAMETER)
    assert names(folder) == sorted(CORPUS)
    assert set(folder.iterdir()) == {first, killed, folder / "notes.txt"}

    write(spark, {"only": [1, 2]}, folder, 2)
    assert names(folder) == ["only"]
    (second,) = folder.glob("setpm-run-*")
    assert set(folder.iterdir()) == {second, folder / "notes.txt"}

    # A reader finds the first run, which the second then takes away.
    answers = [second, second, first]
    with monkeypatch.context() as patch:
        patch.setattr(_index, "last_whole_run", lambda _: answers.pop())
        assert names(folder) == ["only"]

    next(second.glob("*.layer")).unlink()
    with pytest.raises(FileNotFoundError, match=r"\.layer"):
        open_index(folder)


def test_a_folder_that_is_not_shared_is_explained(tmp_path):
    with pytest.raises(FileNotFoundError, match="must share the folder"):
        list(_index._write_layer(tmp_path / "elsewhere", 0, []))
    with pytest.raises(FileNotFoundError, match="no index"):
        open_index(tmp_path)


@pytest.mark.parametrize(
    ("columns", "message"),
    [
        ({"name": ["a", None]}, "name is null"),
        ({"symbols": [[1], None]}, "symbols is null"),
        ({"data": [b"", None]}, "data is null"),
        ({"marks": [[], [0, 0]]}, "not one mark a position in 'a'"),
    ],
)
def test_a_bad_row_is_refused(columns, message):
    table = pa.table({"name": ["a", "b"], "symbols": [[1], [2]]} | columns)
    with pytest.raises(ValueError, match=message):
        list(_index._rows(table, 0))


def test_bad_arguments_are_refused_on_the_driver(spark, tmp_path):
    documents = spark.createDataFrame([], SCHEMA)
    with pytest.raises(TypeError, match="columns name, a string"):
        write_index(documents.drop("name"), tmp_path, 1, first_parameter=0)
    with pytest.raises(TypeError, match="data must be"):
        write_index(documents, tmp_path, 1, first_parameter=0, data="symbols")
    with pytest.raises(ValueError, match="layers must be"):
        write_index(documents, tmp_path, 0, first_parameter=0)
    with pytest.raises(ValueError, match="mounted folder"):
        open_index(tmp_path.as_uri())
    assert not list(tmp_path.iterdir())
    write_index(documents, tmp_path, 2, first_parameter=0)
    assert names(tmp_path) == []
