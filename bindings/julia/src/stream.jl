"""
    Stream(patterns::PatternSet)

A search for `patterns` in a text that arrives in pieces, through [`feed!`](@ref). Its symbols are
constants or parameters as in the patterns.
"""
mutable struct Stream <: Handle
    resource::Resource
    lock::ReentrantLock
    history::History

    function Stream(patterns::PatternSet)
        stream = new(Resource(:setpm_stream_free), ReentrantLock(), History(patterns.longest))
        return borrow(pointer::Pointer -> create(stream, :setpm_stream_new, pointer), patterns)
    end
end

"""
    feed!(stream::Stream, sets) -> Vector{Match}
    feed!(stream::Stream, symbols, starts) -> Vector{Match}

Appends a piece, given as for [`SetString`](@ref), and returns the matches that end in it. Their
positions count from the start of the stream. After an exception, Ctrl-C included, the stream is as
it was.
"""
feed!(stream::Stream, sets::AbstractVector)::Vector{Match} = feed!(stream, Layout(sets))

function feed!(stream::Stream, symbols::AbstractVector{<:Integer},
               starts::AbstractVector{<:Integer})::Vector{Match}
    return feed!(stream, flatlayout(symbols, starts))
end

function feed!(stream::Stream, piece::Layout)::Vector{Match}
    return borrow(pointer::Pointer -> lock(() -> advance!(stream, pointer, piece), stream.lock), stream)
end

# The C stream cannot go back, and an exception may come after it has moved. A match depends only on
# its window, so feeding the history again has the same effect, but for a shift of the positions.
function advance!(stream::Stream, pointer::Pointer, piece::Layout)::Vector{Match}
    nativeposition()::Int64 = ccall(entry(:setpm_stream_position), UInt64, (Pointer,), pointer)
    feed(layout::Layout)::Vector{Match} = findmatches(:setpm_stream_feed, pointer, arguments(layout)...)

    history = stream.history
    nativeposition() == history.position + history.shift || feed(recent(history))
    shift = nativeposition() - history.position
    matches = feed(piece)
    if shift != 0
        matches = Match[Match(match.position - shift, match.pattern) for match in matches if match.position > shift]
    end
    next = extended(history, piece, shift)
    # A pending Ctrl-C is thrown as this call ends: before the one step that takes effect.
    disable_sigint(() -> nothing)
    stream.history = next
    return matches
end

"""
    position(stream::Stream) -> Int64

The number of positions fed so far.
"""
Base.position(stream::Stream)::Int64 = borrow(_::Pointer -> lock(() -> stream.history.position, stream.lock), stream)

describe(stream::Stream)::String = counted(position(stream), "position") * " fed"

Base.deepcopy_internal(::Stream, ::IdDict) = throw(ArgumentError("a Stream cannot be copied"))
