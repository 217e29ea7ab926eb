"""
    SetString(sets; firstparameter=0, marks=nothing, spellings=nothing)
    SetString(symbols, starts; firstparameter=0, marks=nothing, spellings=nothing)

A sequence of sets of symbols, which are integers from 0 to `typemax(UInt32)`. Those below
`firstparameter` are constants, which match only themselves, and the others are parameters. All
strings in one call must have the same `firstparameter`.

Each item of the vector `sets` is a set, a vector, a tuple or one symbol. In the second form,
position `i` is `symbols[starts[i]:starts[i+1]-1]`, as with the `colptr` of a sparse matrix.

`marks` has a [`Mark`](@ref), several or 0 for each position. Clones and near clones are then whole
statements. `spellings[i]` stands for the text of the `i`th parameter, `firstparameter + i - 1`, and
is equal for parameters that are spelt alike, in any string. Without it, equal symbols are spelt alike.

A string never changes and keeps none of its input. The garbage collector frees it, and `finalize`
does so at once.

```julia
SetString([Set([1, 2]), Set{Int}(), Set([2])])
SetString([1, 2, 1])
```
"""
mutable struct SetString <: Handle
    resource::Resource

    SetString(resource::Resource) = new(resource)

    function SetString(layout::Layout, firstparameter::Integer, marks::MaybeIntegers, spellings::MaybeIntegers)
        string, plain = new(Resource(:setpm_string_free)), (arguments(layout)..., UInt32(firstparameter))
        marks === nothing && spellings === nothing && return create(string, :setpm_string_new, plain...)
        return create(string, :setpm_string_new_marked, plain..., markarguments(length(layout), marks, spellings)...)
    end
end

function SetString(sets::AbstractVector; firstparameter::Integer=0, marks::MaybeIntegers=nothing,
                   spellings::MaybeIntegers=nothing)
    return SetString(Layout(sets), firstparameter, marks, spellings)
end

function SetString(symbols::AbstractVector{<:Integer}, starts::AbstractVector{<:Integer};
                   firstparameter::Integer=0, marks::MaybeIntegers=nothing, spellings::MaybeIntegers=nothing)
    return SetString(flatlayout(symbols, starts), firstparameter, marks, spellings)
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
