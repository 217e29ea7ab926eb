// Part of setpm.hpp: the renaming behind a match. SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef SETPM_RENAMING_HPP
#define SETPM_RENAMING_HPP

#include <optional>

#include "string.hpp"

namespace setpm {

/// One parameter and the parameter that a match renames it to.
struct pair {
    symbol from;
    symbol to;

    friend bool operator==(pair a, pair b) noexcept { return a.from == b.from && a.to == b.to; }
    friend bool operator!=(pair a, pair b) noexcept { return !(a == b); }
};

/// One pair for each parameter, ascending by `from`.
using renaming = std::vector<pair>;

namespace detail {

inline std::optional<renaming> to_renaming(const owner<setpm_renaming> &handle) {
    if (!handle) return std::nullopt;
    return to_vector(setpm_renaming_pairs(handle.get()), setpm_renaming_count(handle.get()),
                     [](setpm_pair item) { return pair{item.from, item.to}; });
}

}  // namespace detail

/// How `pattern` is renamed in the window of `text` at `position`, if that window matches.
[[nodiscard]] inline std::optional<renaming> renaming_at(const set_string &pattern, const set_string &text,
                                                         std::uint64_t position) {
    return detail::to_renaming(detail::create<setpm_renaming>(setpm_renaming_new, pattern.get(), text.get(), position));
}

}  // namespace setpm

#endif  // SETPM_RENAMING_HPP
