"""What buckets tell each other. All that one sends another is a single row of arrays."""

from typing import Any

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from ._arrays import Ints, runs


def mail_schema(**types: str) -> str:
    """The schema of mail with these fields. `bucket` is where a row goes."""
    return ", ".join(["bucket int", *(f"{name} array<{kind}>" for name, kind in types.items())])


def post(destinations: Ints, **fields: NDArray[Any]) -> pa.Table:
    """Packs the items of the fields into one row for each destination."""
    order = np.argsort(destinations, kind="stable")
    starts, _ = runs(destinations[order])
    offsets = pa.array(np.append(starts, len(order)), pa.int32())
    lists = {
        name: pa.ListArray.from_arrays(offsets, field[order]) for name, field in fields.items()
    }
    return pa.table({"bucket": destinations[order[starts]], **lists})


def read(mail: pa.Table, *names: str) -> list[Ints]:
    """The named fields, sorted by the first, then by the second, and so on.

    Rows arrive in any order, and a task that is run again must give what it gave before. The field
    `sender` is the bucket that each item came from.
    """
    fields = [_field(mail, name).astype(np.int64) for name in names]
    order = np.lexsort(fields[::-1])
    return [field[order] for field in fields]


def _field(mail: pa.Table, name: str) -> NDArray[Any]:
    if name == "sender":
        lengths = mail["key"].combine_chunks().value_lengths()
        return np.repeat(mail["sender"].to_numpy(), lengths.to_numpy())
    return np.asarray(mail[name].combine_chunks().flatten())
