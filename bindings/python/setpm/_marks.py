"""What a host tells of each position."""

from enum import IntFlag


class Mark(IntFlag):
    """The `SETPM_MARK_` values. A position has any number of them, joined by `|`, or 0."""

    #: A copy may start with this position. In a string with no statement marks, any will do.
    STATEMENT_START = 1
    #: A copy may end with this position. Starts and ends need not pair up.
    STATEMENT_END = 2
    #: The first position of a unit, such as a function. Units do not nest.
    UNIT_START = 4
    #: The last position of a unit.
    UNIT_END = 8
    #: No copy holds this position or steps over it.
    IGNORED = 16
    #: Part of an import or the like: it adds nothing to a copy's length, and is cut off its ends.
    FILLER = 32
    #: A number or a string. In a list it counts as a spelling.
    LITERAL = 64
    #: Data and not logic: part of a table, an enum or an accessor.
    LIST = 128
    #: Opens a block, as `{` does.
    BLOCK_START = 256
    #: Closes a block.
    BLOCK_END = 512
