"""
    Match(position, pattern)

An occurrence, starting at `position`, of the pattern with the index `pattern` in a
[`PatternSet`](@ref).
"""
struct Match
    position::Int64
    pattern::Int
end

# The matches that the C function `name` finds.
function findmatches(name::Symbol, arguments::Any...)::Vector{Match}
    return withresult(:setpm_matches_free) do matches::Ref{Pointer}
        check(call(name, arguments..., matches))
        starts = startsof(matches[])
        Match.(starts, arrayof(UInt32, :setpm_matches_patterns, matches[], length(starts)) .+ 1)
    end
end

"""
    PatternSet(patterns::AbstractVector{SetString}; seed=randomseed())

Patterns of any lengths, compiled to be found exactly, in one pass, by `findall` or a
[`Stream`](@ref). The seed keys hash tables and affects no result.
"""
mutable struct PatternSet <: Handle
    resource::Resource
    count::Int
    longest::Int

    function PatternSet(patterns::AbstractVector{SetString}; seed::Integer=randomseed())
        set = new(Resource(:setpm_patterns_free), length(patterns), mapreduce(length, max, patterns; init=0))
        return borrow(patterns) do pointers::Vector{Pointer}
            create(set, :setpm_patterns_new, pointers, Csize_t(length(pointers)), UInt64(seed))
        end
    end
end

Base.length(patterns::PatternSet)::Int = patterns.count

describe(patterns::PatternSet)::String = counted(length(patterns), "pattern")

"""
    findall(patterns::PatternSet, text::SetString) -> Vector{Match}

Every match of every pattern, in order of position and pattern.
"""
function Base.findall(patterns::PatternSet, text::SetString)::Vector{Match}
    return borrow((pointers::Pointer...) -> findmatches(:setpm_patterns_match, pointers...), patterns, text)
end
