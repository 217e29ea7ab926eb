"""Cutting the stretches that a bucket borrows out of their documents, marks and all."""

import numpy as np
import pyarrow as pa
from pyspark.sql import DataFrame
from pyspark.sql import functions as sql

from setpm import Mark

from ._arrays import Ints
from ._documents import open_lists

_STATEMENT = Mark.STATEMENT_START | Mark.STATEMENT_END
_UNIT = Mark.UNIT_START | Mark.UNIT_END


def cut_out(wanted: DataFrame) -> DataFrame:
    """Cuts each document to the `length` positions from `start`, for the bucket that asked."""
    if "marks" not in wanted.columns:
        stretches = wanted.withColumn("symbols", sql.expr("slice(symbols, start + 1, length)"))
    else:
        # A position more on either side, for `fenced`.
        first = "greatest(start - 1, 0)"
        length = f"least(start + length + 1L, size(marks)) - {first}"
        columns = {
            "start": first,
            "symbols": f"slice(symbols, {first} + 1, int({length}))",
            "marks": f"slice(marks, {first} + 1, int({length}))",
            "goes_on": "start + length + 1L < size(marks)",
            "has_statements": f"exists(marks, mark -> mark & {_STATEMENT.value} != 0)",
        }
        stretches = wanted.withColumns({name: sql.expr(text) for name, text in columns.items()})
    return stretches.drop("length").withColumnRenamed("sender", "bucket")


def fenced(stretches: pa.Table) -> pa.Table:
    """Makes the marks of each stretch mean what they do in its document.

    The position next to a cut becomes a fence. It is ignored, opens or closes the unit that the cut
    goes through, and has a statement mark if the document has any.
    """
    if "marks" not in stretches.column_names:
        return stretches
    bounds, items = open_lists(stretches["marks"].combine_chunks(), "marks")
    all_marks = items.to_numpy().astype(np.int64)
    facts = stretches.select(["start", "goes_on", "has_statements"]).to_pylist()
    for row, fact in enumerate(facts):
        fence = Mark.IGNORED | (_STATEMENT if fact["has_statements"] else 0)
        _fence(all_marks[bounds[row] : bounds[row + 1]], fence, fact["start"] > 0, fact["goes_on"])
    marks = pa.ListArray.from_arrays(pa.array(bounds, pa.int32()), all_marks)
    return stretches.set_column(stretches.column_names.index("marks"), "marks", marks)


def _fence(marks: Ints, fence: int, before: bool, after: bool) -> None:
    inside = marks[before : len(marks) - after] & _UNIT.value
    units = inside[inside != 0].tolist()
    if before:
        marks[0] = fence | (Mark.UNIT_START if units[:1] == [Mark.UNIT_END] else 0)
    if after:
        marks[-1] = fence | (Mark.UNIT_END if units[-1:] == [Mark.UNIT_START] else 0)
