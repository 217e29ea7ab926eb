// Part of setpm.hpp: errors, ownership and facts about the library. SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef SETPM_CORE_HPP
#define SETPM_CORE_HPP

#include <cstddef>
#include <cstdint>
#include <memory>
#include <new>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "../setpm.h"

namespace setpm {

using symbol = std::uint32_t;

inline constexpr std::size_t max_size = SETPM_MAX_SIZE;
inline constexpr std::size_t max_total_size = SETPM_MAX_TOTAL_SIZE;

/// A call that the library refused. Its arguments are as they were.
class error : public std::runtime_error {
public:
    explicit error(setpm_status status) : runtime_error(setpm_status_message(status)), status_(status) {}

    setpm_status status() const noexcept { return status_; }

protected:
    error(setpm_status status, const std::string &message) : runtime_error(message), status_(status) {}

private:
    setpm_status status_;
};

// Nothing in this namespace is part of the interface.
namespace detail {

inline void check(setpm_status status) {
    if (status == SETPM_OUT_OF_MEMORY) throw std::bad_alloc();
    if (status != SETPM_OK) throw error(status);
}

inline bool found(setpm_status status) {
    if (status != SETPM_NO_MATCH) check(status);
    return status == SETPM_OK;
}

struct deleter {
    void operator()(setpm_alignments *handle) const noexcept { setpm_alignments_free(handle); }
    void operator()(setpm_bytes *handle) const noexcept { setpm_bytes_free(handle); }
    void operator()(setpm_clone_options *handle) const noexcept { setpm_clone_options_free(handle); }
    void operator()(setpm_clones *handle) const noexcept { setpm_clones_free(handle); }
    void operator()(setpm_forgotten_renames *handle) const noexcept { setpm_forgotten_renames_free(handle); }
    void operator()(setpm_index *handle) const noexcept { setpm_index_free(handle); }
    void operator()(setpm_index_writer *handle) const noexcept { setpm_index_writer_free(handle); }
    void operator()(setpm_matches *handle) const noexcept { setpm_matches_free(handle); }
    void operator()(setpm_patterns *handle) const noexcept { setpm_patterns_free(handle); }
    void operator()(setpm_renaming *handle) const noexcept { setpm_renaming_free(handle); }
    void operator()(setpm_similarities *handle) const noexcept { setpm_similarities_free(handle); }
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

// The result of `convert` for each item of a C array.
template <class Item, class Convert>
auto to_vector(const Item *items, std::size_t count, Convert convert) {
    std::vector<decltype(convert(*items))> result;
    result.reserve(count);
    for (std::size_t i = 0; i < count; i++) result.push_back(convert(items[i]));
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

}  // namespace setpm

#endif  // SETPM_CORE_HPP
