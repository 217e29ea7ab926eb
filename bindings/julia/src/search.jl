const Seed = Union{Integer,Nothing}

# Calls the seeded or the exact form of a C function.
function search(seeded::Symbol, exact::Symbol, a::SetString, b::SetString, seed::Seed, out::Ref)::Cint
    return borrow(a, b) do first::Pointer, second::Pointer
        seed === nothing ? call(exact, first, second, out) : call(seeded, first, second, UInt64(seed), out)
    end
end

function startsof(matches::Pointer)::Vector{Int64}
    starts = arrayof(Int64, :setpm_matches_positions, matches, countof(:setpm_matches_count, matches))
    return starts .+= 1
end

"""
    ismatch(a::SetString, b::SetString; seed=nothing) -> Bool

Whether one renaming of the parameters turns `a` into `b`.

Without a `seed` the answer is exact. With one it comes from hashing, which never denies a match and,
if the seed is chosen independently of the strings, claims a false one with probability at most
`1/length(b)`.
"""
function ismatch(a::SetString, b::SetString; seed::Seed=nothing)::Bool
    equal = Ref{Bool}()
    check(search(:setpm_compare, :setpm_compare_exact, a, b, seed, equal))
    return equal[]
end

"""
    findall(pattern::SetString, text::SetString; seed=nothing) -> Vector{Int}

The start of every window of `text` that matches `pattern`, ascending, overlapping ones too.
`seed` chooses the engine, as for [`ismatch`](@ref).
"""
function Base.findall(pattern::SetString, text::SetString; seed::Seed=nothing)::Vector{Int}
    return withresult(:setpm_matches_free) do matches::Ref{Pointer}
        check(search(:setpm_match, :setpm_match_exact, pattern, text, seed, matches))
        startsof(matches[])
    end
end

"""
    findfirst(pattern::SetString, text::SetString; seed=nothing) -> Union{Int,Nothing}

The start of the first match, or `nothing`. The search stops there.
"""
function Base.findfirst(pattern::SetString, text::SetString; seed::Seed=nothing)::Union{Int,Nothing}
    start = Ref{UInt64}()
    status = search(:setpm_match_first, :setpm_match_first_exact, pattern, text, seed, start)
    return found(status) ? Int(start[]) + 1 : nothing
end

"""
    occursin(pattern::SetString, text::SetString; seed=nothing) -> Bool

Whether any window of `text` matches `pattern`.
"""
function Base.occursin(pattern::SetString, text::SetString; seed::Seed=nothing)::Bool
    return findfirst(pattern, text; seed=seed) !== nothing
end

"""
    count(pattern::SetString, text::SetString; seed=nothing) -> Int

The number of matches, overlapping ones too, without storing them.
"""
function Base.count(pattern::SetString, text::SetString; seed::Seed=nothing)::Int
    total = Ref{UInt64}()
    check(search(:setpm_match_count, :setpm_match_count_exact, pattern, text, seed, total))
    return total[]
end

"""
    fingerprints(text::SetString, window; seed) -> Vector{UInt64}

The hash of each window of `window` positions. Matching windows have equal ones, and a seed gives
the same values on every machine and in every release.
"""
function fingerprints(text::SetString, window::Integer; seed::Integer)::Vector{UInt64}
    values = Vector{UInt64}(undef, 1 <= window <= length(text) ? length(text) - window + 1 : 0)
    borrow(text) do pointer::Pointer
        check(call(:setpm_fingerprints, pointer, Csize_t(window), UInt64(seed), values, Csize_t(length(values))))
    end
    return values
end
