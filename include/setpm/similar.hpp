// Part of setpm.hpp: the most similar documents. SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef SETPM_SIMILAR_HPP
#define SETPM_SIMILAR_HPP

#include <vector>

#include "corpus.hpp"
#include "near.hpp"

namespace setpm {

/// The most documents, or owners, of which find_similar lists all pairs.
inline constexpr std::size_t max_all_pairs_documents = SETPM_MAX_ALL_PAIRS_DOCUMENTS;

/// How alike two documents are or, if the options have owners, the documents of two owners.
struct similarity {
    /// Less than `b`.
    std::size_t a;
    std::size_t b;
    /// Ranks the pairs, from 0 to 1. It is 1 for matching documents.
    double score;
    /// The share of a's positions that lie in a window that b has too.
    double share_a;
    double share_b;
};

/// A similar pair, and how much its score rests on. A score of 1 means little if only 15 positions
/// could be compared.
struct evidence {
    similarity pair;
    /// How many of a's positions lie in a window that b has too.
    std::size_t shared_a;
    std::size_t shared_b;
    /// How many of a's positions could have been shared: those in a window that counts.
    std::size_t comparable_a;
    std::size_t comparable_b;
};

namespace detail {

inline similarity to_similarity(setpm_similarity item) noexcept {
    return {item.a, item.b, item.score, item.share_a, item.share_b};
}

}  // namespace detail

/// Each document's `neighbours` most similar others, by their windows of `window` positions: best
/// first, and each pair once. 0 gives every pair that shares a window. `documents` is given as for
/// find_clones.
template <class Strings = detail::string_list>
[[nodiscard]] std::vector<similarity> find_similar(const Strings &documents, std::size_t window, std::size_t neighbours,
                                                   const clone_options &options = {}) {
    const auto pairs =
        detail::search_corpus<setpm_similarities>(setpm_similar_find, documents, options, window, neighbours);
    return detail::to_vector(setpm_similarities_items(pairs.get()), setpm_similarities_count(pairs.get()),
                             detail::to_similarity);
}

/// find_similar with the evidence for each pair.
template <class Strings = detail::string_list>
[[nodiscard]] std::vector<evidence> find_similar_with_evidence(const Strings &documents, std::size_t window,
                                                               std::size_t neighbours,
                                                               const clone_options &options = {}) {
    const auto pairs =
        detail::search_corpus<setpm_similarities>(setpm_similar_find, documents, options, window, neighbours);
    std::vector<evidence> result(setpm_similarities_count(pairs.get()));
    for (std::size_t i = 0; i < result.size(); i++) {
        const setpm_evidence item = setpm_similarities_evidence(pairs.get())[i];
        result[i] = {detail::to_similarity(setpm_similarities_items(pairs.get())[i]), item.shared_a, item.shared_b,
                     item.comparable_a, item.comparable_b};
    }
    return result;
}

/// The exact matches behind the score of `a` and `b`, which are documents or owners as in a
/// similarity: longest first, and no position twice. Give it the documents, window and options that
/// find_similar had. The first fragment of each is a's.
template <class Strings = detail::string_list>
[[nodiscard]] std::vector<alignment> find_passages(const Strings &documents, std::size_t window, std::size_t a,
                                                   std::size_t b, const clone_options &options = {}) {
    return detail::alignment_access::unpack(
        detail::search_corpus<setpm_alignments>(setpm_passages_find, documents, options, window, a, b));
}

}  // namespace setpm

#endif  // SETPM_SIMILAR_HPP
