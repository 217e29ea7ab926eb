// Part of setpm.hpp: building strings. SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef SETPM_STRING_HPP
#define SETPM_STRING_HPP

#include <functional>
#include <initializer_list>
#include <iterator>
#include <limits>
#include <type_traits>
#include <utility>

#include "core.hpp"
#include "marks.hpp"

namespace setpm {

class set_string;

namespace detail {

// What a braced list means as an argument.
using symbol_list = std::initializer_list<symbol>;
using set_list = std::initializer_list<symbol_list>;
using offset_list = std::initializer_list<std::size_t>;
using string_list = std::initializer_list<std::reference_wrapper<const set_string>>;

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

struct marked_string_builder {
    symbol first_parameter;
    const std::vector<mark> &marks;
    const std::vector<std::uint32_t> &spellings;

    owner<setpm_string> operator()(const symbol *symbols, std::size_t count, const std::size_t *offsets,
                                   std::size_t length) const {
        if (!marks.empty() && marks.size() != length) throw error(SETPM_INVALID_MARKS);
        const auto bits = to_vector(marks.data(), marks.size(), [](mark item) { return static_cast<std::uint16_t>(item); });
        return create<setpm_string>(setpm_string_new_marked, symbols, count, offsets, length, first_parameter,
                                    bits.empty() ? nullptr : bits.data(),
                                    spellings.empty() ? nullptr : spellings.data(), spellings.size());
    }
};

}  // namespace detail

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

    /// from_sets with marks, one for each position or none. Clones and near clones are then whole
    /// statements. spellings[i] stands for the text of the parameter `first_parameter + i`, and is
    /// equal for parameters that are spelt alike, in any string. With none, equal symbols are.
    template <class Sets = detail::set_list>
    [[nodiscard]] static set_string from_marked_sets(const Sets &sets, symbol first_parameter,
                                                     const std::vector<mark> &marks,
                                                     const std::vector<std::uint32_t> &spellings = {}) {
        return set_string(detail::with_sets(sets, detail::marked_string_builder{first_parameter, marks, spellings}));
    }

    /// from_symbols with marks and spellings.
    template <class Symbols = detail::symbol_list>
    [[nodiscard]] static set_string from_marked_symbols(const Symbols &symbols, symbol first_parameter,
                                                        const std::vector<mark> &marks,
                                                        const std::vector<std::uint32_t> &spellings = {}) {
        return set_string(
            detail::with_symbols(symbols, detail::marked_string_builder{first_parameter, marks, spellings}));
    }

    /// from_flat with marks and spellings.
    template <class Symbols = detail::symbol_list, class Offsets = detail::offset_list>
    [[nodiscard]] static set_string from_marked_flat(const Symbols &symbols, const Offsets &offsets,
                                                     symbol first_parameter, const std::vector<mark> &marks,
                                                     const std::vector<std::uint32_t> &spellings = {}) {
        return set_string(
            detail::with_flat(symbols, offsets, detail::marked_string_builder{first_parameter, marks, spellings}));
    }

    /// The number of positions.
    std::size_t length() const noexcept { return setpm_string_length(get()); }
    /// The number of symbols in all sets together, a repeat inside one set counting once.
    std::size_t size() const noexcept { return setpm_string_size(get()); }
    /// The C handle, which stays this object's. Null after a move.
    const setpm_string *get() const noexcept { return handle_.get(); }

private:
    friend class saved_index;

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

}  // namespace detail

}  // namespace setpm

#endif  // SETPM_STRING_HPP
