# What a stream needs to undo a piece. Extending a history leaves it valid: what it covers of the
# vectors never changes.
struct History
    reach::Int  # the most earlier positions that a later match can cover
    layout::Layout
    kept::Int  # the last `kept` positions fed are the first of `layout`
    position::Int64
    shift::Int64  # how far the C stream is ahead, because of pieces that were undone
end

History(longest::Int) = History(max(longest - 1, 0), Layout([]), 0, 0, 0)

# A copy of the positions that a later match can cover.
function recent(history::History)::Layout
    return appendlast!(Layout([]), history.layout, history.kept, history.reach)
end

function extended(history::History, piece::Layout, shift::Int64)::History
    # Dropping the old positions only now and then keeps the cost in proportion to the piece.
    layout = history.kept > 2 * history.reach ? recent(history) : truncate!(history.layout, history.kept)
    appendlast!(layout, piece, length(piece), history.reach)
    return History(history.reach, layout, length(layout), history.position + length(piece), shift)
end

function truncate!(layout::Layout, positions::Int)::Layout
    resize!(layout.symbols, last(resize!(layout.offsets, positions + 1)))
    return layout
end

# Appends the `count` positions of `source` that end at `stop`, or all up to there if they are fewer.
function appendlast!(target::Layout, source::Layout, stop::Int, count::Int)::Layout
    symbolsbefore(position::Int)::Int = source.offsets === nothing ? position - 1 : source.offsets[position]
    for position in max(stop - count, 0)+1:stop
        for index in symbolsbefore(position)+1:symbolsbefore(position + 1)
            push!(target.symbols, source.symbols[index])
        end
        push!(target.offsets, length(target.symbols))
    end
    return target
end
