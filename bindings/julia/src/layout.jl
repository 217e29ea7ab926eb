# A sequence of sets as the C functions take it. No offsets means one symbol at each position.
struct Layout
    symbols::Vector{UInt32}
    offsets::Union{Vector{Csize_t},Nothing}
end

Layout(symbols::AbstractVector{<:Integer}) = Layout(convert(Vector{UInt32}, symbols), nothing)

function Layout(sets::AbstractVector)
    symbols, offsets = UInt32[], Csize_t[0]
    for set in sets
        for symbol in set
            push!(symbols, symbol)
        end
        push!(offsets, length(symbols))
    end
    return Layout(symbols, offsets)
end

function flatlayout(symbols::AbstractVector{<:Integer}, starts::AbstractVector{<:Integer})::Layout
    isempty(starts) && throw(ArgumentError("there must be one more start than positions"))
    offsets = Csize_t[zerobased(start) for start in starts]
    return Layout(convert(Vector{UInt32}, symbols), offsets)
end

function zerobased(index::Integer)::Csize_t
    index >= 1 || throw(ArgumentError("indices count from 1, and got $index"))
    return index - 1
end

onebased(start::Csize_t, length::Csize_t)::UnitRange{Int} = Int(start)+1:Int(start + length)

Base.length(layout::Layout)::Int = layout.offsets === nothing ? length(layout.symbols) : length(layout.offsets) - 1

# The arguments symbols, symbol_count, offsets and length.
function arguments(layout::Layout)::Tuple
    return layout.symbols, Csize_t(length(layout.symbols)), something(layout.offsets, C_NULL), Csize_t(length(layout))
end
