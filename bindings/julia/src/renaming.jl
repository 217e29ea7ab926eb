# Laid out as setpm_pair is.
const SymbolPair = Pair{UInt32,UInt32}
const MaybeRenaming = Union{Vector{SymbolPair},Nothing}

function takerenaming(status::Cint, pointer::Pointer)::MaybeRenaming
    found(status) || return nothing
    return consume(pointer, :setpm_renaming_free) do handle::Pointer
        count = ccall(entry(:setpm_renaming_count), Csize_t, (Pointer,), handle)
        pairs = ccall(entry(:setpm_renaming_pairs), Ptr{SymbolPair}, (Pointer,), handle)
        SymbolPair[unsafe_load(pairs, i) for i in 1:count]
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
    out = Ref{Pointer}()
    status = ccall(entry(:setpm_renaming_new), Cint, (Pointer, Pointer, UInt64, Ref{Pointer}),
                   pattern, text, zerobased(position), out)
    return takerenaming(status, out[])
end

function renaming(documents::AbstractVector{SetString}, from::Fragment, to::Fragment)::MaybeRenaming
    out = Ref{Pointer}()
    status = withpointers([documents[from.document], documents[to.document]]) do both::Vector{Pointer}
        ccall(entry(:setpm_renaming_between), Cint,
              (Ptr{Pointer}, Csize_t, Ref{CFragment}, Ref{CFragment}, Ref{Pointer}),
              both, length(both), CFragment(0, zerobased(first(from.positions)), length(from)),
              CFragment(1, zerobased(first(to.positions)), length(to)), out)
    end
    return takerenaming(status, out[])
end
