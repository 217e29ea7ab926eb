# What the package owes to the process around it. Most of these need a process of their own.

using Random: MersenneTwister
using Serialization

# Runs a program from the folder `programs`, and returns what it printed and how it ended.
function runprogram(name::String, arguments::String...; threads::Int=1, path::Vector{String}=String[])::NamedTuple
    environment = copy(ENV)
    environment["JULIA_NUM_THREADS"] = string(threads)
    environment["JULIA_LOAD_PATH"] = join([path; Base.load_path()], Sys.iswindows() ? ';' : ':')
    program = joinpath(@__DIR__, "programs", name)
    command = `$(Base.julia_cmd()) --startup-file=no $program $arguments`
    pipe = Pipe()
    process = run(pipeline(setenv(command, environment); stdout=pipe, stderr=pipe); wait=false)
    close(pipe.in)
    output = read(pipe, String)
    wait(process)
    return (output=output, code=process.exitcode, signal=process.termsignal)
end

@testset "a string may be finalized under a search" begin
    documents = [SetString((1:50_000) .% 16_807) for _ in 1:2]
    wanted = findclones(documents, 20_000)
    @test findclones(documents, 20_000; progress=(done, total) -> foreach(finalize, documents)) == wanted
    @test_throws ArgumentError length(documents[1])
    @test documents[1].resource.state[] == 0
end

Sys.isunix() && @testset "$way frees nothing under a search" for way in ("exit", "SIGINT", "SIGTERM")
    ended = runprogram("leave_during_search.jl", way)
    @test occursin("searching", ended.output)
    @test !occursin("Segmentation", ended.output) && ended.signal != 11
    @test !occursin("finished", ended.output)
    way == "exit" && @test ended.code == 3
end

Sys.isunix() && @testset "Ctrl-C loses no match of a stream" begin
    @test runprogram("interrupt_feed.jl") == (output="interrupted, and nothing is lost\n", code=0, signal=0)
end

@testset "any piece can be undone" begin
    random = MersenneTwister(1)
    sets(count::Int)::Vector = [rand(random, 1:2, rand(random, (1, 1, 1, 1, 0, 2))) for _ in 1:count]
    piece()::Vector = rand(random, Bool) ? sets(rand(random, 0:8)) : rand(random, 1:2, rand(random, 0:8))
    @testset "longest $longest" for longest in 1:6
        patterns = PatternSet([SetString(sets(rand(random, 1:longest))) for _ in 1:20])
        for _ in 1:20
            stream, undisturbed = Stream(patterns), Stream(patterns)
            agree = map(1:20) do _
                # An exception at the last moment leaves just this behind.
                history = stream.history
                for _ in 1:rand(random, 0:2)
                    feed!(stream, piece())
                    stream.history = history
                end
                next = piece()
                (feed!(stream, next), position(stream)) == (feed!(undisturbed, next), position(undisturbed))
            end
            @test all(agree)
            @test stream.history.kept <= 3 * longest
        end
    end
end

@testset "a value from another process says so" begin
    mktempdir() do folder::String
        write(joinpath(folder, "Holder.jl"), """
            module Holder
            using SetPM
            const EARLY = SetString([1, 2])
            const LATE = Ref{SetString}()
            __init__() = LATE[] = SetString([1, 2])
            end
            """)
        output = runprogram("use_precompiled.jl"; path=[folder]).output
        @test occursin("late: 2", output)
        @test occursin("precompiled a package", output) && occursin("__init__", output)
    end
    patterns = PatternSet([SetString([1])])
    for (handle, use) in (SetString([1]) => length, patterns => Stream, Stream(patterns) => position)
        buffer = IOBuffer()
        serialize(buffer, handle)
        foreign = deserialize(seekstart(buffer))
        @test endswith(repr(foreign), "(from another process)")
        @test_throws ArgumentError use(foreign)
    end
end

Sys.islinux() && @testset "other threads collect garbage during a call" begin
    @test runprogram("collect_during_call.jl"; threads=2) == (output="collected\n", code=0, signal=0)
end
