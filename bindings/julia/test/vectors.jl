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

function answer(q::Question, seed::Union{UInt64,Nothing})::Vector{UInt64}
    n, strings = q.numbers, q.strings
    q.kind == "compare" && return [ismatch(strings...; seed=seed)]
    q.kind == "match" && return matchanswer(strings..., seed)
    q.kind == "renaming" && return withverdict(renaming(strings..., n[1] + 1))
    q.kind == "between" && return withverdict(renaming(strings, fragment(n[1:3]...), fragment(n[4:6]...)))
    q.kind == "fingerprints" && return fingerprints(strings[1], n[1]; seed=n[2])
    q.kind == "patterns" && return withcount(findall(PatternSet(strings[2:end]), strings[1]))
    q.kind == "stream" && return streamanswer(q)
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
