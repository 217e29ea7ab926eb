# Laid out as setpm_pair is.
const SymbolPair = Pair{UInt32,UInt32}
const MaybeRenaming = Union{Vector{SymbolPair},Nothing}

# The renaming that the C function `name` finds.
function findrenaming(name::Symbol, arguments::Any...)::MaybeRenaming
    return withresult(:setpm_renaming_free) do out::Ref{Pointer}
        found(call(name, arguments..., out)) || return nothing
        arrayof(SymbolPair, :setpm_renaming_pairs, out[], countof(:setpm_renaming_count, out[]))
    end
end

"""
    renaming(pattern::SetString, text::SetString, position)
    renaming(documents::AbstractVector{SetString}, from::Fragment, to::Fragment)

How the parameters of `pattern` are renamed in the window of `text` that starts at `position`, or
those of `from` in `to`. The result is a vector with a pair `old => new` for each parameter,
ascending, or `nothing` if there is no match. Any two fragments of a group of clones match.
"""
function renaming(pattern::SetString, text::SetString, position::Integer)::MaybeRenaming
    start = UInt64(zerobased(position))
    return borrow((pointers::Pointer...) -> findrenaming(:setpm_renaming_new, pointers..., start), pattern, text)
end

function renaming(documents::AbstractVector{SetString}, from::Fragment, to::Fragment)::MaybeRenaming
    return borrow([documents[from.document], documents[to.document]]) do both::Vector{Pointer}
        findrenaming(:setpm_renaming_between, both, Csize_t(length(both)),
                     Ref(CFragment(0, zerobased(first(from.positions)), length(from))),
                     Ref(CFragment(1, zerobased(first(to.positions)), length(to))))
    end
end
