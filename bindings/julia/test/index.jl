# What the package adds to the saved index: closing, errors and alphabets.

using Random: MersenneTwister

function thrownby(action::Function)::Union{Exception,Nothing}
    try
        action()
    catch exception
        return exception
    end
    return nothing
end

function writelayer(path::String, document::SetString, firstparameter::Integer=0)::String
    IndexWriter(writer::IndexWriter -> adddocument!(writer, "a", document; data="é"), path, firstparameter)
    return path
end

mktempdir() do folder::String
    text = SetString([1, 2, 1, 3])
    layer = writelayer(joinpath(folder, "größe"), text)

    @testset "only a block that ends well writes" begin
        @test_throws ErrorException IndexWriter(writer -> (delete!(writer, "a"); error("no")), layer, 0)
        IndexWriter(close, layer, 0)
        @test Index(index -> String(documentdata(index, 1)), layer) == "é"
        @test readdir(folder) == ["größe"]
        empty = joinpath(folder, "empty")
        IndexWriter(finishlayer!, empty, 7)
        @test Index(index -> (isempty(index), firstparameter(index)), empty) == (true, 7)
    end

    @testset "bad arguments are refused" begin
        index, writer = Index(layer), IndexWriter(joinpath(folder, "other"), 0)
        @test documentnumber(index, "b") === nothing
        @test_throws BoundsError documentname(index, 0)
        @test_throws BoundsError SetString(index, 2)
        @test_throws ArgumentError Index("$layer\0")
        @test_throws ArgumentError IndexWriter("$layer\0", 0)
        @test_throws ArgumentError documentnumber(index, "a\0")
        @test_throws ArgumentError adddocument!(writer, "a\0", text)
        @test_throws ArgumentError delete!(writer, "a\0")
        @test_throws ArgumentError deepcopy(writer)
        finishlayer!(writer)
        @test thrownby(() -> finishlayer!(writer)).status === :writer_finished
        close(writer)
        @test_throws ArgumentError merge!(writer, index)
    end

    @testset "a search may be cancelled, and its index closed" begin
        index = Index(layer)
        @test repr(index) == "Index(1 document)"
        @test_throws InterruptException findcopies(index, text, 4; progress=(done, total) -> throw(InterruptException()))
        @test length(findcopies(index, text, 4; progress=(done, total) -> close(index))) == 1
        @test !isopen(index) && index.resource.state[] == 0
        @test_throws ArgumentError findcopies(index, text, 4)
        @test_throws ArgumentError verifyindex(index)
    end

    @testset "the file at fault is named" begin
        absent = joinpath(folder, "absent", "layer")
        for error in thrownby.([() -> Index([layer, absent]), () -> IndexWriter(absent, 0)])
            @test (error::SystemError).errnum == Libc.ENOENT && error.prefix == absent
        end
        bad = writelayer(joinpath(folder, "bad"), SetString(rand(MersenneTwister(1), 0:999, 20_000)))
        whole = read(bad)
        flipped = copy(whole)
        flipped[end ÷ 2] ⊻= 0x01
        for (status, content) in (:not_an_index => "text"^100, :index_truncated => whole[1:end-1], :index_damaged => flipped)
            write(bad, content)
            error = thrownby(() -> Index(verifyindex, bad))
            @test (error::SetPMError).status === status && startswith(error.msg, "$bad: ")
        end
    end

    @testset "an alphabet for an index numbers as every language does" begin
        alphabet = Alphabet(["-", "+"]; forindex=true)
        saved(string::SetString)::Vector{UInt8} = read(writelayer(joinpath(folder, "saved"), string, TEXT_NUMBERS))
        numbered = SetString([TEXT_NUMBERS, textnumber("+"), TEXT_NUMBERS + 1]; firstparameter=TEXT_NUMBERS,
                             spellings=textnumber.(["x", "é"]))
        @test saved(SetString(alphabet, ["x", "+", "é"])) == saved(numbered)
        @test parameternames(alphabet) == ["x", "é"]
        @test decode.(alphabet, [textnumber("+"), TEXT_NUMBERS + 1]) == ["+", "é"]
        @test_throws KeyError decode(alphabet, 0)
        @test_throws KeyError decode(alphabet, TEXT_NUMBERS + 2)
    end
end
