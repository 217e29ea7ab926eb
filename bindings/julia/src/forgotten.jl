"""
    ForgottenRename(a, b, copy, renamed, name, expected)

A place where a copy still has a name that it renames elsewhere. `a` and `b` are positions in the two
strings, and `copy` is `:a` or `:b`. The symbol `name` is left here, and became `expected` in `renamed`
other places. Both are symbols of the copy's string.
"""
struct ForgottenRename
    a::Int
    b::Int
    copy::Symbol
    renamed::Int
    name::UInt32
    expected::UInt32
end

# setpm_forgotten_rename, which counts from 0.
struct CForgottenRename
    a::Csize_t
    b::Csize_t
    copy::Csize_t
    renamed::Csize_t
    name::UInt32
    expected::UInt32
end

ForgottenRename(c::CForgottenRename) = ForgottenRename(c.a + 1, c.b + 1, c.copy == 0 ? :a : :b, c.renamed, c.name, c.expected)

"""
    forgottenrenames(alignment::Alignment, a::SetString, b::SetString) -> Vector{ForgottenRename}

The places, in order, where one fragment keeps the other's spelling of a name that it renames more
often. Most such names are left on purpose, so rank them before showing them. `a` and `b` are the
strings that the fragments lie in.
"""
function forgottenrenames(alignment::Alignment, a::SetString, b::SetString)::Vector{ForgottenRename}
    return withresult(:setpm_forgotten_renames_free) do places::Ref{Pointer}
        borrow(Handle[alignment.source, a, b]) do pointers::Vector{Pointer}
            check(call(:setpm_alignments_forgotten_renames, pointers[1], alignment.index, pointers[2], pointers[3], places))
        end
        count = countof(:setpm_forgotten_renames_count, places[])
        ForgottenRename.(arrayof(CForgottenRename, :setpm_forgotten_renames_items, places[], count))
    end
end
