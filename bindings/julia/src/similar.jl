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
    findsimilar(documents::AbstractVector{SetString}, window, neighbours; keywords...) -> Vector{Similarity}

Each document's `neighbours` most similar others, by their windows of `window` positions: best first,
and each pair once. 0 gives every pair that shares a window. The keywords are those of
[`findclones`](@ref). With `owners`, the documents of one owner are compared as one.
"""
function findsimilar(documents::AbstractVector{SetString}, window::Integer, neighbours::Integer;
                     keywords...)::Vector{Similarity}
    options = Options(; keywords...)
    # Documents count from 1, and owners are as they were given.
    origin = isempty(options.owners) ? 1 : 0
    return withresult(:setpm_similarities_free) do pairs::Ref{Pointer}
        searchcorpus(:setpm_similar_find, documents, (Csize_t(window), Csize_t(neighbours)), options, pairs)
        items = arrayof(CSimilarity, :setpm_similarities_items, pairs[], countof(:setpm_similarities_count, pairs[]))
        Similarity[Similarity(c.a + origin, c.b + origin, c.score, c.sharea, c.shareb) for c in items]
    end
end
