// Part of setpm.hpp: reading and searching a saved index. SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef SETPM_INDEX_HPP
#define SETPM_INDEX_HPP

#include "files.hpp"
#include "near.hpp"

namespace setpm {

/// Every text_number is below this, so it is a good first parameter.
inline constexpr symbol text_numbers = SETPM_TEXT_NUMBERS;
/// saved_index::find is fast from this `min_length` on.
inline constexpr std::size_t index_fast_length = SETPM_INDEX_FAST_LENGTH;
/// Of a stretch with more exact copies than this, saved_index::find looks at only about so many.
inline constexpr std::size_t index_max_places = SETPM_INDEX_MAX_PLACES;

/// A number for `text` that is the same in every run, language and release, as the constants and
/// spellings of an index must be.
[[nodiscard]] inline symbol text_number(std::string_view text) noexcept {
    return setpm_text_number(text.data(), text.size());
}

/// Saved documents, in which the copies of a query are found without reading the rest. They are
/// numbered from 0, in the order of their names. Its files stay open for as long as it lives.
///
/// It is not called `index` because POSIX has a function of that name.
class saved_index {
public:
    /// Opens layers, the oldest first. A later one replaces or removes documents of an earlier one.
    [[nodiscard]] static saved_index open_layers(const std::vector<std::filesystem::path> &layers) {
        return saved_index(detail::to_vector(layers.data(), layers.size(), detail::to_c_path));
    }

    /// Opens an index of one layer.
    [[nodiscard]] static saved_index open(const std::filesystem::path &layer) { return open_layers({layer}); }

    /// The number of documents.
    std::size_t size() const noexcept { return setpm_index_count(get()); }
    /// That of the documents, which a query must have too.
    symbol first_parameter() const noexcept { return setpm_index_first_parameter(get()); }

    /// The number of the document of that name, if there is one.
    [[nodiscard]] std::optional<std::size_t> number(std::string_view name) const {
        std::size_t found;
        const setpm_status status = setpm_index_number(get(), detail::to_c_string(name).c_str(), &found);
        if (status == SETPM_NO_MATCH) return std::nullopt;
        detail::check_files(status, files_);
        return found;
    }

    /// A document's name.
    [[nodiscard]] std::string name(std::size_t number) const { return read_bytes(setpm_index_name, number); }
    /// The bytes that a document was added with.
    [[nodiscard]] std::string data(std::size_t number) const { return read_bytes(setpm_index_data, number); }

    /// A document as it was added. With it and the query, renaming_of gives the renaming of a copy.
    [[nodiscard]] set_string string(std::size_t number) const {
        return set_string(read<setpm_string>(setpm_index_string, number));
    }

    /// Verifies every byte of every layer, where other calls verify only what they read.
    void check() const { detail::check_files(setpm_index_check(get()), files_); }

    /// What `query` copies from the documents. Fragment `a` of each alignment is in the query, and
    /// `b` in the document of that number. A `min_similarity` of 1 asks for exact copies. Of the
    /// options, `min_variety`, `skip_overlapping`, `skip_renamed_lists` and `progress` apply.
    [[nodiscard]] std::vector<alignment> find(const set_string &query, std::size_t min_length,
                                              double min_similarity = 1, const clone_options &options = {}) const {
        const auto search = [&](const setpm_clone_options *native, setpm_alignments **out) {
            return setpm_index_find(get(), query.get(), min_length, min_similarity, native, out);
        };
        auto [found, status] = detail::run_search<setpm_alignments>(search, options);
        detail::check_files(status, files_);
        return detail::alignment_access::unpack(std::move(found));
    }

    /// The C handle, which stays this object's. Null after a move.
    const setpm_index *get() const noexcept { return handle_.get(); }

private:
    friend class index_writer;

    explicit saved_index(const std::vector<std::string> &paths) {
        for (const auto &path : paths) files_ += (files_.empty() ? "" : ", ") + path;
        const auto pointers = detail::to_vector(paths.data(), paths.size(), [](const auto &path) { return path.c_str(); });
        setpm_index *handle = nullptr;
        const setpm_status status = setpm_index_open(pointers.data(), pointers.size(), &handle);
        handle_.reset(handle);
        if (status != SETPM_OK && paths.size() > 1) {
            // The layer at fault fails alone too, and is then named alone.
            for (const auto &path : paths) saved_index(std::vector{path});
        }
        detail::check_files(status, files_);
    }

    template <class Handle, class Read>
    detail::owner<Handle> read(Read function, std::size_t number) const {
        Handle *handle = nullptr;
        detail::check_files(function(get(), number, &handle), files_);
        return detail::owner<Handle>(handle);
    }

    template <class Read>
    std::string read_bytes(Read function, std::size_t number) const {
        const auto bytes = read<setpm_bytes>(function, number);
        return std::string(setpm_bytes_data(bytes.get()), setpm_bytes_size(bytes.get()));
    }

    detail::owner<setpm_index> handle_;
    std::string files_;
};

}  // namespace setpm

#endif  // SETPM_INDEX_HPP
