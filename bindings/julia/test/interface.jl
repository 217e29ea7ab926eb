# What the package adds to the C interface.

using Random

function refusal(action::Function)::Union{Symbol,Nothing}
    try
        action()
    catch exception
        return (exception::SetPMError).status
    end
    return nothing
end

@testset "library" begin
    @test SetPM.version().major == 1
    @test !isempty(SetPM.cpupath())
    @test randomseed() != randomseed()
    @test isempty(detect_ambiguities(SetPM))
    @testset "$name has a docstring" for name in names(SetPM)
        home = name === :Mark ? Mark : SetPM  # a module keeps its own docstring
        @test haskey(Docs.meta(home), Docs.Binding(SetPM, name))
    end
end

@testset "strings come from any collections" begin
    wanted = SetString([[1, 2, 1], Int[], [2], [3, 4]]; firstparameter=9)
    @test (length(wanted), symbolcount(wanted)) == (4, 5)
    @test ismatch(wanted, SetString([Set([1, 2]), Set{Int}(), Set([2]), Set(3:4)]; firstparameter=9))
    @test ismatch(wanted, SetString([(1, 2), [], 2, 3:4]; firstparameter=9))
    @test ismatch(wanted, SetString([8, 1, 2, 2, 3, 4], [2, 4, 4, 5, 7]; firstparameter=9))
    @test ismatch(SetString(1:3), SetString(view(UInt32[5, 0, 6, 0, 7], 1:2:5)))
    @test isempty(SetString([]))
    @test count.(SetString([1, 1]), [SetString([2, 2, 2]), SetString([1, 2])]) == [2, 0]
end

@testset "bad input throws" begin
    one = SetString([1])
    @test_throws InexactError SetString([-1])
    @test_throws InexactError SetString([[2^32]])
    @test_throws InexactError fingerprints(one, -1; seed=0)
    @test_throws InexactError findclones([one], -1)
    @test_throws ArgumentError SetString([1], [0, 1])
    @test_throws ArgumentError SetString([1], Int[])
    @test_throws ArgumentError renaming(one, one, 0)
    @test_throws BoundsError renaming([one], Fragment(1, 1:1), Fragment(2, 1:1))
    @test refusal(() -> SetString([1, 2], [3, 2])) === :falling_offsets
    @test refusal(() -> findfirst(SetString([]), one)) === :empty_pattern
    @test refusal(() -> findclones([one], 0)) === :zero_window
    @test refusal(() -> ismatch(one, SetString([1]; firstparameter=5))) === :mixed_alphabets
    @test refusal(() -> renaming([one], Fragment(1, 1:1), Fragment(1, 1:2))) === :fragment_out_of_range
    @test refusal(() -> findnear(one, one, NaN)) === :similarity_out_of_range
    @test refusal(() -> findsimilar(fill(one, SetPM.MAX_ALL_PAIRS_DOCUMENTS + 1), 1, 0)) === :too_many_pairs
end

@testset "lifetimes" begin
    pattern = SetString([1, 2, 1])
    patterns = PatternSet([pattern])
    stream = Stream(patterns)
    copied = deepcopy(pattern)
    foreach(finalize, (pattern, pattern, patterns))
    @test_throws ArgumentError length(copied)
    @test_throws ArgumentError PatternSet([pattern])
    @test_throws ArgumentError Stream(patterns)
    @test_throws ArgumentError deepcopy(stream)
    @test isempty(feed!(stream, [7, 8]))
    @test refusal(() -> feed!(stream, [7], [1, 3])) === :offset_out_of_range
    @test feed!(stream, [7], [1, 2]) == [Match(1, 1)]
    @test repr(pattern) == "SetString(finalized)"
end

twins()::Vector{SetString} = [SetString([1, 2, 1, 3]), SetString([5, 6, 5, 7])]

const SEARCHES = (findclones => (4,), findnearclones => (4, 0.9), findnearunits => (4, 0.9, 0), findsimilar => (4, 0),
                  findsimilarwithevidence => (4, 0), findpassages => (4, 1, 2))

@testset "the keywords of $search" for (search, settings) in SEARCHES
    documents, finished = twins(), false
    function forget(done::Int64, total::Int64)::Nothing
        finished = done == total
        empty!(documents)
        GC.gc()
        yield()
        return nothing
    end
    wanted = search(twins(), settings...)
    @test length(wanted) == 1
    @test search(documents, settings...; threads=2, seed=1, progress=forget) == wanted
    @test finished
    calls = 0
    @test_throws DomainError search(twins(), settings...; progress=(done, total) -> throw(DomainError(calls += 1)))
    @test calls == 1
    @test refusal(() -> search(twins(), settings...; owners=[BOILERPLATE])) === :owner_count_mismatch
    @test_throws InexactError search(twins(), settings...; owners=[-1, 0])
    @test_throws InexactError search(twins(), settings...; minvariety=-1)
    @test_throws InexactError search(twins(), settings...; archive=-1)
end

@testset "documents count from 1, and owners are as given" begin
    @test findclones(twins(), 4) == [[Fragment(1, 1:4), Fragment(2, 1:4)]]
    @test findsimilar(twins(), 4, 0) == [Similarity(1, 2, 1, 1, 1)]
    @test findsimilar(twins(), 4, 0; owners=[7, 0]) == [Similarity(0, 7, 1, 1, 1)]
end

@testset "an alignment outlives its search" begin
    tokens(symbols::Int...)::SetString = SetString(collect(symbols); firstparameter=10)
    pattern, text = tokens(1, 10, 2, 10), tokens(1, 20, 2, 20, 9, 1, 30, 2, 30)
    second = findnear(pattern, text, 1)[2]
    GC.gc()
    @test second.pieces == [Piece(1:4, 6:9)]
    @test renaming(second, pattern, text) == [10 => 30]
    @test renaming(second, tokens(1, 10, 2, 11), text) === nothing
    @test refusal(() -> renaming(second, pattern, pattern)) === :fragment_out_of_range
    @test length(Set([second; findnear(pattern, text, 9//10)])) == 2
    @test repr(second) == "Alignment(Fragment(1, 1:4), Fragment(1, 6:9), 4 matched in 1 piece)"
end

@testset "only a proven alignment is optimal" begin
    random = MersenneTwister(1)
    a, b = SetString(rand(random, 1:40, 400)), SetString(rand(random, 1:40, 400))
    @test isoptimal(align(a, a))
    @test !isoptimal(align(a, b))
end

@testset "the marks are those of the header" begin
    header = read(joinpath(@__DIR__, "..", "..", "..", "include", "setpm.h"), String)
    defined = collect(eachmatch(r"#define SETPM_MARK_(\w+) (\d+)", header))
    @test !isempty(defined)
    @test [getfield(Mark, Symbol(m[1])) for m in defined] == [parse(Int, m[2]) for m in defined]
end

@testset "every form takes marks" begin
    marks = [0, Mark.UNIT_START | Mark.LITERAL, 0, Mark.UNIT_END]
    for string in (SetString(1:4; marks=marks), SetString(1:4, 1:5; marks=marks), SetString(Alphabet(), split("a b c d"); marks=marks))
        @test only(findnearunits([string, string], 3, 1, 0)).a == Fragment(1, 2:4)
    end
    @test_throws DimensionMismatch SetString([0, 1]; marks=[0])
    @test_throws InexactError SetString([0]; marks=[2^16])
    @test refusal(() -> SetString([0, 1]; marks=[Mark.UNIT_START, 0])) === :invalid_marks
    @test refusal(() -> SetString([0, 1]; spellings=[7])) === :missing_spelling
    @test refusal(() -> SetString([0], [1, 2]; spellings=Int[])) === :missing_spelling
end

@testset "families take the whole result of one search" begin
    documents = [twins(); twins()[1]]
    pairs, again = findnearunits(documents, 4, 1, 0), findnearunits(documents, 4, 1, 0)
    @test length.(findfamilies(reverse(pairs), documents, 1)) == [2]
    for partial in (pairs[1:2], pairs[[1, 2, 2]], [pairs[1], pairs[2], again[3]])
        @test_throws ArgumentError findfamilies(partial, documents, 1)
    end
    @test refusal(() -> findfamilies(pairs, twins(), 1)) === :fragment_out_of_range
end

@testset "alphabets agree on spellings" begin
    first, second = Alphabet(["=", "+", ";"]), Alphabet(["=", "+", ";"])
    original = SetString(first, split("rx = rx + ; rx"); marks=zeros(Int, 6))
    copied = SetString(second, split("tx = tx + ; rx"); marks=zeros(Int, 6))
    @test forgottenrenames(align(original, copied), original, copied) ==
          [ForgottenRename(6, 6, :b, 2, encode!(second, "rx"), encode!(second, "tx"))]
end

@testset "alphabet" begin
    alphabet = Alphabet(["=", "+", "="])
    pattern = SetString(alphabet, split("x = y"))
    text = SetString(alphabet, [["a"], "+", Set(["b"]), ("=",), "x", []])
    @test findall(pattern, text) == [3]
    @test decode(alphabet, renaming(pattern, text, 3)) == ["x" => "b", "y" => "x"]
    @test decode(alphabet, renaming(pattern, text, 1)) === nothing
    @test_throws KeyError decode(alphabet, 99)
    @test feed!(Stream(PatternSet([pattern])), encode!(alphabet, ["b", "=", "a"])) == [Match(1, 1)]
    @test repr(alphabet) == "Alphabet(2 constants, 4 parameters)"
end

@testset "show" begin
    string = SetString([[1, 2]])
    @test repr(string) == "SetString(1 position, 2 symbols)"
    @test repr(PatternSet([string])) == "PatternSet(1 pattern)"
    @test repr(Stream(PatternSet([string]))) == "Stream(0 positions fed)"
    @test sprint(showerror, SetPMError(:too_large, "too large")) == "SetPMError: too large"
end
