"""
Set parameterized matching: find a sequence of sets in another, under one consistent renaming of
its symbols.

Build strings with [`SetString`](@ref), from numbers or, with an [`Alphabet`](@ref), from names.
Search with `findall`, `findfirst`, `count` and `occursin`, or see [`ismatch`](@ref),
[`renaming`](@ref), [`fingerprints`](@ref), [`PatternSet`](@ref), [`Stream`](@ref) and
[`findclones`](@ref). For copies that were edited there are [`align`](@ref), [`findnear`](@ref) and
[`findnearclones`](@ref), and [`findsimilar`](@ref) ranks pairs of documents. A [`Mark`](@ref) tells
these searches where statements and functions are. An [`IndexWriter`](@ref) saves a corpus as an
[`Index`](@ref). Positions, patterns and documents count from 1.
"""
module SetPM

import Libdl

export BOILERPLATE, TEXT_NUMBERS, Mark
export Alignment, Alphabet, Evidence, ForgottenRename, Fragment, Match, PatternSet, Piece, SetPMError,
    SetString, Similarity, Stream
export align, decode, encode!, feed!, findclones, findfamilies, findnear, findnearclones, findnearunits,
    findpassages, findsimilar, findsimilarwithevidence, fingerprints, firstparameter, forgottenrenames,
    ismatch, isoptimal, randomseed, renaming, similarity, symbolcount
export Index, IndexWriter, adddocument!, documentdata, documentname, documentnumber, findcopies, finishlayer!,
    parameternames, textnumber, verifyindex

include("library.jl")
include("errors.jl")
include("call.jl")
include("handle.jl")
include("layout.jl")
include("marks.jl")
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
include("families.jl")
include("forgotten.jl")
include("similar.jl")
include("files.jl")
include("index.jl")
include("indexwriter.jl")
include("alphabet.jl")

end
