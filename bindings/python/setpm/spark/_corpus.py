"""The driver's view of a corpus: its checks, its buckets, and steps that run on each of them.

Documents are dealt into buckets by a hash of their ids, and fingerprints by their values. A task
holds one bucket at a time, so the bucket's size sets its memory, whatever the corpus's.
"""

import operator
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Final

import numpy as np
import pyarrow as pa
from pyspark.sql import Column, DataFrame, GroupedData
from pyspark.sql import functions as sql
from pyspark.sql.pandas.types import to_arrow_schema
from pyspark.sql.types import ArrayType, DataType, IntegralType, StructType

from ._arrays import Ints, changes, runs
from ._documents import LEFT_OUT, Documents
from ._mail import mail_schema, post, read

BUCKET_SIZE: Final = 1 << 21
COUNTS: Final = mail_schema(key="long", count="int")
# A document takes about as much memory as this many symbols, however short it is.
_DOCUMENT_COST: Final = 200
# The driver keeps track of a block for each pair of tasks on the two sides of a shuffle.
_MOST_TASKS: Final = 1 << 14


@dataclass(frozen=True)
class Search:
    """All that a task is told of the search."""

    first_parameter: int
    window: int
    seed: int
    buckets: int
    documents: int
    """How many have a window that counts."""
    skip_renamed_lists: bool = False

    def home(self, keys: Ints) -> Ints:
        """The bucket that gathers what is said of each fingerprint."""
        return keys % self.buckets


class Corpus:
    """A DataFrame of documents, checked and dealt into buckets."""

    def __init__(
        self,
        documents: DataFrame,
        first_parameter: int,
        window: int,
        seed: int,
        bucket_size: int,
        marks: str | None,
        spellings: str | None = None,
        skip_renamed_lists: bool = False,
    ) -> None:
        first_parameter = checked("first_parameter", first_parameter, 0, 2**32 - 1)
        seed = checked("seed", seed, 0, 2**64 - 1)
        bucket_size = checked("bucket_size", bucket_size, 1, 2**28)
        of_sets = _check_schema(documents.schema)
        columns = {"id": sql.col("id").cast("long"), "symbols": sql.col("symbols")}
        for name, column in ("marks", marks), ("spellings", spellings):
            if column is not None:
                columns[name] = integers(documents, name, column)
        self._rows = documents.select([column.alias(name) for name, column in columns.items()])

        length = sql.size("symbols")
        size = length + sql.size(sql.flatten("symbols")) if of_sets else length
        faults = {"id or symbols is null": "id is null or symbols is null"}
        if marks is not None:
            faults["there is not one mark a position"] = "not size(marks) <=> size(symbols)"
        if spellings is not None:
            faults["spellings is null"] = "spellings is null"
        total, long_enough, *counts = self._rows.agg(
            sql.sum(size.cast("long") + _DOCUMENT_COST),
            sql.count_if(_has_window(window, marks is not None)),
            *(sql.count_if(sql.expr(condition)) for condition in faults.values()),
        ).collect()[0]
        for fault, count in zip(faults, counts, strict=True):
            if count:
                raise ValueError(f"{fault} in {count} of the documents")
        buckets = -(-(total or 1) // bucket_size)
        self.search = Search(
            first_parameter, window, seed, buckets, long_enough, bool(skip_renamed_lists)
        )
        self._tasks = min(buckets, _MOST_TASKS)
        self._buckets = self._by_bucket(self.with_bucket(self._rows, "id"))

    def spread(self, rows: DataFrame, *columns: str) -> DataFrame:
        """Shuffles by the columns, into a task for each bucket if Spark would make fewer.

        Every grouping and join starts with this. The session's setting is not ours to change, and
        is read only when the lazy result is.
        """
        setting = rows.sparkSession.conf.get("spark.sql.shuffle.partitions") or ""
        if setting.isdigit() and int(setting) < self._tasks:
            return rows.repartition(self._tasks, *columns)
        return rows.repartition(*columns)

    def _by_bucket(self, rows: DataFrame) -> GroupedData:
        return self.spread(rows, "bucket").groupBy("bucket")

    def with_bucket(self, rows: DataFrame, id_column: str) -> DataFrame:
        """Adds `bucket`: where the document in `id_column` is."""
        bucket = sql.pmod(sql.xxhash64(id_column), sql.lit(self.search.buckets))
        return rows.withColumn("bucket", bucket.cast("int"))

    def with_symbols(self, rows: DataFrame) -> DataFrame:
        """Adds the `symbols` of the document `id`, and its marks and spellings if it has them."""
        # Spark might choose to broadcast one side, which would pass through the driver.
        return self.spread(rows, "id").join(self.spread(self._rows, "id").hint("merge"), "id")

    def on_documents(
        self, step: Callable[[Search, Documents, pa.Table], pa.Table], mail: DataFrame, schema: str
    ) -> DataFrame:
        """Runs `step` on each bucket's documents, in order of id, and the rows addressed to it."""
        search, output = self.search, _Output(schema)

        def run(key: Any, documents: pa.Table, rows: pa.Table) -> pa.Table:
            return output.signed(key, step(search, _open_bucket(search, documents), rows))

        return self._buckets.cogroup(self._by_bucket(mail)).applyInArrow(run, output.schema)

    def on_mail(
        self, step: Callable[[Search, pa.Table], pa.Table], mail: DataFrame, schema: str
    ) -> DataFrame:
        """Runs `step` on the rows addressed to each bucket."""
        search, output = self.search, _Output(schema)

        def run(key: Any, rows: pa.Table) -> pa.Table:
            return output.signed(key, step(search, rows))

        return self._by_bucket(mail).applyInArrow(run, output.schema)

    def tally(self, keys_of: Callable[[Search, Documents], Ints]) -> DataFrame:
        """Mail that tells each bucket which of its keys others have too, and their total counts.

        A bucket sends each key once, so a key that every document has is no hotter than one that
        every bucket has.
        """
        search, output = self.search, _Output(COUNTS)

        def run(key: Any, documents: pa.Table) -> pa.Table:
            keys = np.sort(keys_of(search, _open_bucket(search, documents)))
            starts, counts = runs(keys)
            keys = keys[starts]
            return output.signed(key, post(search.home(keys), key=keys, count=counts))

        return self.on_mail(_add_up, self._buckets.applyInArrow(run, output.schema), COUNTS)


def checked(name: str, value: int, least: int, most: int = 2**31 - 1) -> int:
    """Refuses a bad argument on the driver, where it would otherwise fail every task."""
    try:
        value = operator.index(value)
    except TypeError:
        raise TypeError(f"{name} must be an integer, not {value!r}") from None
    if not least <= value <= most:
        raise ValueError(f"{name} must be from {least} to {most}, not {value}")
    return value


class _Output:
    """Gives what a step returns the types of its schema, and the column `sender`."""

    def __init__(self, schema: str) -> None:
        self.schema = f"{schema}, sender int"
        struct = DataType.fromDDL(self.schema)
        assert isinstance(struct, StructType)
        self._arrow_schema = to_arrow_schema(struct)

    def signed(self, key: tuple[pa.Scalar], table: pa.Table) -> pa.Table:
        sender = pa.repeat(key[0], len(table))
        return table.append_column("sender", sender).cast(self._arrow_schema)


def _check_schema(schema: StructType) -> bool:
    """Whether the positions are sets."""
    types = {field.name: field.dataType for field in schema}
    depth = symbols_depth(types.get("symbols"))
    if not isinstance(types.get("id"), IntegralType) or not depth:
        raise TypeError(
            "documents need the columns id, an integer, and symbols, an array of integers or of "
            f"arrays of them; these have {schema.simpleString()}"
        )
    return depth == 2


def symbols_depth(kind: DataType | None) -> int | None:
    """1 for a column of tokens, 2 for one of sets, and None for any other."""
    depth = 0
    while isinstance(kind, ArrayType):
        kind, depth = kind.elementType, depth + 1
    return depth if isinstance(kind, IntegralType) and depth in (1, 2) else None


def integers(documents: DataFrame, name: str, column: str) -> Column:
    kind = {field.name: field.dataType for field in documents.schema}.get(column)
    if not (isinstance(kind, ArrayType) and isinstance(kind.elementType, IntegralType)):
        raise TypeError(
            f"{name} must be the name of a column of arrays of integers, not {column!r}"
        )
    return documents[column]


def _has_window(window: int, is_marked: bool) -> Column:
    if not is_marked:
        return sql.size("symbols") >= window
    longest = f"if(run < {window}, if(mark & {LEFT_OUT.value} = 0, run + 1, 0), run)"
    return sql.expr(f"aggregate(marks, 0, (run, mark) -> {longest}) = {window}")


def _open_bucket(search: Search, table: pa.Table) -> Documents:
    columns = [name for name in table.column_names if name != "bucket"]
    documents = Documents(table.select(columns).sort_by("id"), search.first_parameter)
    repeated = documents.ids[~changes(documents.ids)]
    if len(repeated):
        raise ValueError(f"two documents have the id {repeated[0]}")
    return documents


def _add_up(_search: Search, mail: pa.Table) -> pa.Table:
    keys, senders, counts = read(mail, "key", "sender", "count")
    starts, buckets = runs(keys)
    totals = np.repeat(np.add.reduceat(counts, starts), buckets)
    shared = np.repeat(buckets > 1, buckets)
    return post(senders[shared], key=keys[shared], count=totals[shared])
