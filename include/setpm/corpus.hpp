// Part of setpm.hpp: what the searches of a corpus share. SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef SETPM_CORPUS_HPP
#define SETPM_CORPUS_HPP

#include <exception>
#include <functional>
#include <optional>
#include <utility>

#include "string.hpp"

namespace setpm {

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

/// The owner of documents that everyone was given, such as starter code or a licence.
inline constexpr std::uint32_t boilerplate = SETPM_BOILERPLATE;

/// How the searches of a corpus work, and what they leave out. New members go at the end, with a
/// default, so that a braced list keeps its meaning.
struct clone_options {
    /// Keys the fingerprints. No result depends on it, and the default is random.
    std::optional<std::uint64_t> seed = std::nullopt;
    /// The most threads to use, the caller's included; 0 is one per processor.
    std::size_t threads = 1;
    /// Leaves out the clones that lie wholly in the documents of one owner.
    bool across_documents = false;
    /// Leaves out runs that overlap their own copy, such as tables.
    bool skip_overlapping = false;
    /// Called now and then, on the calling thread only. Returning false ends the search with
    /// SETPM_CANCELLED. An exception ends it too, and the search throws that exception.
    std::function<bool(std::uint64_t done, std::uint64_t total)> progress = nullptr;
    /// Makes find_clones put all copies of a stretch in one group, as a reader wants them.
    bool classes = false;
    /// Whose each document is: a project, a student. Whatever matches a document of `boilerplate`
    /// is nobody's copy. With none, each document is its own owner.
    std::vector<std::uint32_t> owners = {};
    /// Leaves out fragments with fewer kinds of position, such as enums and lists of names. Two
    /// positions are of one kind if they have the same constants and equally many parameters.
    std::size_t min_variety = 0;
    /// Makes a list a copy only if it keeps most of its spellings and literals. Otherwise any two
    /// enums of one length are copies. Strings without marks have no lists.
    bool skip_renamed_lists = false;
    /// How many of the first documents are compared with the others but not with one another, such
    /// as earlier years' work. find_clones then reports classes.
    std::size_t archive = 0;
};

namespace detail {

inline fragment to_fragment(setpm_fragment part) noexcept { return {part.document, part.start, part.length}; }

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

inline owner<setpm_clone_options> to_native(const clone_options &options, progress_relay &relay) {
    auto native = create<setpm_clone_options>(setpm_clone_options_new);
    if (options.seed) check(setpm_clone_options_set_seed(native.get(), *options.seed));
    check(setpm_clone_options_set_threads(native.get(), options.threads));
    check(setpm_clone_options_set_across_documents(native.get(), options.across_documents));
    check(setpm_clone_options_set_skip_overlapping(native.get(), options.skip_overlapping));
    if (options.progress) check(setpm_clone_options_set_progress(native.get(), progress_relay::call, &relay));
    check(setpm_clone_options_set_classes(native.get(), options.classes));
    check(setpm_clone_options_set_owners(native.get(), options.owners.data(), options.owners.size()));
    check(setpm_clone_options_set_min_variety(native.get(), options.min_variety));
    check(setpm_clone_options_set_skip_renamed_lists(native.get(), options.skip_renamed_lists));
    check(setpm_clone_options_set_archive(native.get(), options.archive));
    return native;
}

// Calls search(options, out) and returns its result and status, unless the progress function threw.
template <class Handle, class Search>
std::pair<owner<Handle>, setpm_status> run_search(Search search, const clone_options &options) {
    progress_relay relay{options, nullptr};
    const auto native = to_native(options, relay);
    Handle *handle = nullptr;
    const setpm_status status = search(native.get(), &handle);
    owner<Handle> result(handle);
    if (relay.thrown) std::rethrow_exception(relay.thrown);
    return {std::move(result), status};
}

// Calls the C function search(documents, count, settings..., options, out).
template <class Handle, class Search, class Strings, class... Settings>
owner<Handle> search_corpus(Search search, const Strings &documents, const clone_options &options,
                            Settings... settings) {
    const auto handles = handles_of(documents);
    const auto search_documents = [&](const setpm_clone_options *native, Handle **out) {
        return search(handles.data(), handles.size(), settings..., native, out);
    };
    auto [result, status] = run_search<Handle>(search_documents, options);
    check(status);
    return std::move(result);
}

}  // namespace detail

}  // namespace setpm

#endif  // SETPM_CORPUS_HPP
