// What setpm.hpp adds to the saved index: paths, ownership and exceptions.

#include <fstream>
#include <random>

#include "cpp_check.hpp"
#include "scratch_folder.hpp"

namespace {

using setpm::index_writer, setpm::saved_index, setpm::set_string;
using std::filesystem::path;
using namespace std::string_literals;

static_assert(is_move_only<saved_index> && is_move_only<index_writer>);

path write_layer(const path &layer, const set_string &document) {
    index_writer writer(layer, 0);
    writer.add("a", document);
    writer.finish();
    FAILS_WITH(SETPM_WRITER_FINISHED, writer.finish());
    return layer;
}

template <class Action>
bool fails_at(const path &file, setpm_status status, Action action) {
    const auto error = thrown<setpm::file_error>(action).value();
    return error.status() == status && error.what() == file.string() + ": " + setpm_status_message(status);
}

void the_file_at_fault_is_named(const path &folder, const path &good) {
    const path absent = folder / "absent" / "layer";
    CHECK(fails_at(absent, SETPM_FILE_NOT_FOUND, [&] { (void)saved_index::open_layers({good, absent}); }));
    CHECK(fails_at(absent, SETPM_FILE_NOT_FOUND, [&] { index_writer(absent, 0); }));

    std::minstd_rand random;
    std::vector<setpm::symbol> symbols(20000);
    for (auto &symbol : symbols) symbol = static_cast<setpm::symbol>(random() % 1000);
    const path bad = write_layer(folder / "bad", set_string::from_symbols(symbols));
    const auto size = std::filesystem::file_size(bad);
    std::fstream(bad, std::ios::in | std::ios::out | std::ios::binary).seekp(static_cast<std::streamoff>(size / 2)) << "changed";
    CHECK(fails_at(bad, SETPM_INDEX_DAMAGED, [&] { saved_index::open(bad).check(); }));
    std::filesystem::resize_file(bad, size - 1);
    CHECK(fails_at(bad, SETPM_INDEX_TRUNCATED, [&] { (void)saved_index::open(bad); }));
}

void bad_arguments_throw(const path &layer, const set_string &text) {
    const auto saved = saved_index::open(layer);
    index_writer writer(layer, 0);
    CHECK(saved.number("b") == std::nullopt);
    FAILS_WITH(SETPM_FRAGMENT_OUT_OF_RANGE, saved.name(1));
    FAILS_WITH(SETPM_INVALID_NAME, saved_index::open(layer.string() + "\0"s));
    FAILS_WITH(SETPM_INVALID_NAME, index_writer(layer.string() + "\0"s, 0));
    FAILS_WITH(SETPM_INVALID_NAME, saved.number("a\0"s));
    FAILS_WITH(SETPM_INVALID_NAME, writer.add("a\0"s, text));
    FAILS_WITH(SETPM_INVALID_NAME, writer.remove("a\0"s));
}

void an_unfinished_or_moved_from_owner_is_harmless(const path &layer, const set_string &text) {
    index_writer(layer, 0).remove("a");
    auto saved = saved_index::open(layer);
    index_writer writer(layer, 0);
    const auto moved = std::pair(std::move(saved), std::move(writer));
    CHECK(moved.first.size() == 1 && saved.size() == 0);
    FAILS_WITH(SETPM_NULL_ARGUMENT, saved.find(text, 3));
    FAILS_WITH(SETPM_NULL_ARGUMENT, writer.finish());
}

void progress_cancels_a_search(const path &layer, const set_string &text) {
    const auto saved = saved_index::open(layer);
    setpm::clone_options options;
    options.progress = [](auto, auto) { return false; };
    FAILS_WITH(SETPM_CANCELLED, saved.find(text, 3, 1, options));
    options.progress = [](auto, auto) -> bool { throw std::domain_error("enough"); };
    THROWS(std::domain_error, saved.find(text, 3, 1, options));
    CHECK(saved.find(text, 3).size() == 1);
}

}  // namespace

int main() {
    const scratch_folder folder;
    const auto text = set_string::from_symbols({1, 2, 1});
    const path layer = write_layer(folder.path / "layer", text);
    the_file_at_fault_is_named(folder.path, layer);
    bad_arguments_throw(layer, text);
    an_unfinished_or_moved_from_owner_is_harmless(layer, text);
    progress_cancels_a_search(layer, text);
}
