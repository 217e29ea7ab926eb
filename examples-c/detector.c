/* A tiny clone detector for C. It supplies tokens and marks, and the library does the rest. */
#include <ctype.h>
#include <setpm.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MIN_TOKENS = 40, MIN_VARIETY = 6, NEIGHBOURS = 5, FIRST_PARAMETER = 1 << 30 };
enum { MAX_FILES = 1000, MAX_BYTES = 1 << 20 };
static const double MIN_SIMILARITY = 0.8;
static const char KEYWORDS[] = " break case char const continue default do double else enum extern"
                               " float for goto if int long return short signed sizeof static"
                               " struct switch typedef union unsigned void while ";

typedef struct {
    char text[32]; /* The start of it, which is enough to print. */
    int line;
} Token;

static struct {
    const char *path;
    Token *tokens;
} files[MAX_FILES];

/* By token. A string keeps no pointer to these, so they serve all files in turn. */
static uint32_t symbols[MAX_BYTES], spellings[MAX_BYTES];
static uint16_t marks[MAX_BYTES];

static void fail(const char *subject, const char *problem) {
    fprintf(stderr, "%s: %s\n", subject, problem);
    exit(EXIT_FAILURE);
}

static void check(setpm_status status) {
    if (status != SETPM_OK) fail("setpm", setpm_status_message(status));
}

static bool is_in_word(char c) { return isalnum((unsigned char)c) || c == '_' || c & 0x80; }

/* A word, a string, a comment or a directive is one token, and so is any other character. */
static const char *end_of_token(const char *start) {
    const char *end = start + 1;
    if (*start == '#' || strncmp(start, "//", 2) == 0) return start + strcspn(start, "\r\n");
    if (strncmp(start, "/*", 2) == 0)
        return (end = strstr(start + 2, "*/")) ? end + 2 : strchr(start, '\0');
    if (*start == '"' || *start == '\'') {
        while (*end && *end != *start) end += *end == '\\' && end[1] ? 2 : 1;
        return *end ? end + 1 : end;
    }
    while (is_in_word(*start) && is_in_word(*end)) end++;
    return end;
}

static size_t split_into_tokens(const char *at, Token *tokens) {
    size_t count = 0;
    for (int line = 1; *at;) {
        const char *end = end_of_token(at);
        bool is_comment = *at == '/' && end > at + 1;
        if (!is_comment && !isspace((unsigned char)*at)) {
            snprintf(tokens[count].text, sizeof tokens->text, "%.*s", (int)(end - at), at);
            tokens[count].line = line;
            spellings[count] = 2166136261u; /* The FNV-1a hash of the whole text. */
            for (const char *c = at; c < end; c++)
                spellings[count] = (spellings[count] ^ (unsigned char)*c) * 16777619u;
            count++;
        }
        while (at < end) line += *at++ == '\n';
    }
    return count;
}

static bool is_name(const Token *token) {
    char word[sizeof token->text + 2];
    snprintf(word, sizeof word, " %s ", token->text);
    return is_in_word(word[1]) && !isdigit((unsigned char)word[1]) && !strstr(KEYWORDS, word);
}

/* A name is numbered by the token at which it first comes. A real lexer would use a hash table. */
static uint32_t symbol_of(const Token *tokens, size_t index) {
    if (!is_name(&tokens[index])) return spellings[index] % FIRST_PARAMETER;
    uint32_t first = 0;
    while (spellings[first] != spellings[index]) first++;
    return FIRST_PARAMETER + first;
}

static void mark_tokens(const Token *tokens, size_t count) {
    size_t braces = 0, parentheses = 0, definition_start = 0;
    bool is_function = false;
    for (size_t i = 0; i < count; i++) {
        char c = tokens[i].text[0];
        bool starts = i == 0 || marks[i - 1] & SETPM_MARK_STATEMENT_END;
        if (starts && braces == 0) definition_start = i;
        marks[i] = starts ? SETPM_MARK_STATEMENT_START : 0;
        if (c == '(') parentheses++;
        if (c == ')' && parentheses > 0) parentheses--;
        if (strchr("{}#", c) || (c == ';' && parentheses == 0))
            marks[i] |= SETPM_MARK_STATEMENT_END;
        if (c == '{' && braces++ == 0) is_function = i > 0 && tokens[i - 1].text[0] == ')';
        if (c == '}' && braces > 0 && --braces == 0 && is_function) {
            marks[definition_start] |= SETPM_MARK_UNIT_START;
            marks[i] |= SETPM_MARK_UNIT_END;
        }
        /* The rest only takes noise out. */
        if (strchr("{}", c)) marks[i] |= c == '{' ? SETPM_MARK_BLOCK_START : SETPM_MARK_BLOCK_END;
        if (strchr("\"'0123456789", c)) marks[i] |= SETPM_MARK_LITERAL;
        if (braces > 0 && !is_function) marks[i] |= SETPM_MARK_LIST;
        if (c == '#') marks[i] |= SETPM_MARK_FILLER;
    }
}

static setpm_string *read_file(const char *path, Token **tokens) {
    static char text[MAX_BYTES];
    FILE *stream = fopen(path, "rb");
    size_t size = stream ? fread(text, 1, MAX_BYTES, stream) : 0;
    if (!stream || ferror(stream) || fclose(stream) != 0) fail(path, "cannot be read");
    if (size == MAX_BYTES) fail(path, "is too large for this example");
    text[size] = '\0';
    if (!(*tokens = malloc((size + 1) * sizeof **tokens))) fail(path, "out of memory");

    size_t count = split_into_tokens(text, *tokens);
    for (size_t i = 0; i < count; i++) symbols[i] = symbol_of(*tokens, i);
    mark_tokens(*tokens, count);
    setpm_string *string;
    check(setpm_string_new_marked(symbols, count, NULL, count, FIRST_PARAMETER, marks, spellings,
                                  count, &string));
    return string;
}

static void print_lines(setpm_fragment fragment) {
    const Token *first = files[fragment.document].tokens + fragment.start;
    printf("%s:%d-%d\n", files[fragment.document].path, first->line,
           first[fragment.length - 1].line);
}

static void print_forgotten_renames(const setpm_alignments *pairs, size_t index,
                                    const setpm_string *const *documents) {
    setpm_alignment pair = setpm_alignments_items(pairs)[index];
    setpm_forgotten_renames *renames;
    check(setpm_alignments_forgotten_renames(pairs, index, documents[pair.a.document],
                                             documents[pair.b.document], &renames));
    for (size_t i = 0; i < setpm_forgotten_renames_count(renames); i++) {
        setpm_forgotten_rename place = setpm_forgotten_renames_items(renames)[i];
        size_t copy = place.copy == 0 ? pair.a.document : pair.b.document;
        const Token *left = &files[copy].tokens[place.copy == 0 ? place.a : place.b];
        printf("    %s:%d: should %s be %s?\n", files[copy].path, left->line, left->text,
               files[copy].tokens[place.expected - FIRST_PARAMETER].text);
    }
    setpm_forgotten_renames_free(renames);
}

static void print_families(const setpm_alignments *pairs, const setpm_string *const *documents,
                           size_t count) {
    setpm_alignments *families;
    check(setpm_alignments_families(pairs, documents, count, MIN_SIMILARITY, &families));
    const setpm_alignment *members = setpm_alignments_items(families);
    for (size_t i = 0; i < setpm_alignments_count(families); i++) {
        setpm_fragment first = members[i].a, copy = members[i].b;
        if (i == 0 || memcmp(&first, &members[i - 1].a, sizeof first) != 0) print_lines(first);
        printf("  %.0f%% alike: ", 200.0 * members[i].matched / (first.length + copy.length));
        print_lines(copy);
        print_forgotten_renames(families, i, documents);
    }
    setpm_alignments_free(families);
}

static void report(const setpm_string *const *documents, size_t count, bool only_functions) {
    setpm_clone_options *options;
    check(setpm_clone_options_new(&options));
    check(setpm_clone_options_set_threads(options, 0));
    check(setpm_clone_options_set_min_variety(options, MIN_VARIETY));
    check(setpm_clone_options_set_skip_renamed_lists(options, true));
    setpm_alignments *pairs;
    if (only_functions)
        check(setpm_near_units_find(documents, count, MIN_TOKENS, MIN_SIMILARITY, NEIGHBOURS,
                                    options, &pairs));
    else
        check(setpm_near_clones_find(documents, count, MIN_TOKENS, MIN_SIMILARITY, options,
                                     &pairs));
    print_families(pairs, documents, count);
    setpm_alignments_free(pairs);
    setpm_clone_options_free(options);
}

int main(int argc, char **argv) {
    bool only_functions = argc > 1 && strcmp(argv[1], "--functions") == 0;
    size_t count = (size_t)argc - 1 - only_functions;
    if (count == 0) fail("usage", "detector [--functions] FILE...");
    if (count > MAX_FILES) fail("detector", "too many files for this example");
    setpm_string *strings[MAX_FILES];
    for (size_t i = 0; i < count; i++) {
        files[i].path = argv[1 + only_functions + i];
        strings[i] = read_file(files[i].path, &files[i].tokens);
    }
    report((const setpm_string *const *)strings, count, only_functions);
    for (size_t i = 0; i < count; i++) {
        setpm_string_free(strings[i]);
        free(files[i].tokens);
    }
    return fflush(stdout) != 0;
}
