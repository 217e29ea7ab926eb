"""A saved index, of which each task writes a layer.

A hash of a document's name decides its layer, so no two layers have one name and their order does
not matter. A task that is run again writes the same file again, which appears whole or not at all.
"""

import os
from collections.abc import Iterable, Iterator
from functools import partial
from pathlib import Path

import pyarrow as pa
from pyspark import TaskContext
from pyspark.sql import Column, DataFrame
from pyspark.sql.types import BinaryType, StringType

import setpm

from ._corpus import checked, integers, symbols_depth
from ._documents import Documents
from ._runs import LIST, last_whole_run, new_run


def write_index(
    documents: DataFrame,
    folder: str | os.PathLike[str],
    layers: int,
    *,
    first_parameter: int,
    marks: str | None = None,
    spellings: str | None = None,
    data: str | None = None,
) -> None:
    """Saves the documents as an index in `folder`, in place of any that is there.

    `layers` tasks write a layer each. The driver and every executor must see the same `folder`
    under the same path. If the job fails, the earlier index stays.

    `documents` has a unique string `name`, and `symbols`, `marks` and `spellings` as for
    `find_clones`. `data` names a column of strings or bytes for `setpm.Index.data`.
    """
    first_parameter = checked("first_parameter", first_parameter, 0, 2**32 - 1)
    layers = checked("layers", layers, 1)
    rows = _columns(documents, marks, spellings, data).repartition(layers, "name")
    with new_run(_mounted(folder)) as run:
        write = partial(_write_layer, run, first_parameter)
        names = sorted(row.layer for row in rows.mapInArrow(write, "layer string").collect())
        # This fails unless the driver sees what the executors wrote.
        for name in names:
            setpm.Index(run / name).close()
        with (run / LIST).open("w") as file:
            file.writelines(f"{name}\n" for name in names)
            file.flush()
            os.fsync(file.fileno())


def open_index(folder: str | os.PathLike[str]) -> setpm.Index:
    """Opens the layers that `write_index` last finished in `folder`, as one index."""
    folder = _mounted(folder)
    while True:
        run = last_whole_run(folder)
        try:
            return setpm.Index(run / name for name in (run / LIST).read_text().split())
        except FileNotFoundError:
            # A later run may have just taken its place.
            if last_whole_run(folder) == run:
                raise


def _mounted(folder: str | os.PathLike[str]) -> Path:
    if "://" in os.fspath(folder):
        raise ValueError(f"an index needs the path of a mounted folder, not the URL {folder}")
    # Executors have another working directory.
    return Path(folder).absolute()


def _columns(
    documents: DataFrame, marks: str | None, spellings: str | None, data: str | None
) -> DataFrame:
    types = {field.name: field.dataType for field in documents.schema}
    if not isinstance(types.get("name"), StringType) or not symbols_depth(types.get("symbols")):
        raise TypeError(
            "documents need the columns name, a string, and symbols, an array of integers or of "
            f"arrays of them; these have {documents.schema.simpleString()}"
        )
    columns: dict[str, Column] = {"name": documents["name"], "symbols": documents["symbols"]}
    for name, column in ("marks", marks), ("spellings", spellings):
        if column is not None:
            columns[name] = integers(documents, name, column)
    if data is not None:
        if not isinstance(types.get(data), StringType | BinaryType):
            raise TypeError(f"data must be the name of a column of strings or bytes, not {data!r}")
        columns["data"] = documents[data].cast("binary")
    return documents.select([column.alias(name) for name, column in columns.items()])


def _write_layer(
    run: Path, first_parameter: int, batches: Iterable[pa.RecordBatch]
) -> Iterator[pa.RecordBatch]:
    if not run.is_dir():
        raise FileNotFoundError(
            f"an executor cannot see {run}: the driver and all executors must share the folder, "
            "and one job at a time may write to it"
        )
    task = TaskContext.get()
    assert task is not None
    layer = f"{task.partitionId():05}.layer"
    names: set[str] = set()
    with setpm.IndexWriter(run / layer, first_parameter) as writer:
        for batch in batches:
            for name, string, data in _rows(pa.table(batch), first_parameter):
                if name in names:
                    raise ValueError(f"two documents have the name {name!r}")
                names.add(name)
                writer.add(name, string, data)
    yield pa.record_batch({"layer": [layer]})


def _rows(table: pa.Table, first_parameter: int) -> Iterator[tuple[str, setpm.SetString, bytes]]:
    for column in table.column_names:
        if table[column].null_count:
            raise ValueError(f"{column} is null in one of the documents")
    documents = Documents(table, first_parameter)
    for row, name in enumerate(table["name"].to_pylist()):
        if "marks" in table.column_names and len(table["marks"][row]) != len(table["symbols"][row]):
            raise ValueError(f"there is not one mark a position in {name!r}")
        data = table["data"][row].as_py() if "data" in table.column_names else b""
        yield name, documents.string(row), data
