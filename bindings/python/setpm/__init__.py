"""Set parameterized matching: find a sequence of sets in another, under one renaming.

>>> find_all(SetString([1, {1, 2}, 2]), SetString([7, {7, 8}, 8, {8, 9}, 9]))
[0, 2]

Positions, patterns and documents count from 0. Every call into the library releases the GIL.
"""

from ._alignment import Alignment, ForgottenRename, Piece
from ._alphabet import Alphabet
from ._clones import Fragment, find_clones, renaming_between
from ._corpus import Options
from ._errors import (
    Error,
    FileError,
    ForbiddenFileError,
    InputError,
    MissingFileError,
    OutOfMemoryError,
    Status,
)
from ._files import TEXT_NUMBERS, text_number
from ._index import INDEX_FAST_LENGTH, INDEX_MAX_PLACES, Index
from ._index_writer import IndexWriter
from ._library import (
    BOILERPLATE,
    MAX_ALL_PAIRS_DOCUMENTS,
    MAX_SIZE,
    MAX_TOTAL_SIZE,
    VERSION,
    cpu_path,
    random_seed,
)
from ._marks import Mark
from ._near import align, families, find_near, find_near_clones, find_near_units
from ._patterns import Match, PatternSet, Stream
from ._search import compare, count, find_all, find_first, fingerprints, renaming
from ._similar import Evidence, Similarity, find_passages, find_similar
from ._string import SetString

__version__ = VERSION

__all__ = [
    "BOILERPLATE",
    "INDEX_FAST_LENGTH",
    "INDEX_MAX_PLACES",
    "MAX_ALL_PAIRS_DOCUMENTS",
    "MAX_SIZE",
    "MAX_TOTAL_SIZE",
    "TEXT_NUMBERS",
    "Alignment",
    "Alphabet",
    "Error",
    "Evidence",
    "FileError",
    "ForbiddenFileError",
    "ForgottenRename",
    "Fragment",
    "Index",
    "IndexWriter",
    "InputError",
    "Mark",
    "Match",
    "MissingFileError",
    "Options",
    "OutOfMemoryError",
    "PatternSet",
    "Piece",
    "SetString",
    "Similarity",
    "Status",
    "Stream",
    "align",
    "compare",
    "count",
    "cpu_path",
    "families",
    "find_all",
    "find_clones",
    "find_first",
    "find_near",
    "find_near_clones",
    "find_near_units",
    "find_passages",
    "find_similar",
    "fingerprints",
    "random_seed",
    "renaming",
    "renaming_between",
    "text_number",
]

# Tracebacks, help() and pickles should name the public module, which lasts.
for _name in __all__:
    if callable(globals()[_name]):
        globals()[_name].__module__ = __name__
