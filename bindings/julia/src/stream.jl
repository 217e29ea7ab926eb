"""
    Stream(patterns::PatternSet)

A search for `patterns` in a text that arrives in pieces, through [`feed!`](@ref). Its symbols are
constants or parameters as in the patterns.
"""
mutable struct Stream <: Handle
    pointer::Pointer
    lock::ReentrantLock

    function Stream(patterns::PatternSet)
        out = Ref{Pointer}()
        check(ccall(entry(:setpm_stream_new), Cint, (Pointer, Ref{Pointer}), patterns, out))
        return own(new(out[], ReentrantLock()), :setpm_stream_free)
    end
end

"""
    feed!(stream::Stream, sets) -> Vector{Match}
    feed!(stream::Stream, symbols, starts) -> Vector{Match}

Appends a piece, given as for [`SetString`](@ref), and returns the matches that end in it. Their
positions count from the start of the stream. After an exception the stream is as it was.
"""
feed!(stream::Stream, sets::AbstractVector)::Vector{Match} = feed!(stream, Layout(sets))

function feed!(stream::Stream, symbols::AbstractVector{<:Integer},
               starts::AbstractVector{<:Integer})::Vector{Match}
    return feed!(stream, flatlayout(symbols, starts))
end

function feed!(stream::Stream, layout::Layout)::Vector{Match}
    out = Ref{Pointer}()
    check(lock(stream.lock) do
        witharguments(layout) do symbols, count, offsets, positions
            ccall(entry(:setpm_stream_feed), Cint,
                  (Pointer, Ptr{UInt32}, Csize_t, Ptr{Csize_t}, Csize_t, Ref{Pointer}),
                  stream, symbols, count, offsets, positions, out)
        end
    end)
    return takematches(out[])
end

"""
    position(stream::Stream) -> Int64

The number of positions fed so far.
"""
function Base.position(stream::Stream)::Int64
    return lock(() -> ccall(entry(:setpm_stream_position), UInt64, (Pointer,), stream), stream.lock)
end

function Base.show(io::IO, stream::Stream)::Nothing
    state = stream.pointer == C_NULL ? "finalized" : counted(position(stream), "position") * " fed"
    return print(io, "Stream($state)")
end

Base.deepcopy_internal(::Stream, ::IdDict) = throw(ArgumentError("a Stream cannot be copied"))
