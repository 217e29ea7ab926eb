"""
    Fragment(document, positions)

The range `positions` of the document with the index `document`.
"""
struct Fragment
    document::Int
    positions::UnitRange{Int}
end

Base.length(fragment::Fragment)::Int = length(fragment.positions)

# setpm_fragment, which counts from 0.
struct CFragment
    document::Csize_t
    start::Csize_t
    length::Csize_t
end

Fragment(c::CFragment) = Fragment(c.document + 1, onebased(c.start, c.length))

"""
    BOILERPLATE

The owner of documents that everyone was given, such as starter code or a licence. See
[`findclones`](@ref).
"""
const BOILERPLATE = typemax(UInt32)

# The keywords of the searches of a corpus.
Base.@kwdef struct Options
    threads::Csize_t = 1
    acrossdocuments::Bool = false
    skipoverlapping::Bool = false
    classes::Bool = false
    owners::Vector{UInt32} = UInt32[]
    minvariety::Csize_t = 0
    skiprenamedlists::Bool = false
    archive::Csize_t = 0
    seed::Union{UInt64,Nothing} = nothing
    progress::Any = nothing
end

function configure(native::Pointer, options::Options)::Nothing
    set(name::Symbol, values::Any...)::Nothing = check(call(name, native, values...))
    options.seed === nothing || set(:setpm_clone_options_set_seed, options.seed)
    set(:setpm_clone_options_set_threads, options.threads)
    set(:setpm_clone_options_set_across_documents, options.acrossdocuments)
    set(:setpm_clone_options_set_skip_overlapping, options.skipoverlapping)
    set(:setpm_clone_options_set_classes, options.classes)
    set(:setpm_clone_options_set_owners, options.owners, Csize_t(length(options.owners)))
    set(:setpm_clone_options_set_min_variety, options.minvariety)
    set(:setpm_clone_options_set_skip_renamed_lists, options.skiprenamedlists)
    set(:setpm_clone_options_set_archive, options.archive)
    return nothing
end

# Calls `search` with a setpm_clone_options, and returns its status.
function withoptions(search::Function, options::Options)::Cint
    return withresult(:setpm_clone_options_free) do native::Ref{Pointer}
        check(call(:setpm_clone_options_new, native))
        configure(native[], options)
        withprogress(options.progress) do callback::Pointer, context::Pointer
            check(call(:setpm_clone_options_set_progress, native[], callback, context))
            search(native[])
        end
    end
end

# Calls the C function name(documents, count, settings..., options, out).
function searchcorpus(name::Symbol, documents::AbstractVector{SetString}, settings::Tuple, options::Options,
                      out::Ref{Pointer})::Nothing
    status = withoptions(options) do native::Pointer
        borrow(documents) do pointers::Vector{Pointer}
            callreentrant(name, pointers, Csize_t(length(pointers)), settings..., native, out)
        end
    end
    return check(status)
end
