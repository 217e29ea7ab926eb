// Part of setpm.hpp: renames that a copy forgot. SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef SETPM_FORGOTTEN_HPP
#define SETPM_FORGOTTEN_HPP

#include "near.hpp"

namespace setpm {

/// A place where a copy still has a name that it renames elsewhere.
struct forgotten_rename {
    /// The two positions, counted from the start of each string.
    std::size_t a;
    std::size_t b;
    /// Whether fragment `b` is taken for the copy, or `a`.
    bool copy_is_b;
    /// In how many places the name was renamed.
    std::size_t renamed;
    /// The name that is left, and what it became in those places, as symbols of the copy's string.
    symbol name;
    symbol expected;
};

/// The places, in order, where one fragment of `found` keeps the other's spelling of a name that it
/// renames more often. Most such names are left on purpose, so rank them before showing them. `a`
/// and `b` are as for renaming_of.
[[nodiscard]] inline std::vector<forgotten_rename> forgotten_renames_of(const alignment &found, const set_string &a,
                                                                        const set_string &b) {
    const auto places =
        detail::alignment_access::inspect<setpm_forgotten_renames>(setpm_alignments_forgotten_renames, found, a, b);
    const auto convert = [](setpm_forgotten_rename item) {
        return forgotten_rename{item.a, item.b, item.copy == 1, item.renamed, item.name, item.expected};
    };
    return detail::to_vector(setpm_forgotten_renames_items(places.get()), setpm_forgotten_renames_count(places.get()),
                             convert);
}

}  // namespace setpm

#endif  // SETPM_FORGOTTEN_HPP
