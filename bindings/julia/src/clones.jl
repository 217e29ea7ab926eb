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

Fragment(c::CFragment) = Fragment(c.document + 1, Int(c.start) + 1:Int(c.start + c.length))

function groupsof(clones::Pointer)::Vector{Vector{Fragment}}
    group_at, size = entry(:setpm_clones_group), Ref{Csize_t}()
    return map(1:Int(ccall(entry(:setpm_clones_count), Csize_t, (Pointer,), clones))) do index::Int
        fragments = ccall(group_at, Ptr{CFragment}, (Pointer, Csize_t, Ref{Csize_t}), clones, index - 1, size)
        Fragment[Fragment(unsafe_load(fragments, i)) for i in 1:size[]]
    end
end

function configure(options::Pointer, seed::Seed, threads::Integer, acrossdocuments::Bool,
                   skipoverlapping::Bool)::Nothing
    if seed !== nothing
        check(ccall(entry(:setpm_clone_options_set_seed), Cint, (Pointer, UInt64), options, seed))
    end
    check(ccall(entry(:setpm_clone_options_set_threads), Cint, (Pointer, Csize_t), options, threads))
    for (setter, enabled) in (:setpm_clone_options_set_across_documents => acrossdocuments,
                              :setpm_clone_options_set_skip_overlapping => skipoverlapping)
        check(ccall(entry(setter), Cint, (Pointer, Bool), options, enabled))
    end
    return nothing
end

"""
    findclones(documents::AbstractVector{SetString}, minlength; keywords...) -> Vector{Vector{Fragment}}

The groups of matching fragments of at least `minlength` positions, longest first. A group is two or
more fragments, in order of document and start.

# Keywords
- `threads=1`: the most threads to use; 0 is one per processor. They are not Julia's threads.
- `acrossdocuments=false`: leave out the groups that lie wholly in one document.
- `skipoverlapping=false`: leave out runs that overlap their own copy, such as tables.
- `seed=nothing`: keys the fingerprints. No result depends on it, and the default is random.
- `progress=nothing`: called now and then as `progress(done, total)`, on the calling task. To cancel,
  throw: the search stops and `findclones` throws the same exception. Ctrl-C cancels too.
"""
function findclones(documents::AbstractVector{SetString}, minlength::Integer; threads::Integer=1,
                    acrossdocuments::Bool=false, skipoverlapping::Bool=false, seed::Seed=nothing,
                    progress::Any=nothing)::Vector{Vector{Fragment}}
    created, clones = Ref{Pointer}(), Ref{Pointer}(C_NULL)
    check(ccall(entry(:setpm_clone_options_new), Cint, (Ref{Pointer},), created))
    options = created[]
    try
        configure(options, seed, threads, acrossdocuments, skipoverlapping)
        withprogress(progress) do callback::Pointer, context::Pointer
            check(ccall(entry(:setpm_clone_options_set_progress), Cint, (Pointer, Pointer, Pointer),
                        options, callback, context))
            withpointers(documents) do pointers::Vector{Pointer}
                ccall(entry(:setpm_clones_find), Cint,
                      (Ptr{Pointer}, Csize_t, Csize_t, Pointer, Ref{Pointer}),
                      pointers, length(pointers), minlength, options, clones)
            end
        end
        return groupsof(clones[])
    finally
        ccall(entry(:setpm_clones_free), Cvoid, (Pointer,), clones[])
        ccall(entry(:setpm_clone_options_free), Cvoid, (Pointer,), options)
    end
end
