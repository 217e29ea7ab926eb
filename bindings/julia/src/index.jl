"Every [`textnumber`](@ref) is below this, so it is a good `firstparameter`."
const TEXT_NUMBERS = 0x80000000

"[`findcopies`](@ref) is fast from this `minlength` on."
const INDEX_FAST_LENGTH = 40

"Of a stretch with more exact copies than this, [`findcopies`](@ref) looks at only about so many."
const INDEX_MAX_PLACES = 1000

"""
    textnumber(text::AbstractString) -> UInt32

A number for `text` that is the same in every run, language and release, as the constants and
spellings of an [`Index`](@ref) must be.
"""
function textnumber(text::AbstractString)::UInt32
    utf8 = String(text)
    return ccall(entry(:setpm_text_number), UInt32, (Ptr{UInt8}, Csize_t), utf8, sizeof(utf8))
end

"""
    Index(path)
    Index(paths::AbstractVector)
    Index(f::Function, paths)

Saved documents, in which [`findcopies`](@ref) finds the copies of a query without reading the rest.
`paths` are the layers that [`IndexWriter`](@ref)s wrote, the oldest first. A later layer replaces or
removes documents of an earlier one by name. Documents count from 1 to `length(index)`, in the order
of their names.

An index never changes, and holds its files open until `close`. The third form returns `f(index)`,
and closes it. A missing or forbidden file throws `SystemError`, and a damaged one `SetPMError`.
"""
mutable struct Index <: Handle
    resource::Resource
    files::String

    function Index(paths::AbstractVector{<:AbstractString})
        index, cpaths = new(Resource(:setpm_index_free), join(paths, ", ")), map(cstring, paths)
        pointers = Ptr{UInt8}[pointer(path) for path in cpaths]
        status = GC.@preserve index cpaths call(:setpm_index_open, pointers, Csize_t(length(pointers)),
                                                own(index).resource.pointer)
        # The layer at fault fails alone too, and is then named alone.
        status != 0 && length(paths) > 1 && foreach(close ∘ Index, paths)
        check(status, index.files)
        return index
    end
end

Index(path::AbstractString) = Index([path])
Index(use::Function, paths::Union{AbstractString,AbstractVector}) = closing(use, Index(paths))

Base.close(index::Index)::Nothing = finalize(index)
Base.isopen(index::Index)::Bool = !isfinalized(index)
Base.length(index::Index)::Int = borrow(pointer::Pointer -> countof(:setpm_index_count, pointer), index)
Base.isempty(index::Index)::Bool = length(index) == 0

describe(index::Index)::String = counted(length(index), "document")

"""
    firstparameter(index::Index) -> UInt32

That of the documents, which a query must have too.
"""
function firstparameter(index::Index)::UInt32
    return borrow(pointer::Pointer -> ccall(entry(:setpm_index_first_parameter), UInt32, (Pointer,), pointer), index)
end

"""
    documentnumber(index::Index, name::AbstractString)

The number of the document of that name, or `nothing`.
"""
function documentnumber(index::Index, name::AbstractString)::Union{Int,Nothing}
    number = Ref{Csize_t}()
    status = borrow(pointer::Pointer -> call(:setpm_index_number, pointer, cstring(name), number), index)
    statusname(status) === :no_match && return nothing
    check(status, index.files)
    return number[] + 1
end

# Calls the C function name(index, number, out).
function readdocument(name::Symbol, index::Index, number::Integer, out::Ref{Pointer})::Nothing
    1 <= number <= length(index) || throw(BoundsError(index, number))
    return check(borrow(pointer::Pointer -> call(name, pointer, Csize_t(number - 1), out), index), index.files)
end

function readbytes(name::Symbol, index::Index, number::Integer)::Vector{UInt8}
    return withresult(:setpm_bytes_free) do out::Ref{Pointer}
        readdocument(name, index, number, out)
        arrayof(UInt8, :setpm_bytes_data, out[], countof(:setpm_bytes_size, out[]))
    end
end

"""
    documentname(index::Index, number) -> String

A document's name.
"""
documentname(index::Index, number::Integer)::String = String(readbytes(:setpm_index_name, index, number))

"""
    documentdata(index::Index, number) -> Vector{UInt8}

The data that a document was added with.
"""
documentdata(index::Index, number::Integer)::Vector{UInt8} = readbytes(:setpm_index_data, index, number)

"""
    SetString(index::Index, number)

A document as it was added. With it and the query, [`renaming`](@ref) gives the renaming of a copy.
"""
function SetString(index::Index, number::Integer)
    string = own(SetString(Resource(:setpm_string_free)))
    GC.@preserve string readdocument(:setpm_index_string, index, number, string.resource.pointer)
    return string
end

"""
    verifyindex(index::Index)

Verifies every byte of every layer, where other calls verify only what they read.
"""
verifyindex(index::Index)::Nothing = check(borrow(pointer::Pointer -> call(:setpm_index_check, pointer), index), index.files)

"""
    findcopies(index::Index, query::SetString, minlength, minsimilarity=1; keywords...) -> Vector{Alignment}

What `query` copies from the documents. Fragment `a` of each alignment is in the query, and `b` in the
document of that number. A `minsimilarity` of 1 asks for exact copies. Of the keywords of
[`findclones`](@ref), `minvariety`, `skipoverlapping`, `skiprenamedlists` and `progress` apply.
"""
function findcopies(index::Index, query::SetString, minlength::Integer, minsimilarity::Real=1;
                    keywords...)::Vector{Alignment}
    settings, options = (Csize_t(minlength), Float64(minsimilarity)), Options(; keywords...)
    return findalignments() do out::Ref{Pointer}
        status = withoptions(options) do native::Pointer
            borrow((pointers::Pointer...) -> callreentrant(:setpm_index_find, pointers..., settings..., native, out), index, query)
        end
        check(status, index.files)
    end
end
