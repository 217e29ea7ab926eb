// Part of setpm.hpp: copies that were edited. SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef SETPM_NEAR_HPP
#define SETPM_NEAR_HPP

#include <memory>
#include <optional>
#include <utility>

#include "corpus.hpp"
#include "renaming.hpp"

namespace setpm {

/// A run that an alignment keeps. `a` and `b` count from the start of each string.
struct piece {
    std::size_t a;
    std::size_t b;
    std::size_t length;

    friend bool operator==(piece x, piece y) noexcept { return x.a == y.a && x.b == y.b && x.length == y.length; }
    friend bool operator!=(piece x, piece y) noexcept { return !(x == y); }
};

namespace detail {

struct alignment_access;

}  // namespace detail

/// Two fragments, and the positions of each that match exactly, in order and under one renaming.
/// It shares the library's result with the other alignments of its search.
class alignment {
public:
    fragment a = {};
    fragment b = {};
    /// The number of positions kept in each fragment.
    std::size_t matched = 0;
    std::vector<piece> pieces;

    /// Twice `matched`, over the two lengths. It is 1 for two empty fragments.
    double similarity() const noexcept {
        const double lengths = static_cast<double>(a.length) + static_cast<double>(b.length);
        return lengths > 0 ? 2 * static_cast<double>(matched) / lengths : 1;
    }

    /// Whether it is proven that no alignment of the same two fragments keeps more. Without a proof
    /// it may still be the best.
    bool is_optimal() const noexcept { return setpm_alignments_is_optimal(source_.get(), index_); }

    friend bool operator==(const alignment &x, const alignment &y) noexcept {
        return x.a == y.a && x.b == y.b && x.matched == y.matched && x.pieces == y.pieces;
    }
    friend bool operator!=(const alignment &x, const alignment &y) noexcept { return !(x == y); }

private:
    friend detail::alignment_access;

    std::shared_ptr<const setpm_alignments> source_;
    std::size_t index_ = 0;
};

namespace detail {

struct alignment_access {
    static std::vector<alignment> unpack(owner<setpm_alignments> handle) {
        const std::shared_ptr<const setpm_alignments> source(std::move(handle));
        const setpm_alignment *items = setpm_alignments_items(source.get());
        std::vector<alignment> result(setpm_alignments_count(source.get()));
        for (std::size_t index = 0; index < result.size(); index++) {
            std::size_t size;
            const setpm_piece *pieces = setpm_alignments_pieces(source.get(), index, &size);
            alignment &item = result[index];
            item.a = to_fragment(items[index].a);
            item.b = to_fragment(items[index].b);
            item.matched = items[index].matched;
            item.pieces = to_vector(pieces, size, [](setpm_piece run) { return piece{run.a, run.b, run.length}; });
            item.source_ = source;
            item.index_ = index;
        }
        return result;
    }

    static const setpm_alignments *source(const alignment &item) noexcept { return item.source_.get(); }
    static std::size_t index(const alignment &item) noexcept { return item.index_; }

    // Calls the C function read(alignments, index, a, b, out).
    template <class Handle, class Read>
    static owner<Handle> inspect(Read read, const alignment &item, const set_string &a, const set_string &b) {
        return create<Handle>(read, source(item), index(item), a.get(), b.get());
    }
};

}  // namespace detail

/// A diff that sees through renaming. Its fragments are the whole strings.
[[nodiscard]] inline alignment align(const set_string &a, const set_string &b) {
    auto one = detail::alignment_access::unpack(detail::create<setpm_alignments>(setpm_align, a.get(), b.get()));
    return std::move(one.front());
}

/// An alignment for each place in `text` that is like `pattern`. No exact match is missed.
[[nodiscard]] inline std::vector<alignment> find_near(const set_string &pattern, const set_string &text,
                                                      double min_similarity) {
    return detail::alignment_access::unpack(
        detail::create<setpm_alignments>(setpm_match_near, pattern.get(), text.get(), min_similarity));
}

/// Pairs of fragments, each of at least `min_length` positions, that are alike. `documents` is
/// given as for find_clones.
template <class Strings = detail::string_list>
[[nodiscard]] std::vector<alignment> find_near_clones(const Strings &documents, std::size_t min_length,
                                                      double min_similarity, const clone_options &options = {}) {
    return detail::alignment_access::unpack(
        detail::search_corpus<setpm_alignments>(setpm_near_clones_find, documents, options, min_length, min_similarity));
}

/// Pairs of whole units, each of at least `min_length` positions, that are alike: each unit's
/// `neighbours` closest partners, or with 0 all pairs. A string with no marks of units or
/// statements is one unit.
template <class Strings = detail::string_list>
[[nodiscard]] std::vector<alignment> find_near_units(const Strings &documents, std::size_t min_length,
                                                     double min_similarity, std::size_t neighbours,
                                                     const clone_options &options = {}) {
    return detail::alignment_access::unpack(detail::search_corpus<setpm_alignments>(
        setpm_near_units_find, documents, options, min_length, min_similarity, neighbours));
}

/// How the parameters that `found` keeps are renamed. `a` and `b` are the strings that its
/// fragments lie in; with others, which do not match there, there is no renaming.
[[nodiscard]] inline std::optional<renaming> renaming_of(const alignment &found, const set_string &a,
                                                         const set_string &b) {
    return detail::to_renaming(
        detail::alignment_access::inspect<setpm_renaming>(setpm_alignments_renaming, found, a, b));
}

}  // namespace setpm

#endif  // SETPM_NEAR_HPP
