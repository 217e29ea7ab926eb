"""Exact clones, similar documents and saved indexes on Apache Spark, for very large corpora.

Needs `setpm[spark]` on the driver and on every executor. docs/plugins/spark.md is the manual.
"""

try:
    import pyarrow as _pyarrow  # noqa: F401
    import pyspark as _pyspark  # noqa: F401
except ModuleNotFoundError as error:
    raise ModuleNotFoundError(
        f"setpm.spark needs {error.name}: install setpm[spark]", name=error.name
    ) from error

from ._alphabet import FIRST_PARAMETER, constant, encode, encode_sets, encode_spellings
from ._clones import find_clones
from ._index import open_index, write_index
from ._similar import find_similar

__all__ = [
    "FIRST_PARAMETER",
    "constant",
    "encode",
    "encode_sets",
    "encode_spellings",
    "find_clones",
    "find_similar",
    "open_index",
    "write_index",
]
