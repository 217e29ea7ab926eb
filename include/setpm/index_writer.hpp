// Part of setpm.hpp: writing a layer of a saved index. SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef SETPM_INDEX_WRITER_HPP
#define SETPM_INDEX_WRITER_HPP

#include "index.hpp"

namespace setpm {

/// Writes one layer of a saved_index. Nothing is written without finish(). A call that throws
/// leaves the writer as it was.
class index_writer {
public:
    /// Starts a layer that will replace the file at `path`, whose folder must exist.
    index_writer(const std::filesystem::path &path, symbol first_parameter) : path_(detail::to_c_path(path)) {
        setpm_index_writer *handle = nullptr;
        detail::check_files(setpm_index_writer_new(path_.c_str(), first_parameter, &handle), path_);
        handle_.reset(handle);
    }

    /// Adds a document, in place of any of that name in this layer or an earlier one. `data` is any
    /// bytes of your own, such as a table of lines.
    void add(std::string_view name, const set_string &document, std::string_view data = {}) {
        const std::string c_name = detail::to_c_string(name);
        detail::check_files(setpm_index_writer_add(get(), c_name.c_str(), document.get(), data.data(), data.size()), path_);
    }

    /// Removes the document of that name from this layer and all earlier ones, if there is one.
    void remove(std::string_view name) {
        detail::check_files(setpm_index_writer_remove(get(), detail::to_c_string(name).c_str()), path_);
    }

    /// Merges `layers`, so that this layer can stand for them. Its path may be that of one of them.
    void add_index(const saved_index &layers) {
        detail::check_files(setpm_index_writer_add_index(get(), layers.get()), layers.files_ + " -> " + path_);
    }

    /// Writes the layer. The file appears whole, or what was there stays.
    void finish() { detail::check_files(setpm_index_writer_finish(get()), path_); }

    /// The C handle, which stays this object's. Null after a move.
    setpm_index_writer *get() noexcept { return handle_.get(); }

private:
    std::string path_;
    detail::owner<setpm_index_writer> handle_;
};

}  // namespace setpm

#endif  // SETPM_INDEX_WRITER_HPP
