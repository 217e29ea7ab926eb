# The arguments, if any, name the parts to run.

using SetPM
using Test

@testset "SetPM" begin
    for part in (isempty(ARGS) ? ["vectors", "interface", "index", "hosts"] : ARGS)
        include("$part.jl")
    end
end
