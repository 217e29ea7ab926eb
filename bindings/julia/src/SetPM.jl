"""
Set parameterized matching: find a sequence of sets in another, under one consistent renaming of
its symbols.

Build strings with [`SetString`](@ref), from numbers or, with an [`Alphabet`](@ref), from names.
Search with `findall`, `findfirst`, `count` and `occursin`, or see [`ismatch`](@ref),
[`renaming`](@ref), [`fingerprints`](@ref), [`PatternSet`](@ref), [`Stream`](@ref) and
[`findclones`](@ref). For copies that were edited there are [`align`](@ref), [`findnear`](@ref) and
[`findnearclones`](@ref), and [`findsimilar`](@ref) ranks pairs of documents. Positions, patterns and
documents count from 1.
"""
module SetPM

import Libdl

export BOILERPLATE
export Alignment, Alphabet, Fragment, Match, PatternSet, Piece, SetPMError, SetString, Similarity, Stream
export align, decode, encode!, feed!, findclones, findnear, findnearclones, findsimilar, fingerprints,
    firstparameter, ismatch, randomseed, renaming, similarity, symbolcount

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
include("near.jl")
include("similar.jl")
include("alphabet.jl")

end
