# tests/vectors.txt describes its own format. It counts from 0.

struct Question
    kind::String
    numbers::Vector{UInt64}
    sets::Vector{Vector{Vector{UInt64}}}
    strings::Vector{SetString}
end

numbersin(text::AbstractString)::Vector{UInt64} = [parse(UInt64, m.match) for m in eachmatch(r"\d+", text)]

function Question(text::AbstractString)
    numbers = numbersin(first(split(text, '[')))
    sets = [Vector{UInt64}[numbersin(set.match) for set in eachmatch(r"{.*?}", word.match)]
            for word in eachmatch(r"\[.*?\]", text)]
    strings = SetString[SetString(string; firstparameter=numbers[1]) for string in sets]
    return Question(first(split(text)), numbers[2:end], sets, strings)
end

flat(number::Integer)::Vector{UInt64} = [number]
flat(match::Match)::Vector{UInt64} = [match.position - 1, match.pattern - 1]
flat(part::Fragment)::Vector{UInt64} = [part.document - 1, first(part.positions) - 1, length(part)]
flat(piece::Piece)::Vector{UInt64} = [first(piece.a) - 1, first(piece.b) - 1, length(piece)]
flat(number::Float64)::Vector{UInt64} = [reinterpret(UInt64, number)]
flat(pair::Pair)::Vector{UInt64} = [pair...]
flat(items::Vector)::Vector{UInt64} = reduce(vcat, map(flat, items); init=UInt64[])
withcount(items::Vector)::Vector{UInt64} = [length(items); flat(items)]
withverdict(pairs::Union{Vector,Nothing})::Vector{UInt64} = pairs === nothing ? [0] : [1; flat(pairs)]

fragment(document::UInt64, start::UInt64, length::UInt64)::Fragment = Fragment(document + 1, start+1:start+length)

function matchanswer(pattern::SetString, text::SetString, seed::Union{UInt64,Nothing})::Vector{UInt64}
    starts = findall(pattern, text; seed=seed)
    @test count(pattern, text; seed=seed) == length(starts)
    @test findfirst(pattern, text; seed=seed) === get(starts, 1, nothing)
    @test occursin(pattern, text; seed=seed) == !isempty(starts)
    return withcount(starts .- 1)
end

function streamanswer(q::Question)::Vector{UInt64}
    stream = Stream(PatternSet(q.strings[2:end]))
    pieces = [withcount(feed!(stream, piece)) for piece in Iterators.partition(q.sets[1], Int(q.numbers[1]))]
    return [flat(pieces); position(stream)]
end

# The keywords for OPTIONS.
function options(n::Vector{UInt64})::NamedTuple
    return (acrossdocuments=n[1] == 1, skipoverlapping=n[2] == 1, classes=n[3] == 1, minvariety=n[4], owners=n[5:end])
end

function alignmentsanswer(q::Question, found::Vector{Alignment})::Vector{UInt64}
    return withcount(map(found) do x::Alignment
        pairs = renaming(x, q.strings[x.a.document], q.strings[q.kind == "near_clones" ? x.b.document : 2])
        Any[x.a, x.b, x.matched, similarity(x), withcount(x.pieces), withcount(pairs)]
    end)
end

function similaranswer(q::Question)::Vector{UInt64}
    keywords = options(q.numbers[3:end])
    origin = isempty(keywords.owners) ? 1 : 0
    pairs = findsimilar(q.strings, q.numbers[1], q.numbers[2]; keywords...)
    return withcount([Any[x.a - origin, x.b - origin, x.score, x.sharea, x.shareb] for x in pairs])
end

function answer(q::Question, seed::Union{UInt64,Nothing})::Vector{UInt64}
    n, strings = q.numbers, q.strings
    q.kind == "compare" && return [ismatch(strings...; seed=seed)]
    q.kind == "match" && return matchanswer(strings..., seed)
    q.kind == "renaming" && return withverdict(renaming(strings..., n[1] + 1))
    q.kind == "between" && return withverdict(renaming(strings, fragment(n[1:3]...), fragment(n[4:6]...)))
    q.kind == "fingerprints" && return fingerprints(strings[1], n[1]; seed=n[2])
    q.kind == "patterns" && return withcount(findall(PatternSet(strings[2:end]), strings[1]))
    q.kind == "stream" && return streamanswer(q)
    q.kind == "groups" && return flat(withcount.(findclones(strings, n[1]; options(n[2:end])...)))
    q.kind == "align" && return alignmentsanswer(q, [align(strings...)])
    q.kind == "match_near" && return alignmentsanswer(q, findnear(strings..., n[1] / 100))
    q.kind == "near_clones" && return alignmentsanswer(q, findnearclones(strings, n[1], n[2] / 100; options(n[3:end])...))
    q.kind == "similar" && return similaranswer(q)
    q.kind == "clones" || error("unknown kind $(q.kind)")
    return flat(withcount.(findclones(strings, n[1]; acrossdocuments=n[2] == 1, skipoverlapping=n[3] == 1)))
end

@testset "vectors" begin
    lines = readlines(joinpath(@__DIR__, "..", "..", "..", "tests", "vectors.txt"))
    numbers = findall(line -> !isempty(line) && !startswith(line, "#"), lines)
    @test !isempty(numbers)
    @testset "line $number" for number in numbers
        asked, expected = split(lines[number], '=')
        q = Question(asked)
        @test answer(q, nothing) == numbersin(expected)
        q.kind in ("compare", "match") && @test answer(q, q.numbers[1]) == numbersin(expected)
    end
end
