// setpm for C++17: set parameterized matching. SPDX-License-Identifier: MIT OR Apache-2.0
//
// setpm.h states the model and each function's guarantees. Here, owners are move-only and free
// themselves, results are standard containers, and a failure throws setpm::error, or
// std::bad_alloc if memory ran out. Threads may share whatever they use as const.

#ifndef SETPM_HPP
#define SETPM_HPP

#include <cstddef>
#include <cstdint>
#include <exception>
#include <functional>
#include <initializer_list>
#include <iterator>
#include <limits>
#include <memory>
#include <new>
#include <optional>
#include <stdexcept>
#include <string_view>
#include <type_traits>
#include <vector>

#include "setpm.h"

namespace setpm {

using symbol = std::uint32_t;

inline constexpr std::size_t max_size = SETPM_MAX_SIZE;
inline constexpr std::size_t max_total_size = SETPM_MAX_TOTAL_SIZE;

/// A call that the library refused. Its arguments are as they were.
class error : public std::runtime_error {
public:
    explicit error(setpm_status status) : runtime_error(setpm_status_message(status)), status_(status) {}

    setpm_status status() const noexcept { return status_; }

private:
    setpm_status status_;
};

/// One parameter and the parameter that a match renames it to.
struct pair {
    symbol from;
    symbol to;

    friend bool operator==(pair a, pair b) noexcept { return a.from == b.from && a.to == b.to; }
    friend bool operator!=(pair a, pair b) noexcept { return !(a == b); }
};

/// One pair for each parameter, ascending by `from`.
using renaming = std::vector<pair>;

/// Where a pattern of a pattern_set occurs, and its index among the patterns.
struct match {
    std::uint64_t position;
    std::size_t pattern;

    friend bool operator==(match a, match b) noexcept { return a.position == b.position && a.pattern == b.pattern; }
    friend bool operator!=(match a, match b) noexcept { return !(a == b); }
};

/// A stretch of the document with the index `document`.
struct fragment {
    std::size_t document;
    std::size_t start;
    std::size_t length;

    friend bool operator==(fragment a, fragment b) noexcept {
        return a.document == b.document && a.start == b.start && a.length == b.length;
    }
    friend bool operator!=(fragment a, fragment b) noexcept { return !(a == b); }
};

/// Two or more fragments that match one another, in order of document and start.
using clone_group = std::vector<fragment>;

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

class set_string;

// Nothing in this namespace is part of the interface.
namespace detail {

// What a braced list means as an argument.
using symbol_list = std::initializer_list<symbol>;
using set_list = std::initializer_list<symbol_list>;
using offset_list = std::initializer_list<std::size_t>;
using string_list = std::initializer_list<std::reference_wrapper<const set_string>>;

inline void check(setpm_status status) {
    if (status == SETPM_OUT_OF_MEMORY) throw std::bad_alloc();
    if (status != SETPM_OK) throw error(status);
}

inline bool found(setpm_status status) {
    if (status != SETPM_NO_MATCH) check(status);
    return status == SETPM_OK;
}

struct deleter {
    void operator()(setpm_clone_options *handle) const noexcept { setpm_clone_options_free(handle); }
    void operator()(setpm_clones *handle) const noexcept { setpm_clones_free(handle); }
    void operator()(setpm_matches *handle) const noexcept { setpm_matches_free(handle); }
    void operator()(setpm_patterns *handle) const noexcept { setpm_patterns_free(handle); }
    void operator()(setpm_renaming *handle) const noexcept { setpm_renaming_free(handle); }
    void operator()(setpm_stream *handle) const noexcept { setpm_stream_free(handle); }
    void operator()(setpm_string *handle) const noexcept { setpm_string_free(handle); }
};

template <class Handle>
using owner = std::unique_ptr<Handle, deleter>;

// Calls a C function whose last argument receives a handle. The result is null for SETPM_NO_MATCH.
template <class Handle, class Function, class... Arguments>
owner<Handle> create(Function function, Arguments... arguments) {
    Handle *handle = nullptr;
    found(function(arguments..., &handle));
    return owner<Handle>(handle);
}

template <class Integer>
symbol to_symbol(Integer value) {
    if constexpr (std::is_enum_v<Integer>) {
        return to_symbol(static_cast<std::underlying_type_t<Integer>>(value));
    } else if constexpr (std::is_same_v<Integer, char>) {
        return static_cast<unsigned char>(value);
    } else {
        static_assert(std::is_integral_v<Integer>, "a symbol is an integer or an enumerator");
        // A negative value converts to a huge one.
        if (static_cast<std::uintmax_t>(value) > (std::numeric_limits<symbol>::max)()) {
            throw std::out_of_range("a symbol must be from 0 to 2^32 - 1");
        }
        return static_cast<symbol>(value);
    }
}

template <class Range, class = void>
inline constexpr bool is_symbol_array = false;
template <class Range>
inline constexpr bool is_symbol_array<Range, std::void_t<decltype(std::data(std::declval<const Range &>()))>> =
    std::is_convertible_v<decltype(std::data(std::declval<const Range &>())), const symbol *>;

// The with_ functions lay out their input as the C functions take it, and call
// use(symbols, symbol_count, offsets, length).
template <class Symbols, class Use>
auto with_symbols(const Symbols &symbols, Use use) {
    if constexpr (is_symbol_array<Symbols>) {
        return use(std::data(symbols), std::size(symbols), nullptr, std::size(symbols));
    } else {
        std::vector<symbol> copy;
        for (const auto &value : symbols) copy.push_back(to_symbol(value));
        return use(copy.data(), copy.size(), nullptr, copy.size());
    }
}

template <class Symbols, class Offsets, class Use>
auto with_flat(const Symbols &symbols, const Offsets &offsets, Use use) {
    if (std::size(offsets) == 0) throw std::invalid_argument("there must be one more offset than positions");
    return use(std::data(symbols), std::size(symbols), std::data(offsets), std::size(offsets) - 1);
}

template <class Sets, class Use>
auto with_sets(const Sets &sets, Use use) {
    std::vector<symbol> symbols;
    std::vector<std::size_t> offsets{0};
    for (const auto &set : sets) {
        for (const auto &value : set) symbols.push_back(to_symbol(value));
        offsets.push_back(symbols.size());
    }
    return with_flat(symbols, offsets, use);
}

struct string_builder {
    symbol first_parameter;

    owner<setpm_string> operator()(const symbol *symbols, std::size_t count, const std::size_t *offsets,
                                   std::size_t length) const {
        return create<setpm_string>(setpm_string_new, symbols, count, offsets, length, first_parameter);
    }
};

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

inline std::optional<renaming> to_renaming(const owner<setpm_renaming> &handle) {
    if (!handle) return std::nullopt;
    const setpm_pair *pairs = setpm_renaming_pairs(handle.get());
    renaming result(setpm_renaming_count(handle.get()));
    for (std::size_t i = 0; i < result.size(); i++) result[i] = {pairs[i].from, pairs[i].to};
    return result;
}

}  // namespace detail

/// The version of the library that is running.
inline std::string_view version() noexcept { return setpm_version(); }

/// The vector instructions in use on this CPU.
inline std::string_view cpu_path() noexcept { return setpm_cpu_path(); }

/// A seed from the operating system's random source.
[[nodiscard]] inline std::uint64_t random_seed() {
    std::uint64_t seed;
    detail::check(setpm_random_seed(&seed));
    return seed;
}

/// A sequence of sets of symbols. Those below `first_parameter` are constants, and the others
/// parameters. It keeps none of its input.
///
/// A symbol may be given as any integer or enumerator; one that does not fit throws
/// std::out_of_range. A char counts as a byte.
class set_string {
public:
    /// From a range of ranges, or a braced list such as {{1, 2}, {}, {2}}.
    template <class Sets = detail::set_list>
    [[nodiscard]] static set_string from_sets(const Sets &sets, symbol first_parameter = 0) {
        return set_string(detail::with_sets(sets, detail::string_builder{first_parameter}));
    }

    /// From a range or a braced list, with one symbol at each position.
    template <class Symbols = detail::symbol_list>
    [[nodiscard]] static set_string from_symbols(const Symbols &symbols, symbol first_parameter = 0) {
        return set_string(detail::with_symbols(symbols, detail::string_builder{first_parameter}));
    }

    /// From contiguous ranges of `symbol` and std::size_t: position i is the symbols from
    /// offsets[i] up to, not including, offsets[i + 1].
    template <class Symbols = detail::symbol_list, class Offsets = detail::offset_list>
    [[nodiscard]] static set_string from_flat(const Symbols &symbols, const Offsets &offsets,
                                              symbol first_parameter = 0) {
        return set_string(detail::with_flat(symbols, offsets, detail::string_builder{first_parameter}));
    }

    /// The number of positions.
    std::size_t length() const noexcept { return setpm_string_length(get()); }
    /// The number of symbols in all sets together, a repeat inside one set counting once.
    std::size_t size() const noexcept { return setpm_string_size(get()); }
    /// The C handle, which stays this object's. Null after a move.
    const setpm_string *get() const noexcept { return handle_.get(); }

private:
    explicit set_string(detail::owner<setpm_string> handle) noexcept : handle_(std::move(handle)) {}

    detail::owner<setpm_string> handle_;
};

namespace detail {

inline const setpm_string *handle_of(const set_string &string) noexcept { return string.get(); }

template <class Pointer>
auto handle_of(const Pointer &pointer) noexcept -> decltype(pointer->get()) {
    return pointer ? pointer->get() : nullptr;
}

template <class Strings>
std::vector<const setpm_string *> handles_of(const Strings &strings) {
    std::vector<const setpm_string *> handles;
    for (const auto &string : strings) handles.push_back(handle_of(string));
    return handles;
}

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

/// How `pattern` is renamed in the window of `text` at `position`, if that window matches.
[[nodiscard]] inline std::optional<renaming> renaming_at(const set_string &pattern, const set_string &text,
                                                         std::uint64_t position) {
    return detail::to_renaming(detail::create<setpm_renaming>(setpm_renaming_new, pattern.get(), text.get(), position));
}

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

/// How find_clones works and what it leaves out.
struct clone_options {
    /// Keys the fingerprints. No result depends on it, and the default is random.
    std::optional<std::uint64_t> seed = std::nullopt;
    /// The most threads to use, the caller's included; 0 is one per processor.
    std::size_t threads = 1;
    /// Leaves out the groups that lie wholly in one document.
    bool across_documents = false;
    /// Leaves out runs that overlap their own copy, such as tables.
    bool skip_overlapping = false;
    /// Called now and then, on the calling thread only. Returning false ends the search with
    /// SETPM_CANCELLED. An exception ends it too, and find_clones throws that exception.
    std::function<bool(std::uint64_t done, std::uint64_t total)> progress = nullptr;
};

namespace detail {

// Holds an exception back until the library has returned.
struct progress_relay {
    const clone_options &options;
    std::exception_ptr thrown;

    static bool call(void *context, std::uint64_t done, std::uint64_t total) noexcept {
        auto &relay = *static_cast<progress_relay *>(context);
        try {
            return relay.options.progress(done, total);
        } catch (...) {
            relay.thrown = std::current_exception();
            return false;
        }
    }
};

inline owner<setpm_clones> search_clones(const std::vector<const setpm_string *> &documents, std::size_t min_length,
                                         const clone_options &options) {
    progress_relay relay{options, nullptr};
    const auto native = create<setpm_clone_options>(setpm_clone_options_new);
    if (options.seed) check(setpm_clone_options_set_seed(native.get(), *options.seed));
    check(setpm_clone_options_set_threads(native.get(), options.threads));
    check(setpm_clone_options_set_across_documents(native.get(), options.across_documents));
    check(setpm_clone_options_set_skip_overlapping(native.get(), options.skip_overlapping));
    if (options.progress) check(setpm_clone_options_set_progress(native.get(), progress_relay::call, &relay));

    setpm_clones *handle;
    const setpm_status status = setpm_clones_find(documents.data(), documents.size(), min_length, native.get(), &handle);
    owner<setpm_clones> clones(handle);
    if (relay.thrown) std::rethrow_exception(relay.thrown);
    check(status);
    return clones;
}

}  // namespace detail

/// The groups of matching fragments of at least `min_length` positions, longest first.
/// `documents` is given as the patterns of a pattern_set are.
template <class Strings = detail::string_list>
[[nodiscard]] std::vector<clone_group> find_clones(const Strings &documents, std::size_t min_length,
                                                   const clone_options &options = {}) {
    const auto clones = detail::search_clones(detail::handles_of(documents), min_length, options);
    std::vector<clone_group> groups(setpm_clones_count(clones.get()));
    for (std::size_t index = 0; index < groups.size(); index++) {
        std::size_t size;
        const setpm_fragment *fragments = setpm_clones_group(clones.get(), index, &size);
        groups[index].reserve(size);
        for (std::size_t i = 0; i < size; i++) {
            groups[index].push_back({fragments[i].document, fragments[i].start, fragments[i].length});
        }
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

#endif  // SETPM_HPP
