"""
    IndexWriter(path, firstparameter)
    IndexWriter(f::Function, path, firstparameter)

Writes one layer of an [`Index`](@ref), which will replace the file at `path`. Fill it with
[`adddocument!`](@ref), `delete!` and `merge!`. Nothing is written unless [`finishlayer!`](@ref) comes
before `close`. A call that the library refuses leaves the writer as it was.

The second form calls `f(writer)`, finishes the layer unless `f` throws, and closes the writer.
"""
mutable struct IndexWriter <: Handle
    resource::Resource
    path::String
    lock::ReentrantLock
    isfinished::Bool

    function IndexWriter(path::AbstractString, firstparameter::Integer)
        writer = new(Resource(:setpm_index_writer_free), path, ReentrantLock(), false)
        status = GC.@preserve writer call(:setpm_index_writer_new, cstring(path), UInt32(firstparameter),
                                          own(writer).resource.pointer)
        check(status, writer.path)
        return writer
    end
end

function IndexWriter(fill::Function, path::AbstractString, firstparameter::Integer)
    return closing(IndexWriter(path, firstparameter)) do writer::IndexWriter
        result = fill(writer)
        isopen(writer) && !writer.isfinished && finishlayer!(writer)
        result
    end
end

Base.close(writer::IndexWriter)::Nothing = finalize(writer)
Base.isopen(writer::IndexWriter)::Bool = !isfinalized(writer)
Base.deepcopy_internal(::IndexWriter, ::IdDict) = throw(ArgumentError("an IndexWriter cannot be copied"))

describe(writer::IndexWriter)::String = repr(writer.path)

# Calls the C function name(writer, arguments...), one task at a time.
function change!(writer::IndexWriter, name::Symbol, arguments::Any...; files::String=writer.path)::IndexWriter
    check(borrow(pointer::Pointer -> lock(() -> call(name, pointer, arguments...), writer.lock), writer), files)
    return writer
end

"""
    adddocument!(writer::IndexWriter, name::AbstractString, document::SetString; data=UInt8[]) -> writer

Adds a document, in place of any of that name in this layer or an earlier one. `data` is bytes or a
string of your own, such as a table of lines.
"""
function adddocument!(writer::IndexWriter, name::AbstractString, document::SetString;
                      data::Union{AbstractVector{UInt8},AbstractString}=UInt8[])::IndexWriter
    bytes = convert(Vector{UInt8}, data isa AbstractString ? codeunits(String(data)) : data)
    return borrow(document) do pointer::Pointer
        change!(writer, :setpm_index_writer_add, cstring(name), pointer, bytes, Csize_t(length(bytes)))
    end
end

"""
    delete!(writer::IndexWriter, name::AbstractString) -> writer

Removes the document of that name from this layer and all earlier ones, if there is one.
"""
function Base.delete!(writer::IndexWriter, name::AbstractString)::IndexWriter
    return change!(writer, :setpm_index_writer_remove, cstring(name))
end

"""
    merge!(writer::IndexWriter, index::Index) -> writer

Merges the layers of `index`, so that this layer can stand for them. Its path may be that of one of them.
"""
function Base.merge!(writer::IndexWriter, index::Index)::IndexWriter
    files = "$(index.files) -> $(writer.path)"
    return borrow(pointer::Pointer -> change!(writer, :setpm_index_writer_add_index, pointer; files=files), index)
end

"""
    finishlayer!(writer::IndexWriter)

Writes the layer. The file appears whole, or what was there stays.
"""
function finishlayer!(writer::IndexWriter)::Nothing
    change!(writer, :setpm_index_writer_finish).isfinished = true
    return nothing
end
