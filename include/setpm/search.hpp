// Part of setpm.hpp: comparing, and finding one pattern. SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef SETPM_SEARCH_HPP
#define SETPM_SEARCH_HPP

#include <optional>

#include "string.hpp"

namespace setpm {

/// How a comparison or a search decides whether two windows match.
class engine {
public:
    /// Deterministic and never wrong. If in doubt, use this one.
    static constexpr engine exact() noexcept { return engine(std::nullopt); }
    /// By hashing: never misses a match, and claims a false one with a small probability.
    static constexpr engine seeded(std::uint64_t seed) noexcept { return engine(seed); }

    constexpr std::optional<std::uint64_t> seed() const noexcept { return seed_; }

private:
    constexpr explicit engine(std::optional<std::uint64_t> seed) noexcept : seed_(seed) {}

    std::optional<std::uint64_t> seed_;
};

namespace detail {

// Calls the seeded or the exact form of a C function.
template <class Seeded, class Exact, class Out>
setpm_status run(engine how, Seeded seeded, Exact exact, const set_string &a, const set_string &b, Out *out) {
    const auto seed = how.seed();
    return seed ? seeded(a.get(), b.get(), *seed, out) : exact(a.get(), b.get(), out);
}

}  // namespace detail

/// Whether one renaming of the parameters turns `a` into `b`.
[[nodiscard]] inline bool compare(const set_string &a, const set_string &b, engine how = engine::exact()) {
    bool equal;
    detail::check(detail::run(how, setpm_compare, setpm_compare_exact, a, b, &equal));
    return equal;
}

/// The start of every window of `text` that matches `pattern`, ascending.
[[nodiscard]] inline std::vector<std::uint64_t> find_all(const set_string &pattern, const set_string &text,
                                                         engine how = engine::exact()) {
    setpm_matches *handle;
    detail::check(detail::run(how, setpm_match, setpm_match_exact, pattern, text, &handle));
    const detail::owner<setpm_matches> matches(handle);
    const std::uint64_t *positions = setpm_matches_positions(handle);
    return std::vector<std::uint64_t>(positions, positions + setpm_matches_count(handle));
}

/// The start of the first match. The search stops there.
[[nodiscard]] inline std::optional<std::uint64_t> find_first(const set_string &pattern, const set_string &text,
                                                             engine how = engine::exact()) {
    std::uint64_t start;
    const setpm_status status = detail::run(how, setpm_match_first, setpm_match_first_exact, pattern, text, &start);
    return detail::found(status) ? std::optional(start) : std::nullopt;
}

/// The number of matches, without storing them.
[[nodiscard]] inline std::uint64_t count(const set_string &pattern, const set_string &text,
                                         engine how = engine::exact()) {
    std::uint64_t total;
    detail::check(detail::run(how, setpm_match_count, setpm_match_count_exact, pattern, text, &total));
    return total;
}

/// The hash of each window of `window` positions. Matching windows have equal ones.
[[nodiscard]] inline std::vector<std::uint64_t> fingerprints(const set_string &text, std::size_t window,
                                                             std::uint64_t seed) {
    std::vector<std::uint64_t> values(window <= text.length() ? text.length() - window + 1 : 0);
    detail::check(setpm_fingerprints(text.get(), window, seed, values.data(), values.size()));
    return values;
}

}  // namespace setpm

#endif  // SETPM_SEARCH_HPP
