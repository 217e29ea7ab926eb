// Part of setpm.hpp: many patterns, and streams. SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef SETPM_PATTERNS_HPP
#define SETPM_PATTERNS_HPP

#include <iterator>
#include <utility>

#include "string.hpp"

namespace setpm {

/// Where a pattern of a pattern_set occurs, and its index among the patterns.
struct match {
    std::uint64_t position;
    std::size_t pattern;

    friend bool operator==(match a, match b) noexcept { return a.position == b.position && a.pattern == b.pattern; }
    friend bool operator!=(match a, match b) noexcept { return !(a == b); }
};

namespace detail {

inline std::vector<match> to_matches(const owner<setpm_matches> &matches) {
    const std::uint64_t *positions = setpm_matches_positions(matches.get());
    const std::uint32_t *patterns = setpm_matches_patterns(matches.get());
    std::vector<match> result(setpm_matches_count(matches.get()));
    for (std::size_t i = 0; i < result.size(); i++) result[i] = {positions[i], patterns[i]};
    return result;
}

struct stream_feeder {
    setpm_stream *stream;

    std::vector<match> operator()(const symbol *symbols, std::size_t count, const std::size_t *offsets,
                                  std::size_t length) const {
        return to_matches(create<setpm_matches>(setpm_stream_feed, stream, symbols, count, offsets, length));
    }
};

}  // namespace detail

/// Patterns of any lengths, compiled to be found exactly, in one pass.
class pattern_set {
public:
    /// From a range of strings or of pointers to them, or a braced list such as {a, b}. It keeps
    /// none of them. The seed keys hash tables and affects no result.
    template <class Strings = detail::string_list,
              class = decltype(detail::handle_of(*std::begin(std::declval<const Strings &>())))>
    explicit pattern_set(const Strings &patterns, std::uint64_t seed = random_seed()) {
        const auto handles = detail::handles_of(patterns);
        handle_ = detail::create<setpm_patterns>(setpm_patterns_new, handles.data(), handles.size(), seed);
    }

    /// Every match of every pattern, in order of position and pattern.
    [[nodiscard]] std::vector<match> find_all(const set_string &text) const {
        return detail::to_matches(detail::create<setpm_matches>(setpm_patterns_match, get(), text.get()));
    }

    /// The C handle, which stays this object's. Null after a move.
    const setpm_patterns *get() const noexcept { return handle_.get(); }

private:
    detail::owner<setpm_patterns> handle_;
};

/// A search for a pattern set in a text that arrives in pieces. It may outlive the pattern set.
///
/// Each feed_ function takes a piece as the from_ function of set_string does, and returns the
/// matches that end in it, with positions counted from the start of the stream.
class stream {
public:
    explicit stream(const pattern_set &patterns)
        : handle_(detail::create<setpm_stream>(setpm_stream_new, patterns.get())) {}

    template <class Sets = detail::set_list>
    std::vector<match> feed_sets(const Sets &sets) {
        return detail::with_sets(sets, detail::stream_feeder{get()});
    }

    template <class Symbols = detail::symbol_list>
    std::vector<match> feed_symbols(const Symbols &symbols) {
        return detail::with_symbols(symbols, detail::stream_feeder{get()});
    }

    template <class Symbols = detail::symbol_list, class Offsets = detail::offset_list>
    std::vector<match> feed_flat(const Symbols &symbols, const Offsets &offsets) {
        return detail::with_flat(symbols, offsets, detail::stream_feeder{get()});
    }

    /// The number of positions fed so far.
    std::uint64_t position() const noexcept { return setpm_stream_position(handle_.get()); }
    /// The C handle, which stays this object's. Null after a move.
    setpm_stream *get() noexcept { return handle_.get(); }

private:
    detail::owner<setpm_stream> handle_;
};

}  // namespace setpm

#endif  // SETPM_PATTERNS_HPP
