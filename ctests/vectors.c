/* The C interface gives the answers in tests/vectors.txt, which describes its own format. */

#include <inttypes.h>
#include <setpm.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "scratch.h"

enum { MAX_ITEMS = 4096, MAX_STRINGS = 16, MAX_LAYERS = 8, MAX_LINE = 65536 };

typedef struct {
    uint64_t items[MAX_ITEMS];
    size_t count;
} numbers;

typedef struct {
    uint32_t symbols[MAX_ITEMS];
    size_t offsets[MAX_ITEMS + 1];
    size_t length;
} flat_sets;

typedef struct {
    numbers arguments;
    flat_sets first;
    setpm_string *strings[MAX_STRINGS];
    size_t string_count;
    size_t skip_renamed_lists, archive;
} question;

static int line_number;

static void require(bool condition, const char *what) {
    if (condition) return;
    fprintf(stderr, "tests/vectors.txt:%d: %s\n", line_number, what);
    exit(1);
}

static void succeed(setpm_status status) { require(status == SETPM_OK, setpm_status_message(status)); }

static void push(numbers *list, uint64_t value) {
    require(list->count < MAX_ITEMS, "too many numbers");
    list->items[list->count++] = value;
}

static void parse_sets(char *text, flat_sets *sets) {
    size_t count = 0;
    sets->length = sets->offsets[0] = 0;
    while (*text != ']') {
        require(count < MAX_ITEMS && sets->length < MAX_ITEMS, "too long a string");
        if (*text >= '0' && *text <= '9') {
            sets->symbols[count++] = (uint32_t)strtoul(text, &text, 10);
        } else if (*text++ == '}') {
            sets->offsets[++sets->length] = count;
        }
    }
}

/* Reads the numbers of a list such as (4,0,8), and returns their count. NULL is an empty list. */
static size_t parse_list(char *text, uint32_t items[MAX_ITEMS]) {
    size_t count = 0;
    while (text && strchr("(<,", *text)) {
        require(count < MAX_ITEMS, "too long a list");
        items[count++] = (uint32_t)strtoul(text + 1, &text, 10);
    }
    return count;
}

static void add_string(question *q, char *text) {
    static flat_sets later;
    static uint32_t wide_marks[MAX_ITEMS], spellings[MAX_ITEMS];
    static uint16_t marks[MAX_ITEMS];
    size_t mark_count = parse_list(strchr(text, '('), wide_marks);
    size_t spelling_count = parse_list(strchr(text, '<'), spellings);
    uint32_t first_parameter = (uint32_t)q->arguments.items[0];
    flat_sets *sets = q->string_count ? &later : &q->first;
    require(q->string_count < MAX_STRINGS, "too many strings");
    parse_sets(text, sets);
    size_t size = sets->offsets[sets->length];
    setpm_string **out = &q->strings[q->string_count++];
    if (!mark_count && !spelling_count) {
        succeed(setpm_string_new(sets->symbols, size, sets->offsets, sets->length, first_parameter, out));
        return;
    }
    for (size_t i = 0; i < mark_count; i++) marks[i] = (uint16_t)wide_marks[i];
    succeed(setpm_string_new_marked(sets->symbols, size, sets->offsets, sets->length, first_parameter,
                                    mark_count ? marks : NULL, spelling_count ? spellings : NULL, spelling_count, out));
}

static const setpm_string *const *strings_of(const question *q) { return (const setpm_string *const *)q->strings; }

static void push_matches(numbers *answer, setpm_matches *matches) {
    const uint32_t *patterns = setpm_matches_patterns(matches);
    push(answer, setpm_matches_count(matches));
    for (size_t i = 0; i < setpm_matches_count(matches); i++) {
        push(answer, setpm_matches_positions(matches)[i]);
        if (patterns) push(answer, patterns[i]);
    }
    setpm_matches_free(matches);
}

static void push_pairs(numbers *answer, setpm_renaming *renaming) {
    for (size_t i = 0; i < setpm_renaming_count(renaming); i++) {
        push(answer, setpm_renaming_pairs(renaming)[i].from);
        push(answer, setpm_renaming_pairs(renaming)[i].to);
    }
    setpm_renaming_free(renaming);
}

static void push_renaming(numbers *answer, setpm_status status, setpm_renaming *renaming) {
    if (status != SETPM_NO_MATCH) succeed(status);
    push(answer, status == SETPM_OK);
    push_pairs(answer, renaming);
}

static void answer_compare(const question *q, numbers *answer) {
    bool exact, seeded;
    succeed(setpm_compare_exact(q->strings[0], q->strings[1], &exact));
    succeed(setpm_compare(q->strings[0], q->strings[1], q->arguments.items[1], &seeded));
    require(exact == seeded, "the engines differ");
    push(answer, exact);
}

static void answer_match(const question *q, numbers *answer) {
    const setpm_string *pattern = q->strings[0], *text = q->strings[1];
    uint64_t seed = q->arguments.items[1], count[2], first[2];
    setpm_matches *matches[2];
    setpm_status found[2];
    succeed(setpm_match_exact(pattern, text, &matches[0]));
    succeed(setpm_match(pattern, text, seed, &matches[1]));
    succeed(setpm_match_count_exact(pattern, text, &count[0]));
    succeed(setpm_match_count(pattern, text, seed, &count[1]));
    found[0] = setpm_match_first_exact(pattern, text, &first[0]);
    found[1] = setpm_match_first(pattern, text, seed, &first[1]);
    push_matches(answer, matches[0]);
    for (int engine = 0; engine < 2; engine++) {
        require(count[engine] == answer->items[0], "the count differs");
        require(found[engine] == (count[0] ? SETPM_OK : SETPM_NO_MATCH), "the first match is wrongly found");
        require(!count[0] || first[engine] == answer->items[1], "the first match differs");
    }
    require(setpm_matches_count(matches[1]) == count[0], "the engines differ");
    for (size_t i = 0; i < count[0]; i++) {
        require(setpm_matches_positions(matches[1])[i] == answer->items[1 + i], "the engines differ");
    }
    setpm_matches_free(matches[1]);
}

static void answer_renaming(const question *q, numbers *answer) {
    setpm_renaming *renaming;
    setpm_status status = setpm_renaming_new(q->strings[0], q->strings[1], q->arguments.items[1], &renaming);
    push_renaming(answer, status, renaming);
}

static void answer_fingerprints(const question *q, numbers *answer) {
    size_t window = q->arguments.items[1], length = setpm_string_length(q->strings[0]);
    succeed(setpm_fingerprints(q->strings[0], window, q->arguments.items[2], answer->items, MAX_ITEMS));
    answer->count = window <= length ? length - window + 1 : 0;
}

static setpm_patterns *compile_patterns(const question *q) {
    setpm_patterns *patterns;
    succeed(setpm_patterns_new(strings_of(q) + 1, q->string_count - 1, 0, &patterns));
    return patterns;
}

static void answer_patterns(const question *q, numbers *answer) {
    setpm_patterns *patterns = compile_patterns(q);
    setpm_matches *matches;
    succeed(setpm_patterns_match(patterns, q->strings[0], &matches));
    push_matches(answer, matches);
    setpm_patterns_free(patterns);
}

static void answer_stream(const question *q, numbers *answer) {
    const flat_sets *text = &q->first;
    setpm_patterns *patterns = compile_patterns(q);
    setpm_stream *stream;
    succeed(setpm_stream_new(patterns, &stream));
    setpm_patterns_free(patterns);
    for (size_t start = 0, piece = q->arguments.items[1]; start < text->length; start += piece) {
        size_t length = piece < text->length - start ? piece : text->length - start;
        setpm_matches *matches;
        succeed(setpm_stream_feed(stream, text->symbols, text->offsets[text->length], text->offsets + start, length,
                                  &matches));
        push_matches(answer, matches);
    }
    push(answer, setpm_stream_position(stream));
    setpm_stream_free(stream);
}

/* The OPTIONS that start at the argument `first`. Those of `clones` end after the second. */
static setpm_clone_options *options_from(const question *q, size_t first) {
    const uint64_t *n = q->arguments.items + first;
    size_t count = q->arguments.count - first;
    uint32_t owners[MAX_STRINGS];
    setpm_clone_options *options;
    succeed(setpm_clone_options_new(&options));
    succeed(setpm_clone_options_set_across_documents(options, n[0]));
    succeed(setpm_clone_options_set_skip_overlapping(options, n[1]));
    if (count == 2) return options;
    succeed(setpm_clone_options_set_classes(options, n[2]));
    succeed(setpm_clone_options_set_min_variety(options, (size_t)n[3]));
    require(count - 4 <= MAX_STRINGS, "too many owners");
    for (size_t i = 4; i < count; i++) owners[i - 4] = (uint32_t)n[i];
    succeed(setpm_clone_options_set_owners(options, count > 4 ? owners : NULL, count - 4));
    succeed(setpm_clone_options_set_skip_renamed_lists(options, q->skip_renamed_lists));
    succeed(setpm_clone_options_set_archive(options, q->archive));
    return options;
}

static void push_fragment(numbers *answer, setpm_fragment fragment) {
    push(answer, fragment.document);
    push(answer, fragment.start);
    push(answer, fragment.length);
}

static void push_bits(numbers *answer, double value) {
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    push(answer, bits);
}

static void answer_clones(const question *q, numbers *answer) {
    setpm_clone_options *options = options_from(q, 2);
    setpm_clones *clones;
    succeed(setpm_clones_find(strings_of(q), q->string_count, q->arguments.items[1], options, &clones));
    for (size_t group = 0, count; group < setpm_clones_count(clones); group++) {
        const setpm_fragment *fragments = setpm_clones_group(clones, group, &count);
        push(answer, count);
        for (size_t i = 0; i < count; i++) push_fragment(answer, fragments[i]);
    }
    setpm_clones_free(clones);
    setpm_clone_options_free(options);
}

/* The fragments a lie in the question's strings, and the fragments b in `b_strings`. */
static void push_alignments(numbers *answer, setpm_alignments *found, const question *q,
                            setpm_string *const *b_strings) {
    push(answer, setpm_alignments_count(found));
    for (size_t index = 0, count; index < setpm_alignments_count(found); index++) {
        setpm_alignment item = setpm_alignments_items(found)[index];
        const setpm_piece *pieces = setpm_alignments_pieces(found, index, &count);
        size_t lengths = item.a.length + item.b.length;
        setpm_renaming *renaming;
        push_fragment(answer, item.a);
        push_fragment(answer, item.b);
        push(answer, item.matched);
        push_bits(answer, lengths ? 2.0 * (double)item.matched / (double)lengths : 1);
        push(answer, count);
        for (size_t i = 0; i < count; i++) {
            push(answer, pieces[i].a);
            push(answer, pieces[i].b);
            push(answer, pieces[i].length);
        }
        succeed(setpm_alignments_renaming(found, index, q->strings[item.a.document], b_strings[item.b.document],
                                          &renaming));
        push(answer, setpm_renaming_count(renaming));
        push_pairs(answer, renaming);
    }
    setpm_alignments_free(found);
}

static double similarity_of(uint64_t percent) { return (double)percent / 100; }

static void answer_align(const question *q, numbers *answer) {
    setpm_alignments *found;
    succeed(setpm_align(q->strings[0], q->strings[1], &found));
    push_alignments(answer, found, q, q->strings + 1);
}

static void answer_match_near(const question *q, numbers *answer) {
    setpm_alignments *found;
    succeed(setpm_match_near(q->strings[0], q->strings[1], similarity_of(q->arguments.items[1]), &found));
    push_alignments(answer, found, q, q->strings + 1);
}

static void answer_near_clones(const question *q, numbers *answer) {
    const uint64_t *n = q->arguments.items;
    setpm_clone_options *options = options_from(q, 3);
    setpm_alignments *found;
    succeed(setpm_near_clones_find(strings_of(q), q->string_count, n[1], similarity_of(n[2]), options, &found));
    push_alignments(answer, found, q, q->strings);
    setpm_clone_options_free(options);
}

static setpm_alignments *find_near_units(const question *q) {
    const uint64_t *n = q->arguments.items;
    setpm_clone_options *options = options_from(q, 4);
    setpm_alignments *found;
    succeed(setpm_near_units_find(strings_of(q), q->string_count, n[1], similarity_of(n[2]), n[3], options, &found));
    setpm_clone_options_free(options);
    return found;
}

static void answer_near_units(const question *q, numbers *answer) {
    push_alignments(answer, find_near_units(q), q, q->strings);
}

static int by_place(const void *left, const void *right) {
    const setpm_fragment *a = left, *b = right;
    if (a->document != b->document) return a->document < b->document ? -1 : 1;
    return (a->start > b->start) - (a->start < b->start);
}

static void answer_families(const question *q, numbers *answer) {
    static setpm_fragment members[MAX_ITEMS];
    setpm_alignments *pairs = find_near_units(q), *families;
    double similarity = similarity_of(q->arguments.items[2]);
    succeed(setpm_alignments_families(pairs, strings_of(q), q->string_count, similarity, &families));
    const setpm_alignment *items = setpm_alignments_items(families);
    size_t total = setpm_alignments_count(families);
    require(total < MAX_ITEMS, "too many members");
    for (size_t next = 0; next < total;) {
        size_t count = 1;
        members[0] = items[next].a;
        while (next < total && by_place(&items[next].a, members) == 0) members[count++] = items[next++].b;
        qsort(members, count, sizeof *members, by_place);
        push(answer, count);
        for (size_t i = 0; i < count; i++) push_fragment(answer, members[i]);
    }
    setpm_alignments_free(families);
    setpm_alignments_free(pairs);
}

static void answer_forgotten(const question *q, numbers *answer) {
    setpm_alignments *aligned;
    setpm_forgotten_renames *places;
    succeed(setpm_align(q->strings[0], q->strings[1], &aligned));
    succeed(setpm_alignments_forgotten_renames(aligned, 0, q->strings[0], q->strings[1], &places));
    push(answer, setpm_forgotten_renames_count(places));
    for (size_t i = 0; i < setpm_forgotten_renames_count(places); i++) {
        setpm_forgotten_rename place = setpm_forgotten_renames_items(places)[i];
        const uint64_t row[] = {place.a, place.b, place.copy, place.renamed, place.name, place.expected};
        for (size_t at = 0; at < sizeof row / sizeof *row; at++) push(answer, row[at]);
    }
    setpm_forgotten_renames_free(places);
    setpm_alignments_free(aligned);
}

static void answer_passages(const question *q, numbers *answer) {
    const uint64_t *n = q->arguments.items;
    setpm_clone_options *options = options_from(q, 4);
    setpm_alignments *found;
    succeed(setpm_passages_find(strings_of(q), q->string_count, n[1], n[2], n[3], options, &found));
    push_alignments(answer, found, q, q->strings);
    setpm_clone_options_free(options);
}

static setpm_similarities *find_similar(const question *q) {
    const uint64_t *n = q->arguments.items;
    setpm_clone_options *options = options_from(q, 3);
    setpm_similarities *pairs;
    succeed(setpm_similar_find(strings_of(q), q->string_count, n[1], n[2], options, &pairs));
    setpm_clone_options_free(options);
    return pairs;
}

static void answer_evidence(const question *q, numbers *answer) {
    setpm_similarities *pairs = find_similar(q);
    push(answer, setpm_similarities_count(pairs));
    for (size_t i = 0; i < setpm_similarities_count(pairs); i++) {
        setpm_evidence evidence = setpm_similarities_evidence(pairs)[i];
        push(answer, setpm_similarities_items(pairs)[i].a);
        push(answer, setpm_similarities_items(pairs)[i].b);
        push(answer, evidence.shared_a);
        push(answer, evidence.shared_b);
        push(answer, evidence.comparable_a);
        push(answer, evidence.comparable_b);
    }
    setpm_similarities_free(pairs);
}

static void answer_similar(const question *q, numbers *answer) {
    setpm_similarities *pairs = find_similar(q);
    push(answer, setpm_similarities_count(pairs));
    for (size_t i = 0; i < setpm_similarities_count(pairs); i++) {
        setpm_similarity item = setpm_similarities_items(pairs)[i];
        push(answer, item.a);
        push(answer, item.b);
        push_bits(answer, item.score);
        push_bits(answer, item.share_a);
        push_bits(answer, item.share_b);
    }
    setpm_similarities_free(pairs);
}

static void answer_between(const question *q, numbers *answer) {
    const uint64_t *n = q->arguments.items;
    setpm_fragment from = {n[1], n[2], n[3]}, to = {n[4], n[5], n[6]};
    setpm_renaming *renaming;
    setpm_status status = setpm_renaming_between(strings_of(q), q->string_count, &from, &to, &renaming);
    push_renaming(answer, status, renaming);
}

static void answer_text_number(const question *q, numbers *answer) {
    static unsigned char text[MAX_ITEMS];
    for (size_t i = 1; i < q->arguments.count; i++) text[i - 1] = (unsigned char)q->arguments.items[i];
    push(answer, setpm_text_number(text, q->arguments.count - 1));
}

typedef struct {
    scratch_path paths[MAX_LAYERS];
    /* Those before `first` have been merged into a later one. */
    size_t first, finished;
} layers;

static setpm_index *open_layers(const layers *all) {
    const char *paths[MAX_LAYERS] = {NULL};
    setpm_index *index;
    for (size_t i = 0; i < all->finished; i++) paths[i] = all->paths[i].text;
    succeed(setpm_index_open(paths + all->first, all->finished - all->first, &index));
    return index;
}

static void take_steps(const question *q, layers *all) {
    static const unsigned char data[MAX_STRINGS] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
    const uint64_t *n = q->arguments.items;
    setpm_index_writer *writer = NULL;
    for (size_t at = 4, added = 0; at < q->arguments.count; at += 2) {
        char name[24];
        snprintf(name, sizeof name, "%" PRIu64, n[at + 1]);
        if (!writer) {
            require(all->finished < MAX_LAYERS, "too many layers");
            all->paths[all->finished] = scratch_path_new();
            succeed(setpm_index_writer_new(all->paths[all->finished].text, (uint32_t)n[0], &writer));
        }
        if (n[at] == 0) {
            succeed(setpm_index_writer_finish(writer));
            setpm_index_writer_free(writer);
            writer = NULL;
            all->finished++;
        } else if (n[at] == 1) {
            succeed(setpm_index_writer_add(writer, name, q->strings[1 + added], data, added));
            added++;
        } else if (n[at] == 2) {
            succeed(setpm_index_writer_remove(writer, name));
        } else {
            setpm_index *earlier = open_layers(all);
            succeed(setpm_index_writer_add_index(writer, earlier));
            setpm_index_free(earlier);
            all->first = all->finished;
        }
    }
}

static void push_name_and_data(numbers *answer, const setpm_index *index, size_t number) {
    setpm_bytes *name, *data;
    size_t found;
    succeed(setpm_index_name(index, number, &name));
    succeed(setpm_index_data(index, number, &data));
    succeed(setpm_index_number(index, setpm_bytes_data(name), &found));
    require(found == number, "a name leads to another document");
    push(answer, strtoull(setpm_bytes_data(name), NULL, 10));
    push(answer, setpm_bytes_size(data));
    for (size_t i = 0; i < setpm_bytes_size(data); i++) push(answer, (unsigned char)setpm_bytes_data(data)[i]);
    setpm_bytes_free(name);
    setpm_bytes_free(data);
}

static void answer_index(const question *q, numbers *answer) {
    static layers all;
    const uint64_t *n = q->arguments.items;
    setpm_string *stored[MAX_STRINGS];
    setpm_clone_options *options;
    setpm_alignments *found;
    all.first = all.finished = 0;
    take_steps(q, &all);
    setpm_index *index = open_layers(&all);
    size_t count = setpm_index_count(index);
    succeed(setpm_index_check(index));
    require(all.finished == 0 || setpm_index_first_parameter(index) == n[0], "the first parameter differs");
    push(answer, count);
    for (size_t number = 0; number < count; number++) {
        push_name_and_data(answer, index, number);
        succeed(setpm_index_string(index, number, &stored[number]));
        push(answer, setpm_string_length(stored[number]));
    }
    succeed(setpm_clone_options_new(&options));
    succeed(setpm_clone_options_set_min_variety(options, (size_t)n[3]));
    succeed(setpm_index_find(index, q->strings[0], (size_t)n[1], similarity_of(n[2]), options, &found));
    push_alignments(answer, found, q, stored);
    setpm_clone_options_free(options);
    setpm_index_free(index);
    for (size_t number = 0; number < count; number++) setpm_string_free(stored[number]);
    for (size_t i = 0; i < all.finished; i++) require(remove(all.paths[i].text) == 0, "a layer cannot be removed");
}

static const struct {
    const char *name;
    void (*answer)(const question *, numbers *);
} KINDS[] = {
    {"compare", answer_compare},
    {"match", answer_match},
    {"renaming", answer_renaming},
    {"between", answer_between},
    {"fingerprints", answer_fingerprints},
    {"patterns", answer_patterns},
    {"stream", answer_stream},
    {"clones", answer_clones},
    {"groups", answer_clones},
    {"align", answer_align},
    {"match_near", answer_match_near},
    {"near_clones", answer_near_clones},
    {"similar", answer_similar},
    {"evidence", answer_evidence},
    {"passages", answer_passages},
    {"near_units", answer_near_units},
    {"families", answer_families},
    {"forgotten", answer_forgotten},
    {"text_number", answer_text_number},
    {"index", answer_index},
};

static bool holds(char *line) {
    static question q;
    static numbers expected, answer;
    const char *kind = strtok(line, " \n");
    size_t known = 0;
    char *word;
    q.arguments.count = q.string_count = q.skip_renamed_lists = q.archive = expected.count = answer.count = 0;
    while ((word = strtok(NULL, " \n")) && *word != '=') {
        if (*word == '[') {
            add_string(&q, word);
        } else if (!sscanf(word, "skip_renamed_lists:%zu", &q.skip_renamed_lists) &&
                   !sscanf(word, "archive:%zu", &q.archive)) {
            push(&q.arguments, strtoull(word, NULL, 10));
        }
    }
    while ((word = strtok(NULL, " \n"))) push(&expected, strtoull(word, NULL, 10));

    while (strcmp(KINDS[known].name, kind) != 0) require(++known < sizeof KINDS / sizeof *KINDS, "unknown kind");
    KINDS[known].answer(&q, &answer);
    for (size_t i = 0; i < q.string_count; i++) setpm_string_free(q.strings[i]);

    if (answer.count == expected.count && !memcmp(answer.items, expected.items, answer.count * sizeof(uint64_t))) {
        return true;
    }
    fprintf(stderr, "tests/vectors.txt:%d: got", line_number);
    for (size_t i = 0; i < answer.count; i++) fprintf(stderr, " %" PRIu64, answer.items[i]);
    fputc('\n', stderr);
    return false;
}

int main(void) {
    static char line[MAX_LINE];
    int checked = 0, failed = 0;
    FILE *file = fopen("tests/vectors.txt", "r");
    require(file != NULL, "cannot be opened");
    while (fgets(line, sizeof line, file)) {
        line_number++;
        if (*line == '#' || *line == '\n') continue;
        checked++;
        failed += !holds(line);
    }
    fclose(file);
    require(checked > 0, "holds no vectors");
    return failed > 0;
}
