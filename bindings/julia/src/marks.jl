"""
The marks that say what a position is to the searches of a corpus, such as `Mark.UNIT_START`. Join
several with `|`, and give them to [`SetString`](@ref). The first four alone give good results.

- `STATEMENT_START`, `STATEMENT_END`: a copy may start, or end, with this position.
- `UNIT_START`, `UNIT_END`: the first and last position of a unit, such as a function. Units do not nest.
- `IGNORED`: no copy holds this position or steps over it.
- `FILLER`: part of an import or the like. It does not count towards a copy's least length, and is cut
  off its ends.
- `LITERAL`: a number or a string. In a list it counts as a spelling.
- `LIST`: data and not logic, such as a table or an enum.
- `BLOCK_START`, `BLOCK_END`: opens and closes a block. A long enough copy loses the few statements by
  which it reaches into a block at either end.
"""
module Mark

const STATEMENT_START = 0x0001
const STATEMENT_END = 0x0002
const UNIT_START = 0x0004
const UNIT_END = 0x0008
const IGNORED = 0x0010
const FILLER = 0x0020
const LITERAL = 0x0040
const LIST = 0x0080
const BLOCK_START = 0x0100
const BLOCK_END = 0x0200

end

const MaybeIntegers = Union{AbstractVector{<:Integer},Nothing}

# The arguments marks, spellings and spelling_count of setpm_string_new_marked.
function markarguments(positions::Int, marks::MaybeIntegers, spellings::MaybeIntegers)::Tuple
    marks === nothing || length(marks) == positions ||
        throw(DimensionMismatch("got $(counted(length(marks), "mark")) for $(counted(positions, "position"))"))
    bits = marks === nothing ? C_NULL : convert(Vector{UInt16}, marks)
    spellings === nothing && return bits, C_NULL, Csize_t(0)
    return bits, convert(Vector{UInt32}, spellings), Csize_t(length(spellings))
end
