# tests/vectors.txt describes its own format. It counts from 0.

struct Question
    kind::String
    firstparameter::UInt32
    numbers::Vector{UInt64}
    named::Dict{String,Int}
    sets::Vector{Vector{Vector{UInt64}}}
    strings::Vector{SetString}
end

numbersin(text::AbstractString)::Vector{UInt64} = [parse(UInt64, m.match) for m in eachmatch(r"\d+", text)]

# The numbers in the first match of `pattern`, if there is one.
function listin(word::AbstractString, pattern::Regex)::Union{Vector{UInt64},Nothing}
    list = match(pattern, word)
    return list === nothing ? nothing : numbersin(list.match)
end

function Question(text::AbstractString)
    numbers = numbersin(first(split(text, ('[', ':'))))
    named = Dict{String,Int}(m[1] => parse(Int, m[2]) for m in eachmatch(r"(\w+):(\d+)", text))
    words = filter(startswith("["), split(text))
    sets = [Vector{UInt64}[numbersin(set.match) for set in eachmatch(r"{.*?}", word)] for word in words]
    strings = map(sets, words) do string::Vector, word::AbstractString
        SetString(string; firstparameter=numbers[1], marks=listin(word, r"\(.*\)"), spellings=listin(word, r"<.*>"))
    end
    return Question(first(split(text)), numbers[1], numbers[2:end], named, sets, strings)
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

# The keywords for the OPTIONS that start at the number `first`.
function options(q::Question, first::Int)::NamedTuple
    n = q.numbers[first:end]
    return (acrossdocuments=n[1] == 1, skipoverlapping=n[2] == 1, classes=n[3] == 1, minvariety=n[4], owners=n[5:end],
            skiprenamedlists=get(q.named, "skip_renamed_lists", 0) == 1, archive=get(q.named, "archive", 0))
end

function alignmentsanswer(q::Question, found::Vector{Alignment},
                          seconds::Vector=q.kind in ("align", "match_near") ? q.strings[2:2] : q.strings)::Vector{UInt64}
    return withcount(map(found) do x::Alignment
        pairs = renaming(x, q.strings[x.a.document], seconds[x.b.document])
        Any[x.a, x.b, x.matched, similarity(x), withcount(x.pieces), withcount(pairs)]
    end)
end

originof(keywords::NamedTuple)::Int = isempty(keywords.owners) ? 1 : 0

function similaranswer(q::Question)::Vector{UInt64}
    keywords = options(q, 3)
    origin = originof(keywords)
    pairs = findsimilar(q.strings, q.numbers[1], q.numbers[2]; keywords...)
    return withcount([Any[x.a - origin, x.b - origin, x.score, x.sharea, x.shareb] for x in pairs])
end

function evidenceanswer(q::Question)::Vector{UInt64}
    keywords = options(q, 3)
    origin = originof(keywords)
    found = findsimilarwithevidence(q.strings, q.numbers[1], q.numbers[2]; keywords...)
    return withcount([[x.pair.a - origin, x.pair.b - origin, x.shareda, x.sharedb, x.comparablea, x.comparableb] for x in found])
end

function passages(q::Question)::Vector{Alignment}
    keywords = options(q, 4)
    return findpassages(q.strings, q.numbers[1], (q.numbers[2:3] .+ originof(keywords))...; keywords...)
end

nearunits(q::Question)::Vector{Alignment} = findnearunits(q.strings, q.numbers[1], q.numbers[2] / 100, q.numbers[3]; options(q, 4)...)

function familiesanswer(q::Question)::Vector{UInt64}
    return flat(map(findfamilies(nearunits(q), q.strings, q.numbers[2] / 100)) do family::Vector{Alignment}
        withcount(sort(flat.([first(family).a; [pair.b for pair in family]])))
    end)
end

function forgottenanswer(a::SetString, b::SetString)::Vector{UInt64}
    places = forgottenrenames(align(a, b), a, b)
    return withcount([[x.a - 1, x.b - 1, x.copy == :b, x.renamed, x.name, x.expected] for x in places])
end

function takesteps(q::Question, folder::String)::Vector{String}
    layers, data, path, writer = String[], UInt8[], "", nothing
    for at in 4:2:length(q.numbers)
        action, name = q.numbers[at], string(q.numbers[at + 1])
        if writer === nothing
            path = joinpath(folder, string(at))
            writer = IndexWriter(path, q.firstparameter)
        end
        if action == 0
            finishlayer!(writer)
            push!(layers, path)
            writer = nothing
        elseif action == 1
            adddocument!(writer, name, q.strings[2 + length(data)]; data=data)
            push!(data, length(data))
        elseif action == 2
            delete!(writer, name)
        else
            Index(index::Index -> merge!(writer, index), layers)
            empty!(layers)
        end
    end
    return layers
end

function indexanswer(q::Question, index::Index)::Vector{UInt64}
    stored = SetString[SetString(index, number) for number in 1:length(index)]
    documents = map(1:length(index)) do number::Int
        name = documentname(index, number)
        @test documentnumber(index, name) == number
        Any[parse(Int, name), withcount(documentdata(index, number)), length(stored[number])]
    end
    found = findcopies(index, q.strings[1], q.numbers[1], q.numbers[2] / 100; minvariety=q.numbers[3])
    return [withcount(documents); alignmentsanswer(q, found, stored)]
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
    q.kind == "groups" && return flat(withcount.(findclones(strings, n[1]; options(q, 2)...)))
    q.kind == "align" && return alignmentsanswer(q, [align(strings...)])
    q.kind == "match_near" && return alignmentsanswer(q, findnear(strings..., n[1] / 100))
    q.kind == "near_clones" && return alignmentsanswer(q, findnearclones(strings, n[1], n[2] / 100; options(q, 3)...))
    q.kind == "similar" && return similaranswer(q)
    q.kind == "evidence" && return evidenceanswer(q)
    q.kind == "passages" && return alignmentsanswer(q, passages(q))
    q.kind == "near_units" && return alignmentsanswer(q, nearunits(q))
    q.kind == "families" && return familiesanswer(q)
    q.kind == "forgotten" && return forgottenanswer(strings...)
    q.kind == "text_number" && return [textnumber(String(UInt8.(n)))]
    q.kind == "index" && return mktempdir(folder -> Index(index -> indexanswer(q, index), takesteps(q, folder)))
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
