using SetPM
using Test

@testset "SetPM" begin
    include("vectors.jl")
    include("interface.jl")
end
