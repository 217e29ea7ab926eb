// Part of setpm.hpp: the paths, names and errors of a saved index. SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef SETPM_FILES_HPP
#define SETPM_FILES_HPP

#include <filesystem>
#include <string>

#include "core.hpp"

namespace setpm {

/// A file of an index is missing, cannot be read or written, or is not what it should be. what()
/// names it, or all layers of an index if the fault could lie in any.
class file_error : public error {
public:
    file_error(setpm_status status, const std::string &files)
        : error(status, files + ": " + setpm_status_message(status)) {}
};

namespace detail {

inline void check_files(setpm_status status, const std::string &files) {
    if (status >= SETPM_FILE_NOT_FOUND && status <= SETPM_INDEX_TOO_NEW) throw file_error(status, files);
    check(status);
}

// C would read no further than a NUL.
inline std::string to_c_string(std::string_view text) {
    if (text.find('\0') != std::string_view::npos) throw error(SETPM_INVALID_NAME);
    return std::string(text);
}

inline std::string to_c_path(const std::filesystem::path &path) {
#ifdef _WIN32
    const auto utf8 = path.u8string();
    return to_c_string(std::string(utf8.begin(), utf8.end()));
#else
    return to_c_string(path.native());
#endif
}

}  // namespace detail

}  // namespace setpm

#endif  // SETPM_FILES_HPP
