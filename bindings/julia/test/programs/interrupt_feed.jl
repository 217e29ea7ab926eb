# Has Ctrl-C sent to this process while it feeds a stream, and feeds the same piece again.

using SetPM

# The one match spans two pieces. Nearly all the time goes into the library's call.
const PIECE = UInt32[1; 2 .+ (1:2_000_000) .% 3; 1]

function main()::Nothing
    stream = Stream(PatternSet([SetString([1, 1])]))
    feed!(stream, PIECE)
    pieces = 1
    for _ in 1:3
        try
            run(`sh -c "sleep 0.2; kill -INT $(getpid())"`; wait=false)
            while true
                matches = feed!(stream, PIECE)
                pieces += 1
                matches == [Match((pieces - 1) * length(PIECE), 1)] || error("got $matches")
            end
        catch exception
            exception isa InterruptException || rethrow()
        end
        position(stream) == pieces * length(PIECE) || error("the stream has moved")
    end
    feed!(stream, [1]) == [Match(pieces * length(PIECE), 1)] || error("a match is lost")
    return println("interrupted, and nothing is lost")
end

Base.exit_on_sigint(false)
main()
