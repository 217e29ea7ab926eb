// Part of setpm.hpp: what a position is to a search of a corpus. SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef SETPM_MARKS_HPP
#define SETPM_MARKS_HPP

#include "core.hpp"

namespace setpm {

/// The SETPM_MARK_ values, which setpm.h explains. Join several with |.
enum class mark : std::uint16_t {
    none = 0,
    statement_start = SETPM_MARK_STATEMENT_START,
    statement_end = SETPM_MARK_STATEMENT_END,
    unit_start = SETPM_MARK_UNIT_START,
    unit_end = SETPM_MARK_UNIT_END,
    ignored = SETPM_MARK_IGNORED,
    filler = SETPM_MARK_FILLER,
    literal = SETPM_MARK_LITERAL,
    list = SETPM_MARK_LIST,
    block_start = SETPM_MARK_BLOCK_START,
    block_end = SETPM_MARK_BLOCK_END,
};

constexpr mark operator|(mark a, mark b) noexcept {
    return static_cast<mark>(static_cast<std::uint16_t>(a) | static_cast<std::uint16_t>(b));
}

constexpr mark operator&(mark a, mark b) noexcept {
    return static_cast<mark>(static_cast<std::uint16_t>(a) & static_cast<std::uint16_t>(b));
}

constexpr mark &operator|=(mark &a, mark b) noexcept { return a = a | b; }

}  // namespace setpm

#endif  // SETPM_MARKS_HPP
