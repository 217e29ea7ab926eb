// Part of setpm.hpp: the most similar documents. SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef SETPM_SIMILAR_HPP
#define SETPM_SIMILAR_HPP

#include <vector>

#include "corpus.hpp"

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

/// Each document's `neighbours` most similar others, by their windows of `window` positions: best
/// first, and each pair once. 0 gives every pair that shares a window. `documents` is given as for
/// find_clones.
template <class Strings = detail::string_list>
[[nodiscard]] std::vector<similarity> find_similar(const Strings &documents, std::size_t window, std::size_t neighbours,
                                                   const clone_options &options = {}) {
    const auto pairs =
        detail::search_corpus<setpm_similarities>(setpm_similar_find, documents, options, window, neighbours);
    const auto convert = [](setpm_similarity item) {
        return similarity{item.a, item.b, item.score, item.share_a, item.share_b};
    };
    return detail::to_vector(setpm_similarities_items(pairs.get()), setpm_similarities_count(pairs.get()), convert);
}

}  // namespace setpm

#endif  // SETPM_SIMILAR_HPP
