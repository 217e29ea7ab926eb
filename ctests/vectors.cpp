// The C++ interface gives the answers in tests/vectors.txt, which describes its own format.

#include <algorithm>
#include <cstring>
#include <fstream>
#include <iostream>
#include <map>
#include <setpm.hpp>
#include <sstream>
#include <string>
#include <tuple>

#include "scratch_folder.hpp"

namespace {

using numbers = std::vector<std::uint64_t>;
using sets = std::vector<std::vector<setpm::symbol>>;

struct question {
    std::string kind;
    numbers arguments;
    std::map<std::string, std::size_t> named{{"skip_renamed_lists", 0}, {"archive", 0}};
    sets first;
    std::vector<setpm::set_string> strings;

    std::size_t number(std::size_t index) const { return static_cast<std::size_t>(arguments[index]); }
    double similarity(std::size_t index) const { return static_cast<double>(arguments[index]) / 100; }
    setpm::fragment fragment(std::size_t index) const { return {number(index), number(index + 1), number(index + 2)}; }
};

sets parse_sets(const std::string &word) {
    sets result;
    std::istringstream text(word.substr(0, word.find(']')));
    for (char mark; text >> mark;) {
        if (mark == '{') result.emplace_back();
        if ((mark == '{' || mark == ',') && text.peek() != '}') text >> result.back().emplace_back();
    }
    return result;
}

// The numbers of the list that starts with `open`, such as (4,0,8).
template <class Item>
std::vector<Item> parse_list(const std::string &word, char open) {
    std::vector<Item> items;
    std::istringstream text(word.substr(std::min(word.find(open), word.size())));
    std::uint32_t number;
    for (char before; text >> before && (before == open || before == ',') && text >> number;) {
        items.push_back(static_cast<Item>(number));
    }
    return items;
}

setpm::set_string parse_string(const std::string &word, setpm::symbol first_parameter) {
    if (word.back() == ']') return setpm::set_string::from_sets(parse_sets(word), first_parameter);
    return setpm::set_string::from_marked_sets(parse_sets(word), first_parameter, parse_list<setpm::mark>(word, '('),
                                               parse_list<std::uint32_t>(word, '<'));
}

question parse_question(std::istream &words) {
    question q;
    words >> q.kind;
    for (std::string word; words >> word && word != "=";) {
        if (const auto colon = word.find(':'); colon != std::string::npos) {
            q.named.at(word.substr(0, colon)) = std::stoul(word.substr(colon + 1));
            continue;
        }
        if (word[0] != '[') {
            q.arguments.push_back(std::stoull(word));
            continue;
        }
        if (q.strings.empty()) q.first = parse_sets(word);
        q.strings.push_back(parse_string(word, static_cast<setpm::symbol>(q.arguments[0])));
    }
    return q;
}

void append(numbers &answer, const std::vector<setpm::match> &matches) {
    answer.push_back(matches.size());
    for (auto [position, pattern] : matches) answer.insert(answer.end(), {position, pattern});
}

numbers flatten(const std::optional<setpm::renaming> &renaming) {
    if (!renaming) return {0};
    numbers answer{1};
    for (auto [from, to] : *renaming) answer.insert(answer.end(), {from, to});
    return answer;
}

numbers search(const setpm::set_string &pattern, const setpm::set_string &text, setpm::engine engine) {
    numbers answer = setpm::find_all(pattern, text, engine);
    const auto first = setpm::find_first(pattern, text, engine);
    if (answer.empty() ? first.has_value() : first != answer[0]) throw std::logic_error("the first match differs");
    answer.insert(answer.begin(), setpm::count(pattern, text, engine));
    return answer;
}

setpm::pattern_set patterns_of(const question &q) {
    std::vector<const setpm::set_string *> patterns;
    for (std::size_t i = 1; i < q.strings.size(); i++) patterns.push_back(&q.strings[i]);
    return setpm::pattern_set(patterns);
}

numbers feed_in_pieces(const question &q) {
    numbers answer;
    setpm::stream stream(patterns_of(q));
    for (auto start = q.first.begin(); start != q.first.end();) {
        const auto end = start + std::min(static_cast<std::ptrdiff_t>(q.arguments[1]), q.first.end() - start);
        append(answer, stream.feed_sets(sets(start, end)));
        start = end;
    }
    answer.push_back(stream.position());
    return answer;
}

// The OPTIONS that start at the argument `first`. Those of `clones` end after the second.
setpm::clone_options options_from(const question &q, std::size_t first) {
    setpm::clone_options options;
    options.across_documents = q.arguments[first];
    options.skip_overlapping = q.arguments[first + 1];
    if (q.kind == "clones") return options;
    options.classes = q.arguments[first + 2];
    options.min_variety = q.number(first + 3);
    options.skip_renamed_lists = q.named.at("skip_renamed_lists");
    options.archive = q.named.at("archive");
    for (std::size_t i = first + 4; i < q.arguments.size(); i++) {
        options.owners.push_back(static_cast<std::uint32_t>(q.arguments[i]));
    }
    return options;
}

void append(numbers &answer, setpm::fragment part) {
    answer.insert(answer.end(), {part.document, part.start, part.length});
}

std::uint64_t bits_of(double value) {
    std::uint64_t bits;
    std::memcpy(&bits, &value, sizeof bits);
    return bits;
}

numbers clones(const question &q) {
    numbers answer;
    for (const auto &group : setpm::find_clones(q.strings, q.number(1), options_from(q, 2))) {
        answer.push_back(group.size());
        for (auto part : group) append(answer, part);
    }
    return answer;
}

std::vector<setpm::alignment> find_alignments(const question &q) {
    if (q.kind == "align") return {setpm::align(q.strings[0], q.strings[1])};
    if (q.kind == "match_near") return setpm::find_near(q.strings[0], q.strings[1], q.similarity(1));
    if (q.kind == "near_clones") return setpm::find_near_clones(q.strings, q.number(1), q.similarity(2), options_from(q, 3));
    const auto options = options_from(q, 4);
    if (q.kind == "passages") return setpm::find_passages(q.strings, q.number(1), q.number(2), q.number(3), options);
    return setpm::find_near_units(q.strings, q.number(1), q.similarity(2), q.number(3), options);
}

numbers families(const question &q) {
    numbers answer;
    for (const auto &family : setpm::families_of(find_alignments(q), q.strings, q.similarity(2))) {
        std::vector<setpm::fragment> members{family.front().a};
        for (const auto &pair : family) members.push_back(pair.b);
        std::sort(members.begin(), members.end(),
                  [](auto x, auto y) { return std::tie(x.document, x.start) < std::tie(y.document, y.start); });
        answer.push_back(members.size());
        for (auto part : members) append(answer, part);
    }
    return answer;
}

numbers forgotten(const question &q) {
    const auto places = setpm::forgotten_renames_of(setpm::align(q.strings[0], q.strings[1]), q.strings[0], q.strings[1]);
    numbers answer{places.size()};
    for (const auto &place : places) {
        answer.insert(answer.end(), {place.a, place.b, place.copy_is_b, place.renamed, place.name, place.expected});
    }
    return answer;
}

void append(numbers &answer, const setpm::alignment &item, const setpm::set_string &first,
            const setpm::set_string &second) {
    append(answer, item.a);
    append(answer, item.b);
    answer.insert(answer.end(), {item.matched, bits_of(item.similarity()), item.pieces.size()});
    for (auto [a, b, length] : item.pieces) answer.insert(answer.end(), {a, b, length});
    const auto renaming = setpm::renaming_of(item, first, second).value();
    answer.push_back(renaming.size());
    for (auto [from, to] : renaming) answer.insert(answer.end(), {from, to});
}

numbers alignments(const question &q) {
    const auto found = find_alignments(q);
    numbers answer{found.size()};
    for (const auto &item : found) {
        const auto &second = q.strings[q.kind == "align" || q.kind == "match_near" ? 1 : item.b.document];
        append(answer, item, q.strings[item.a.document], second);
    }
    return answer;
}

setpm::saved_index take_steps(const question &q, const std::filesystem::path &folder) {
    std::vector<std::filesystem::path> layers;
    std::filesystem::path path;
    std::optional<setpm::index_writer> writer;
    std::string data;
    for (std::size_t at = 4; at < q.arguments.size(); at += 2) {
        const auto name = std::to_string(q.arguments[at + 1]);
        if (!writer) {
            path = folder / std::to_string(at);
            writer.emplace(path, static_cast<setpm::symbol>(q.arguments[0]));
        }
        if (q.arguments[at] == 0) {
            writer->finish();
            writer.reset();
            layers.push_back(path);
        } else if (q.arguments[at] == 1) {
            writer->add(name, q.strings[1 + data.size()], data);
            data.push_back(static_cast<char>(data.size()));
        } else if (q.arguments[at] == 2) {
            writer->remove(name);
        } else {
            writer->add_index(setpm::saved_index::open_layers(layers));
            layers.clear();
        }
    }
    return setpm::saved_index::open_layers(layers);
}

numbers search_index(const question &q) {
    const scratch_folder folder;
    const auto saved = take_steps(q, folder.path);
    numbers answer{saved.size()};
    for (std::size_t number = 0; number < saved.size(); number++) {
        const auto name = saved.name(number), data = saved.data(number);
        if (saved.number(name) != number) throw std::logic_error("a name leads to another document");
        answer.insert(answer.end(), {std::stoull(name), data.size()});
        answer.insert(answer.end(), data.begin(), data.end());
        answer.push_back(saved.string(number).length());
    }
    setpm::clone_options options;
    options.min_variety = q.number(3);
    const auto found = saved.find(q.strings[0], q.number(1), q.similarity(2), options);
    answer.push_back(found.size());
    for (const auto &item : found) append(answer, item, q.strings[0], saved.string(item.b.document));
    return answer;
}

numbers similar(const question &q) {
    const auto pairs = setpm::find_similar(q.strings, q.number(1), q.number(2), options_from(q, 3));
    numbers answer{pairs.size()};
    for (auto [a, b, score, share_a, share_b] : pairs) {
        answer.insert(answer.end(), {a, b, bits_of(score), bits_of(share_a), bits_of(share_b)});
    }
    return answer;
}

numbers evidence(const question &q) {
    const auto found = setpm::find_similar_with_evidence(q.strings, q.number(1), q.number(2), options_from(q, 3));
    numbers answer{found.size()};
    for (const auto &item : found) {
        answer.insert(answer.end(),
                      {item.pair.a, item.pair.b, item.shared_a, item.shared_b, item.comparable_a, item.comparable_b});
    }
    return answer;
}

numbers answer_to(const question &q, bool seeded) {
    const numbers &n = q.arguments;
    const auto engine = [&] { return seeded ? setpm::engine::seeded(n[1]) : setpm::engine::exact(); };
    if (q.kind == "compare") return {setpm::compare(q.strings[0], q.strings[1], engine())};
    if (q.kind == "match") return search(q.strings[0], q.strings[1], engine());
    if (q.kind == "renaming") return flatten(setpm::renaming_at(q.strings[0], q.strings[1], n[1]));
    if (q.kind == "between") return flatten(setpm::renaming_between(q.strings, q.fragment(1), q.fragment(4)));
    if (q.kind == "fingerprints") return setpm::fingerprints(q.strings[0], q.number(1), n[2]);
    if (q.kind == "stream") return feed_in_pieces(q);
    if (q.kind == "clones" || q.kind == "groups") return clones(q);
    if (q.kind == "align" || q.kind == "match_near" || q.kind == "near_clones") return alignments(q);
    if (q.kind == "similar") return similar(q);
    if (q.kind == "evidence") return evidence(q);
    if (q.kind == "near_units" || q.kind == "passages") return alignments(q);
    if (q.kind == "families") return families(q);
    if (q.kind == "forgotten") return forgotten(q);
    if (q.kind == "text_number") return {setpm::text_number(std::string(n.begin() + 1, n.end()))};
    if (q.kind == "index") return search_index(q);
    if (q.kind != "patterns") throw std::logic_error("unknown kind " + q.kind);
    numbers answer;
    append(answer, patterns_of(q).find_all(q.strings[0]));
    return answer;
}

}  // namespace

int main() {
    std::ifstream file("tests/vectors.txt");
    int checked = 0, failed = 0;
    for (std::string line; std::getline(file, line);) {
        if (line.empty() || line[0] == '#') continue;
        std::istringstream words(line);
        const question q = parse_question(words);
        const numbers expected(std::istream_iterator<std::uint64_t>(words), {});
        checked++;
        if (answer_to(q, false) != expected || answer_to(q, true) != expected) {
            std::cerr << "wrong answer to: " << line << '\n';
            failed++;
        }
    }
    if (checked == 0) std::cerr << "no vectors in tests/vectors.txt\n";
    return checked == 0 || failed > 0;
}
