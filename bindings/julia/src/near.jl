"""
    Piece(a, b)

A run that an [`Alignment`](@ref) keeps: the range `a` of one string matches the range `b` of the other.
"""
struct Piece
    a::UnitRange{Int}
    b::UnitRange{Int}
end

Base.length(piece::Piece)::Int = length(piece.a)

# setpm_piece and setpm_alignment, which count from 0.
struct CPiece
    a::Csize_t
    b::Csize_t
    length::Csize_t
end

struct CAlignment
    a::CFragment
    b::CFragment
    matched::Csize_t
end

Piece(c::CPiece) = Piece(onebased(c.a, c.length), onebased(c.b, c.length))

# The library's result, which the alignments of one search share.
mutable struct Alignments <: Handle
    resource::Resource
end

describe(::Alignments)::String = ""

"""
    Alignment

The [`Fragment`](@ref)s `a` and `b`, and their `pieces`: the runs that match exactly, in order and
under one renaming. Those have `matched` positions in each fragment. See [`similarity`](@ref) and
[`renaming`](@ref).
"""
struct Alignment
    a::Fragment
    b::Fragment
    matched::Int
    pieces::Vector{Piece}
    source::Alignments
    index::Csize_t
end

Base.:(==)(x::Alignment, y::Alignment)::Bool = (x.a, x.b, x.pieces) == (y.a, y.b, y.pieces)
Base.hash(alignment::Alignment, seed::UInt)::UInt = hash((alignment.a, alignment.b, alignment.pieces), seed)
Base.broadcastable(alignment::Alignment)::Ref = Ref(alignment)

function Base.show(io::IO, alignment::Alignment)::Nothing
    kept = "$(alignment.matched) matched in $(counted(length(alignment.pieces), "piece"))"
    return print(io, "Alignment(", alignment.a, ", ", alignment.b, ", ", kept, ")")
end

"""
    similarity(alignment::Alignment) -> Float64

Twice the matched positions, over the two lengths. It is 1 for two empty fragments.
"""
function similarity(alignment::Alignment)::Float64
    lengths = Int64(length(alignment.a)) + length(alignment.b)
    return lengths == 0 ? 1.0 : 2.0 * alignment.matched / lengths
end

"""
    isoptimal(alignment::Alignment) -> Bool

Whether it is proven that no alignment of the same two fragments keeps more. Without a proof it may
still be the best.
"""
function isoptimal(alignment::Alignment)::Bool
    return borrow(alignment.source) do handle::Pointer
        ccall(entry(:setpm_alignments_is_optimal), Bool, (Pointer, Csize_t), handle, alignment.index)
    end
end

# The alignments that `search` writes to the place that it is given.
function findalignments(search::Function)::Vector{Alignment}
    source = own(Alignments(Resource(:setpm_alignments_free)))
    GC.@preserve source search(source.resource.pointer)
    return borrow(source) do handle::Pointer
        count = countof(:setpm_alignments_count, handle)
        items = arrayof(CAlignment, :setpm_alignments_items, handle, count)
        pieces = arraysof(CPiece, :setpm_alignments_pieces, handle, count)
        Alignment[Alignment(Fragment(c.a), Fragment(c.b), c.matched, Piece.(pieces[i]), source, i - 1)
                  for (i, c) in enumerate(items)]
    end
end

function findalignments(name::Symbol, a::SetString, b::SetString, settings::Any...)::Vector{Alignment}
    return borrow(a, b) do pointers::Pointer...
        findalignments(out::Ref{Pointer} -> check(call(name, pointers..., settings..., out)))
    end
end

function findalignments(name::Symbol, documents::AbstractVector{SetString}, settings::Tuple,
                        options::Options)::Vector{Alignment}
    return findalignments(out::Ref{Pointer} -> searchcorpus(name, documents, settings, options, out))
end

"""
    align(a::SetString, b::SetString) -> Alignment

A diff that sees through renaming. Its fragments are the whole strings.
"""
align(a::SetString, b::SetString)::Alignment = only(findalignments(:setpm_align, a, b))

"""
    findnear(pattern::SetString, text::SetString, minsimilarity) -> Vector{Alignment}

An alignment for each place in `text` that is like `pattern`. No exact match is missed.
`minsimilarity` is above 0 and at most 1.
"""
function findnear(pattern::SetString, text::SetString, minsimilarity::Real)::Vector{Alignment}
    return findalignments(:setpm_match_near, pattern, text, Float64(minsimilarity))
end

"""
    findnearclones(documents::AbstractVector{SetString}, minlength, minsimilarity; keywords...) -> Vector{Alignment}

Pairs of fragments, each of at least `minlength` positions, that are alike. The keywords are those
of [`findclones`](@ref).
"""
function findnearclones(documents::AbstractVector{SetString}, minlength::Integer, minsimilarity::Real;
                        keywords...)::Vector{Alignment}
    settings = (Csize_t(minlength), Float64(minsimilarity))
    return findalignments(:setpm_near_clones_find, documents, settings, Options(; keywords...))
end

"""
    findnearunits(documents::AbstractVector{SetString}, minlength, minsimilarity, neighbours; keywords...) -> Vector{Alignment}

Pairs of whole units, each of at least `minlength` positions, that are alike: each unit's `neighbours`
closest partners, or with 0 all pairs. A string with no marks of units or statements is one unit. The
keywords are those of [`findclones`](@ref).
"""
function findnearunits(documents::AbstractVector{SetString}, minlength::Integer, minsimilarity::Real,
                       neighbours::Integer; keywords...)::Vector{Alignment}
    settings = (Csize_t(minlength), Float64(minsimilarity), Csize_t(neighbours))
    return findalignments(:setpm_near_units_find, documents, settings, Options(; keywords...))
end

"""
    renaming(alignment::Alignment, a::SetString, b::SetString)

How the parameters that `alignment` keeps are renamed. `a` and `b` are the strings that its fragments
lie in; with others, which do not match there, the result is `nothing`.
"""
function renaming(alignment::Alignment, a::SetString, b::SetString)::MaybeRenaming
    return borrow(Handle[alignment.source, a, b]) do pointers::Vector{Pointer}
        findrenaming(:setpm_alignments_renaming, pointers[1], alignment.index, pointers[2], pointers[3])
    end
end
