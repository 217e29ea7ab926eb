"""
    SetString(sets; firstparameter=0)
    SetString(symbols, starts; firstparameter=0)

A sequence of sets of symbols, which are integers from 0 to `typemax(UInt32)`. Those below
`firstparameter` are constants, which match only themselves, and the others are parameters. All
strings in one call must have the same `firstparameter`.

Each item of the vector `sets` is a set, a vector, a tuple or one symbol. In the second form,
position `i` is `symbols[starts[i]:starts[i+1]-1]`, as with the `colptr` of a sparse matrix.

A string never changes and keeps none of its input. The garbage collector frees it, and `finalize`
does so at once.

```julia
SetString([Set([1, 2]), Set{Int}(), Set([2])])
SetString([1, 2, 1])
```
"""
mutable struct SetString <: Handle
    resource::Resource

    function SetString(layout::Layout, firstparameter::Integer)
        return create(new(Resource(:setpm_string_free)), :setpm_string_new, arguments(layout)..., UInt32(firstparameter))
    end
end

SetString(sets::AbstractVector; firstparameter::Integer=0) = SetString(Layout(sets), firstparameter)

function SetString(symbols::AbstractVector{<:Integer}, starts::AbstractVector{<:Integer};
                   firstparameter::Integer=0)
    return SetString(flatlayout(symbols, starts), firstparameter)
end

"""
    length(string::SetString) -> Int

The number of positions.
"""
Base.length(string::SetString)::Int = borrow(pointer::Pointer -> countof(:setpm_string_length, pointer), string)

Base.isempty(string::SetString)::Bool = length(string) == 0

"""
    symbolcount(string::SetString) -> Int

The number of symbols in all sets together, a repeat inside one set counting once.
"""
symbolcount(string::SetString)::Int = borrow(pointer::Pointer -> countof(:setpm_string_size, pointer), string)

describe(string::SetString)::String = counted(length(string), "position") * ", " * counted(symbolcount(string), "symbol")
