const Pointer = Ptr{Cvoid}

# A mutable struct whose field `pointer` owns a C handle. ccall keeps it alive as an argument.
abstract type Handle end

function Base.unsafe_convert(::Type{Pointer}, handle::Handle)::Pointer
    handle.pointer == C_NULL && throw(ArgumentError("the $(nameof(typeof(handle))) is finalized"))
    return handle.pointer
end

function own(handle::T, destructor::Symbol)::T where {T<:Handle}
    free = entry(destructor)
    return finalizer(handle) do owner::T
        ccall(free, Cvoid, (Pointer,), owner.pointer)
        owner.pointer = C_NULL
    end
end

# Calls `use` with a short-lived C handle, then frees that.
function consume(use::Function, pointer::Pointer, destructor::Symbol)
    try
        return use(pointer)
    finally
        ccall(entry(destructor), Cvoid, (Pointer,), pointer)
    end
end

# Calls `use` with the C handles of `handles`, which stay alive until it returns.
function withpointers(use::Function, handles::AbstractVector{<:Handle})
    # A private copy, because a callback may empty the caller's vector.
    roots = collect(handles)
    return GC.@preserve roots use(Pointer[Base.unsafe_convert(Pointer, root) for root in roots])
end

# A copy of the pointer would outlive its owner. What never changes can be shared.
Base.deepcopy_internal(handle::Handle, ::IdDict)::Handle = handle

Base.broadcastable(handle::Handle)::Ref = Ref(handle)
