// What setpm.hpp adds to the C interface: ownership, containers and exceptions.

#include <array>
#include <cmath>
#include <list>
#include <random>
#include <set>
#include <setpm.hpp>
#include <string>

#include "cpp_check.hpp"

namespace {

using setpm::set_string;
using matches = std::vector<setpm::match>;

static_assert(is_move_only<set_string> && is_move_only<setpm::pattern_set> && is_move_only<setpm::stream>);

void strings_come_from_any_container() {
    const auto wanted = set_string::from_sets({{1, 2}, {}, {2}}, 9);
    CHECK(wanted.length() == 3 && wanted.size() == 3);
    CHECK(setpm::compare(wanted, set_string::from_sets(std::list<std::set<int>>{{2, 1}, {}, {2}}, 9)));
    CHECK(setpm::compare(wanted, set_string::from_flat({1, 2, 2}, {0, 2, 2, 3}, 9)));

    enum class token { open = 1, close = 200 };
    const setpm::symbol plain[] = {1, 200, 1};
    const auto singletons = set_string::from_sets({{1}, {200}, {1}}, 256);
    CHECK(setpm::compare(singletons, set_string::from_symbols({1, 200, 1}, 256)));
    CHECK(setpm::compare(singletons, set_string::from_symbols(plain, 256)));
    CHECK(setpm::compare(singletons, set_string::from_symbols(std::string("\x01\xc8\x01"), 256)));
    CHECK(setpm::compare(singletons, set_string::from_symbols(std::array{token::open, token::close, token::open}, 256)));
    CHECK(set_string::from_sets({}).length() == 0 && set_string::from_symbols({}).length() == 0);
}

void bad_input_throws() {
    const auto one = set_string::from_symbols({1});
    THROWS(std::out_of_range, set_string::from_symbols(std::vector{-1}));
    THROWS(std::out_of_range, set_string::from_symbols(std::vector{1LL << 32}));
    THROWS(std::invalid_argument, set_string::from_flat({1}, {}));
    FAILS_WITH(SETPM_FALLING_OFFSETS, set_string::from_flat({1, 2}, {2, 1}));
    FAILS_WITH(SETPM_EMPTY_PATTERN, setpm::find_first(set_string::from_sets({}), one));
    FAILS_WITH(SETPM_MIXED_ALPHABETS, setpm::compare(one, set_string::from_symbols({1}, 5)));
    FAILS_WITH(SETPM_ZERO_WINDOW, setpm::fingerprints(one, 0, 0));
    FAILS_WITH(SETPM_FRAGMENT_OUT_OF_RANGE, setpm::renaming_between({one}, {0, 0, 1}, {1, 0, 1}));
    FAILS_WITH(SETPM_NULL_ARGUMENT, setpm::pattern_set(std::vector<set_string *>{nullptr}));
    CHECK(setpm::error(SETPM_TOO_LARGE).what() == std::string(setpm_status_message(SETPM_TOO_LARGE)));
}

void a_moved_from_owner_is_harmless() {
    auto source = set_string::from_symbols({1, 2});
    const auto target = std::move(source);
    CHECK(source.length() == 0 && target.length() == 2);
    FAILS_WITH(SETPM_NULL_ARGUMENT, setpm::count(source, target));
}

void pattern_sets_and_streams_take_every_form() {
    const auto twice = set_string::from_symbols({1, 1}), around = set_string::from_symbols({1, 2, 1});
    const auto text = set_string::from_symbols({7, 8, 7, 7});
    CHECK(setpm::pattern_set({twice}).find_all(text) == matches{{2, 0}});
    CHECK(setpm::pattern_set({twice, around}, 7).find_all(text) == matches{{0, 1}, {2, 0}});
    std::vector<std::unique_ptr<set_string>> owned;
    owned.push_back(std::make_unique<set_string>(set_string::from_symbols({1, 2, 1})));
    CHECK(setpm::pattern_set(owned).find_all(text) == matches{{0, 0}});

    setpm::stream stream(setpm::pattern_set({twice, around}));
    CHECK(stream.feed_symbols({7, 8}).empty());
    FAILS_WITH(SETPM_OFFSET_OUT_OF_RANGE, stream.feed_flat({7}, {0, 2}));
    CHECK(stream.feed_flat({7}, {0, 1}) == matches{{0, 1}});
    CHECK(stream.feed_sets({{7}}) == matches{{2, 0}});
    CHECK(stream.position() == 4);
}

// `search` takes options, and returns whether it found what it should.
template <class Search>
void progress_reports_cancels_and_throws(Search search) {
    setpm::clone_options options;
    options.seed = 1;
    options.threads = 2;
    bool finished = false;
    options.progress = [&](std::uint64_t done, std::uint64_t total) {
        finished = done == total;
        return true;
    };
    CHECK(search(options));
    CHECK(finished);

    options.progress = [](std::uint64_t, std::uint64_t) { return false; };
    FAILS_WITH(SETPM_CANCELLED, search(options));

    struct stop {};
    options.progress = [](std::uint64_t, std::uint64_t) -> bool { throw stop(); };
    THROWS(stop, search(options));

    options.progress = nullptr;
    options.owners = {setpm::boilerplate};
    FAILS_WITH(SETPM_OWNER_COUNT_MISMATCH, search(options));
}

void every_search_of_a_corpus_takes_the_options() {
    const auto a = set_string::from_symbols({1, 2, 1, 3}), b = set_string::from_symbols({5, 6, 5, 7});
    progress_reports_cancels_and_throws([&](const setpm::clone_options &options) {
        return setpm::find_clones({a, b}, 4, options) == std::vector<setpm::clone_group>{{{0, 0, 4}, {1, 0, 4}}};
    });
    progress_reports_cancels_and_throws([&](const setpm::clone_options &options) {
        return setpm::find_near_clones({a, b}, 4, 0.9, options).at(0).b == setpm::fragment{1, 0, 4};
    });
    progress_reports_cancels_and_throws(
        [&](const setpm::clone_options &options) { return setpm::find_similar({a, b}, 4, 0, options).at(0).score == 1; });
    progress_reports_cancels_and_throws([&](const setpm::clone_options &options) {
        return setpm::find_similar_with_evidence({a, b}, 4, 0, options).at(0).pair.score == 1;
    });
    progress_reports_cancels_and_throws([&](const setpm::clone_options &options) {
        return setpm::find_passages({a, b}, 4, 1, 0, options).at(0).a == setpm::fragment{1, 0, 4};
    });
    progress_reports_cancels_and_throws([&](const setpm::clone_options &options) {
        return setpm::find_near_units({a, b}, 4, 0.9, 0, options).at(0).b == setpm::fragment{1, 0, 4};
    });

    FAILS_WITH(SETPM_SIMILARITY_OUT_OF_RANGE, setpm::find_near(a, b, 0));
    FAILS_WITH(SETPM_SIMILARITY_OUT_OF_RANGE, setpm::find_near_clones({a, b}, 4, std::nan("")));
    FAILS_WITH(SETPM_TOO_MANY_PAIRS, setpm::find_similar(std::vector(setpm::max_all_pairs_documents + 1, &a), 4, 0));
}

void options_listed_as_in_the_first_release_keep_their_meaning() {
    const auto twice = set_string::from_symbols({1, 2, 1, 3, 5, 6, 5, 7});
    const auto go_on = [](std::uint64_t, std::uint64_t) { return true; };
    CHECK(!setpm::find_clones({twice}, 4, {7, 2, false, false, go_on}).empty());
    CHECK(setpm::find_clones({twice}, 4, {std::nullopt, 1, true}).empty());
    CHECK(!setpm::find_clones({twice}, 4, {}).empty());
}

void an_alignment_outlives_its_search() {
    const auto pattern = set_string::from_symbols({1, 10, 2, 10}, 10);
    const auto text = set_string::from_symbols({1, 20, 2, 20, 9, 1, 30, 2, 30}, 10);
    const setpm::alignment second = setpm::find_near(pattern, text, 1).at(1);
    CHECK(second.pieces == std::vector<setpm::piece>{{0, 5, 4}});
    CHECK(setpm::renaming_of(second, pattern, text) == setpm::renaming{{10, 30}});
    CHECK(second == setpm::find_near(pattern, text, 0.9).at(1) && second != setpm::align(pattern, pattern));

    CHECK(!setpm::renaming_of(second, set_string::from_symbols({1, 10, 2, 11}, 10), text));
    FAILS_WITH(SETPM_FRAGMENT_OUT_OF_RANGE, setpm::renaming_of(second, pattern, pattern));
    FAILS_WITH(SETPM_NULL_ARGUMENT, setpm::renaming_of({}, pattern, text));
    FAILS_WITH(SETPM_FRAGMENT_OUT_OF_RANGE, setpm::forgotten_renames_of(second, pattern, pattern));
}

void only_a_proven_alignment_is_optimal() {
    std::mt19937 random;
    const auto noise = [&] {
        std::array<setpm::symbol, 400> symbols;
        for (auto &value : symbols) value = random() % 40;
        return set_string::from_symbols(symbols);
    };
    const auto a = noise(), b = noise();
    CHECK(setpm::align(a, a).is_optimal() && !setpm::align(a, b).is_optimal() && !setpm::alignment().is_optimal());
}

void every_form_takes_marks() {
    using setpm::mark;
    std::vector marks{mark::none, mark::unit_start | mark::literal, mark::none, mark::block_end};
    marks.back() |= mark::unit_end;
    CHECK((marks.back() & mark::block_end) == mark::block_end && (marks.back() & mark::list) == mark::none);
    for (const auto &string : {set_string::from_marked_sets({{0}, {1}, {2}, {3}}, 4, marks),
                               set_string::from_marked_symbols({0, 1, 2, 3}, 4, marks),
                               set_string::from_marked_flat({0, 1, 2, 3}, {0, 1, 2, 3, 4}, 4, marks)}) {
        CHECK(setpm::find_near_units({string, string}, 3, 1, 0).at(0).a == setpm::fragment{0, 1, 3});
    }
    FAILS_WITH(SETPM_INVALID_MARKS, set_string::from_marked_symbols({0, 1}, 0, {mark::none}));
    FAILS_WITH(SETPM_INVALID_MARKS, set_string::from_marked_symbols({0, 1}, 0, {mark::unit_start, mark::none}));
    FAILS_WITH(SETPM_MISSING_SPELLING, set_string::from_marked_symbols({0, 1}, 0, {}, {7}));
    FAILS_WITH(SETPM_MISSING_SPELLING, set_string::from_marked_flat({0, 1}, {0, 2}, 0, {}, {7}));
}

void families_take_the_whole_result_of_one_search() {
    const auto a = set_string::from_symbols({1, 2, 1, 3});
    const std::vector documents(3, &a);
    const auto pairs = setpm::find_near_units(documents, 4, 1, 0), again = setpm::find_near_units(documents, 4, 1, 0);
    const auto families = setpm::families_of({pairs.at(2), pairs[1], pairs[0]}, {a, a, a}, 1);
    CHECK(families.size() == 1 && families[0].size() == 2);
    THROWS(std::invalid_argument, setpm::families_of({pairs[0]}, documents, 1));
    THROWS(std::invalid_argument, setpm::families_of({pairs[0], pairs[1], pairs[1]}, documents, 1));
    THROWS(std::invalid_argument, setpm::families_of({pairs[0], pairs[1], again[2]}, documents, 1));
    FAILS_WITH(SETPM_FRAGMENT_OUT_OF_RANGE, setpm::families_of(pairs, {a, a}, 1));
}

}  // namespace

int main() {
    CHECK(setpm::version() == SETPM_VERSION && setpm::cpu_path() == setpm_cpu_path());
    CHECK(setpm::random_seed() != setpm::random_seed());
    strings_come_from_any_container();
    bad_input_throws();
    a_moved_from_owner_is_harmless();
    pattern_sets_and_streams_take_every_form();
    every_search_of_a_corpus_takes_the_options();
    options_listed_as_in_the_first_release_keep_their_meaning();
    an_alignment_outlives_its_search();
    only_a_proven_alignment_is_optimal();
    every_form_takes_marks();
    families_take_the_whole_result_of_one_search();
}
