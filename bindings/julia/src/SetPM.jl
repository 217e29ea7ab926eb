"""
Set parameterized matching: find a sequence of sets in another, under one consistent renaming of
its symbols.

Build strings with [`SetString`](@ref), from numbers or, with an [`Alphabet`](@ref), from names.
Search with `findall`, `findfirst`, `count` and `occursin`, or see [`ismatch`](@ref),
[`renaming`](@ref), [`fingerprints`](@ref), [`PatternSet`](@ref), [`Stream`](@ref) and
[`findclones`](@ref). Positions, patterns and documents count from 1.
"""
module SetPM

import Libdl

export BOILERPLATE
export Alphabet, Fragment, Match, PatternSet, SetPMError, SetString, Stream
export decode, encode!, feed!, findclones, fingerprints, firstparameter, ismatch, randomseed,
    renaming, symbolcount

include("library.jl")
include("errors.jl")
include("call.jl")
include("handle.jl")
include("layout.jl")
include("string.jl")
include("search.jl")
include("patterns.jl")
include("history.jl")
include("stream.jl")
include("progress.jl")
include("corpus.jl")
include("clones.jl")
include("renaming.jl")
include("alphabet.jl")

end
