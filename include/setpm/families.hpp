// Part of setpm.hpp: edited copies, gathered for a reader. SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef SETPM_FAMILIES_HPP
#define SETPM_FAMILIES_HPP

#include "near.hpp"

namespace setpm {

/// Edited copies of one fragment, its first. That is the `a` of each alignment, and each `b` is
/// another member.
using family = std::vector<alignment>;

namespace detail {

inline bool is_whole_result(const std::vector<alignment> &pairs, const setpm_alignments *source) {
    std::vector<bool> seen(setpm_alignments_count(source));
    if (pairs.size() != seen.size()) return false;
    for (const alignment &item : pairs) {
        if (alignment_access::source(item) != source || seen[alignment_access::index(item)]) return false;
        seen[alignment_access::index(item)] = true;
    }
    return true;
}

}  // namespace detail

/// Gathers the pairs that find_near_clones or find_near_units found in `documents`. Each member has
/// at least `min_similarity` to the first of its family. The families that keep most come first.
///
/// Throws std::invalid_argument unless `pairs` is the whole result of one search, in any order. To
/// leave something out, filter the families.
template <class Strings = detail::string_list>
[[nodiscard]] std::vector<family> families_of(const std::vector<alignment> &pairs, const Strings &documents,
                                              double min_similarity) {
    if (pairs.empty()) return {};
    const setpm_alignments *source = detail::alignment_access::source(pairs.front());
    if (!detail::is_whole_result(pairs, source)) {
        throw std::invalid_argument("the alignments are not the whole result of one search");
    }
    const auto handles = detail::handles_of(documents);
    auto members = detail::alignment_access::unpack(detail::create<setpm_alignments>(
        setpm_alignments_families, source, handles.data(), handles.size(), min_similarity));
    std::vector<family> families;
    for (alignment &member : members) {
        if (families.empty() || families.back().front().a != member.a) families.emplace_back();
        families.back().push_back(std::move(member));
    }
    return families;
}

}  // namespace setpm

#endif  // SETPM_FAMILIES_HPP
