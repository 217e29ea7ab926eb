const Pointer = Ptr{Cvoid}

# A C handle and a count of the calls that use it. The last to leave a finalized handle frees it, so
# none is freed under a call: not by `finalize`, and not at exit, when Julia runs all finalizers.
struct Resource
    pointer::Base.RefValue{Pointer}  # Julia clears it when it writes the object to a file
    destructor::Pointer
    state::Threads.Atomic{Int}
end

# The state is a sum of these.
const OPEN = 1
const USER = 2

Resource(destructor::Symbol) = Resource(Ref(C_NULL), entry(destructor), Threads.Atomic{Int}(OPEN))

function leave(resource::Resource, share::Int)::Nothing
    if Threads.atomic_sub!(resource.state, share) == share
        ccall(resource.destructor, Cvoid, (Pointer,), resource.pointer[])
    end
    return nothing
end

# A mutable struct with a Resource in its field `resource`.
abstract type Handle end

isfinalized(handle::Handle)::Bool = iseven(handle.resource.state[])
isforeign(handle::Handle)::Bool = handle.resource.pointer[] == C_NULL

# This comes before the library fills the handle, so that an interrupt leaks nothing.
own(handle::Handle)::Handle = finalizer(owner::Handle -> leave(owner.resource, OPEN), handle)

# Fills `handle` by the C function `name`.
function create(handle::T, name::Symbol, arguments::Any...)::T where {T<:Handle}
    check(GC.@preserve handle call(name, arguments..., own(handle).resource.pointer))
    return handle
end

function enter(handle::Handle)::Pointer
    kind, state = nameof(typeof(handle)), handle.resource.state
    isforeign(handle) && throw(ArgumentError(
        "the $kind was made by another process, such as the one that precompiled a package, and " *
        "its memory is not here. Make it at run time, for example in the package's `__init__`."))
    while true
        seen = state[]
        iseven(seen) && throw(ArgumentError("the $kind is finalized"))
        Threads.atomic_cas!(state, seen, seen + USER) == seen && return handle.resource.pointer[]
    end
end

# Calls `use` with the C handle of each of `handles`, and keeps those valid until it returns.
function borrow(use::Function, handles::AbstractVector{<:Handle})
    # A private copy, because a callback may empty the caller's vector.
    roots, pointers = collect(handles), Pointer[]
    try
        foreach(root::Handle -> push!(pointers, enter(root)), roots)
        return use(pointers)
    finally
        foreach(index::Int -> leave(roots[index].resource, USER), eachindex(pointers))
    end
end

function borrow(use::Function, handle::Handle)
    pointer = enter(handle)
    try
        return use(pointer)
    finally
        leave(handle.resource, USER)
    end
end

function borrow(use::Function, a::Handle, b::Handle)
    return borrow(first::Pointer -> borrow(second::Pointer -> use(first, second), b), a)
end

# Calls `use` with a place for a short-lived C handle, then frees what was put there.
function withresult(use::Function, destructor::Symbol)
    free, out = entry(destructor), Ref(C_NULL)
    try
        return use(out)
    finally
        ccall(free, Cvoid, (Pointer,), out[])
    end
end

function Base.show(io::IO, handle::Handle)::Nothing
    state = isforeign(handle) ? "from another process" : isfinalized(handle) ? "finalized" : describe(handle)
    return print(io, nameof(typeof(handle)), "(", state, ")")
end

counted(count::Integer, noun::String)::String = "$count $noun$(count == 1 ? "" : "s")"

# A copy of the pointer would outlive its owner. What never changes can be shared.
Base.deepcopy_internal(handle::Handle, ::IdDict)::Handle = handle

Base.broadcastable(handle::Handle)::Ref = Ref(handle)
