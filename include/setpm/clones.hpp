// Part of setpm.hpp: exact clones. SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef SETPM_CLONES_HPP
#define SETPM_CLONES_HPP

#include <iterator>
#include <optional>

#include "corpus.hpp"
#include "renaming.hpp"

namespace setpm {

/// Two or more fragments that match one another, in order of document and start.
using clone_group = std::vector<fragment>;

/// The groups of matching fragments of at least `min_length` positions, longest first.
/// `documents` is given as the patterns of a pattern_set are.
template <class Strings = detail::string_list>
[[nodiscard]] std::vector<clone_group> find_clones(const Strings &documents, std::size_t min_length,
                                                   const clone_options &options = {}) {
    const auto clones = detail::search_corpus<setpm_clones>(setpm_clones_find, documents, options, min_length);
    std::vector<clone_group> groups(setpm_clones_count(clones.get()));
    for (std::size_t index = 0; index < groups.size(); index++) {
        std::size_t size;
        const setpm_fragment *fragments = setpm_clones_group(clones.get(), index, &size);
        groups[index] = detail::to_vector(fragments, size, detail::to_fragment);
    }
    return groups;
}

/// How the parameters of `from` are renamed in `to`, if the two match. Any two of a group do.
template <class Strings = detail::string_list>
[[nodiscard]] std::optional<renaming> renaming_between(const Strings &documents, fragment from, fragment to) {
    const auto document_of = [&](fragment part) {
        if (part.document >= std::size(documents)) throw error(SETPM_FRAGMENT_OUT_OF_RANGE);
        return detail::handle_of(*std::next(std::begin(documents), static_cast<std::ptrdiff_t>(part.document)));
    };
    const setpm_string *const both[] = {document_of(from), document_of(to)};
    const setpm_fragment first{0, from.start, from.length}, second{1, to.start, to.length};
    return detail::to_renaming(
        detail::create<setpm_renaming>(setpm_renaming_between, both, std::size(both), &first, &second));
}

}  // namespace setpm

#endif  // SETPM_CLONES_HPP
