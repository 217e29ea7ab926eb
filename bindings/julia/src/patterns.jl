"""
    Match(position, pattern)

An occurrence, starting at `position`, of the pattern with the index `pattern` in a
[`PatternSet`](@ref).
"""
struct Match
    position::Int64
    pattern::Int
end

function takematches(pointer::Pointer)::Vector{Match}
    return consume(pointer, :setpm_matches_free) do matches::Pointer
        patterns = ccall(entry(:setpm_matches_patterns), Ptr{UInt32}, (Pointer,), matches)
        Match[Match(start, unsafe_load(patterns, i) + 1) for (i, start) in enumerate(startsof(matches))]
    end
end

"""
    PatternSet(patterns::AbstractVector{SetString}; seed=randomseed())

Patterns of any lengths, compiled to be found exactly, in one pass, by `findall` or a
[`Stream`](@ref). The seed keys hash tables and affects no result.
"""
mutable struct PatternSet <: Handle
    pointer::Pointer
    count::Int

    function PatternSet(patterns::AbstractVector{SetString}; seed::Integer=randomseed())
        out = Ref{Pointer}()
        check(withpointers(patterns) do pointers::Vector{Pointer}
            ccall(entry(:setpm_patterns_new), Cint, (Ptr{Pointer}, Csize_t, UInt64, Ref{Pointer}),
                  pointers, length(pointers), seed, out)
        end)
        return own(new(out[], length(patterns)), :setpm_patterns_free)
    end
end

Base.length(patterns::PatternSet)::Int = patterns.count

function Base.show(io::IO, patterns::PatternSet)::Nothing
    return print(io, "PatternSet(", counted(length(patterns), "pattern"), ")")
end

"""
    findall(patterns::PatternSet, text::SetString) -> Vector{Match}

Every match of every pattern, in order of position and pattern.
"""
function Base.findall(patterns::PatternSet, text::SetString)::Vector{Match}
    out = Ref{Pointer}()
    check(ccall(entry(:setpm_patterns_match), Cint, (Pointer, Pointer, Ref{Pointer}), patterns, text, out))
    return takematches(out[])
end
