# Calls of the C functions that return a status. Each argument's Julia type gives its C type.

native(array::Vector)::Ptr = pointer(array)
native(reference::Base.RefValue{T}) where {T} = Base.unsafe_convert(Ptr{T}, reference)
native(value::Union{Ptr,Bool,UInt32,UInt64,Float64}) = value

# Lets other threads collect garbage during the call. The collector moves nothing, and Base waits
# for its own locks in the same way.
function call(name::Symbol, arguments::Vararg{Any,N})::Cint where {N}
    return GC.@preserve arguments callnative(Val(true), entry(name), map(native, arguments)...)
end

# For a function that calls back into Julia. Before 1.9, a callback does not wait for a collection
# that is under way, so none may start but at a callback.
function callreentrant(name::Symbol, arguments::Vararg{Any,N})::Cint where {N}
    return GC.@preserve arguments callnative(Val(VERSION >= v"1.9"), entry(name), map(native, arguments)...)
end

@generated function callnative(::Val{gcsafe}, address::Ptr{Cvoid}, values::Vararg{Any,N}) where {gcsafe,N}
    names = [Symbol(:value, index) for index in 1:N]
    # Nothing between entering and leaving may touch a Julia object.
    return quote
        ($(names...),) = values
        state = gcsafe ? ccall(:jl_gc_safe_enter, Int8, ()) : Int8(0)
        status = ccall(address, Cint, ($(values...),), $(names...))
        gcsafe && ccall(:jl_gc_safe_leave, Cvoid, (Int8,), state)
        status
    end
end

# The number, or the array of T, that the C function `name` reads from a handle.
countof(name::Symbol, handle::Ptr{Cvoid})::Int = ccall(entry(name), Csize_t, (Ptr{Cvoid},), handle)

function arrayof(::Type{T}, name::Symbol, handle::Ptr{Cvoid}, count::Int)::Vector{T} where {T}
    return copyof(Ptr{T}(ccall(entry(name), Ptr{Cvoid}, (Ptr{Cvoid},), handle)), count)
end

# The `count` arrays of T that the C function `name` reads from a handle, each by its index.
function arraysof(::Type{T}, name::Symbol, handle::Ptr{Cvoid}, count::Int)::Vector{Vector{T}} where {T}
    address, size = entry(name), Ref{Csize_t}()
    return map(0:count-1) do index::Int
        items = ccall(address, Ptr{Cvoid}, (Ptr{Cvoid}, Csize_t, Ref{Csize_t}), handle, index, size)
        copyof(Ptr{T}(items), Int(size[]))
    end
end

copyof(items::Ptr{T}, count::Int) where {T} = T[unsafe_load(items, index) for index in 1:count]
