"""
    findfamilies(pairs::AbstractVector{Alignment}, documents, minsimilarity) -> Vector{Vector{Alignment}}

Gathers the pairs that [`findnearclones`](@ref) or [`findnearunits`](@ref) found in `documents`. The
alignments of a family have the same fragment `a`, its first, and each `b` is another member with at
least `minsimilarity` to it. The families that keep most come first.

Throws `ArgumentError` unless `pairs` is the whole result of one search, in any order. To leave
something out, filter the families.
"""
function findfamilies(pairs::AbstractVector{Alignment}, documents::AbstractVector{SetString},
                      minsimilarity::Real)::Vector{Vector{Alignment}}
    families = Vector{Alignment}[]
    isempty(pairs) && return families
    iswholeresult(pairs) || throw(ArgumentError("the alignments are not the whole result of one search"))
    members = borrow(Handle[first(pairs).source; documents]) do pointers::Vector{Pointer}
        findalignments() do out::Ref{Pointer}
            check(call(:setpm_alignments_families, pointers[1], pointers[2:end], Csize_t(length(pointers) - 1),
                       Float64(minsimilarity), out))
        end
    end
    for member in members
        (isempty(families) || first(last(families)).a != member.a) && push!(families, Alignment[])
        push!(last(families), member)
    end
    return families
end

function iswholeresult(pairs::AbstractVector{Alignment})::Bool
    source = first(pairs).source
    count = borrow(handle::Pointer -> countof(:setpm_alignments_count, handle), source)
    return length(pairs) == count && all(pair.source === source for pair in pairs) && allunique(pair.index for pair in pairs)
end
