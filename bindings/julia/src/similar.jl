"The most documents, or owners, of which `findsimilar` lists all pairs."
const MAX_ALL_PAIRS_DOCUMENTS = 10000

"""
    Similarity(a, b, score, sharea, shareb)

How alike the documents with the indices `a < b` are or, in a search with `owners`, the documents of
the owners `a < b`. `score` ranks the pairs, from 0 to 1, and is 1 for matching documents. `sharea`
is the share of the positions of `a` that lie in a window that `b` has too.
"""
struct Similarity
    a::Int64
    b::Int64
    score::Float64
    sharea::Float64
    shareb::Float64
end

# setpm_similarity.
struct CSimilarity
    a::Csize_t
    b::Csize_t
    score::Cdouble
    sharea::Cdouble
    shareb::Cdouble
end

"""
    Evidence(pair, shareda, sharedb, comparablea, comparableb)

How much the score of the [`Similarity`](@ref) `pair` rests on. `shareda` is how many positions of `a`
lie in a window that `b` has too, and `comparablea` how many could have: those in a window that counts.
"""
struct Evidence
    pair::Similarity
    shareda::Int
    sharedb::Int
    comparablea::Int
    comparableb::Int
end

# Laid out as setpm_evidence is.
const CEvidence = NTuple{4,Csize_t}

# Documents count from 1, and owners are as they were given.
origin(options::Options)::Int = isempty(options.owners) ? 1 : 0

# Calls `use` with the library's result and its pairs.
function withsimilar(use::Function, documents::AbstractVector{SetString}, window::Integer, neighbours::Integer,
                     options::Options)
    first = origin(options)
    return withresult(:setpm_similarities_free) do pairs::Ref{Pointer}
        searchcorpus(:setpm_similar_find, documents, (Csize_t(window), Csize_t(neighbours)), options, pairs)
        items = arrayof(CSimilarity, :setpm_similarities_items, pairs[], countof(:setpm_similarities_count, pairs[]))
        use(pairs[], Similarity[Similarity(c.a + first, c.b + first, c.score, c.sharea, c.shareb) for c in items])
    end
end

"""
    findsimilar(documents::AbstractVector{SetString}, window, neighbours; keywords...) -> Vector{Similarity}

Each document's `neighbours` most similar others, by their windows of `window` positions: best first,
and each pair once. 0 gives every pair that shares a window. The keywords are those of
[`findclones`](@ref). With `owners`, the documents of one owner are compared as one.
"""
function findsimilar(documents::AbstractVector{SetString}, window::Integer, neighbours::Integer;
                     keywords...)::Vector{Similarity}
    return withsimilar((_, pairs) -> pairs, documents, window, neighbours, Options(; keywords...))
end

"""
    findsimilarwithevidence(documents::AbstractVector{SetString}, window, neighbours; keywords...) -> Vector{Evidence}

[`findsimilar`](@ref) with the evidence for each pair.
"""
function findsimilarwithevidence(documents::AbstractVector{SetString}, window::Integer, neighbours::Integer;
                                 keywords...)::Vector{Evidence}
    return withsimilar(documents, window, neighbours, Options(; keywords...)) do handle::Pointer, pairs::Vector{Similarity}
        counts = arrayof(CEvidence, :setpm_similarities_evidence, handle, length(pairs))
        Evidence[Evidence(pair, c...) for (pair, c) in zip(pairs, counts)]
    end
end

"""
    findpassages(documents::AbstractVector{SetString}, window, a, b; keywords...) -> Vector{Alignment}

The exact matches behind the score of `a` and `b`, which are documents or owners as in a
[`Similarity`](@ref): longest first, and no position twice. Give it the documents, window and keywords
that [`findsimilar`](@ref) had. The first fragment of each is `a`'s.
"""
function findpassages(documents::AbstractVector{SetString}, window::Integer, a::Integer, b::Integer;
                      keywords...)::Vector{Alignment}
    options = Options(; keywords...)
    settings = Csize_t.((window, a - origin(options), b - origin(options)))
    return findalignments(:setpm_passages_find, documents, settings, options)
end
