/* A toy front end around the code of docs/embedding.md, which embedding.rs puts in. */
#include <ctype.h>
#include <setpm.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST = 64 };

typedef struct {
    char text[8];
    bool is_name, starts_statement, ends_statement;
    int first_line, last_line;
} Token;

typedef struct {
    const char *texts[MOST];
    uint32_t count;
} Table;

typedef struct {
    const char *path;
    Token tokens[MOST];
    size_t count;
    Table names;
} File;

typedef struct {
    uint64_t keys[2][MOST];
    size_t count;
} Index;

static void check(setpm_status status) {
    if (status != SETPM_OK) abort();
}

static uint32_t intern(Table *table, const char *text) {
    for (uint32_t i = 0; i < table->count; i++)
        if (strcmp(table->texts[i], text) == 0) return i;
    table->texts[table->count] = text;
    return table->count++;
}

static void index_add(Index *index, uint64_t key, int file_id, size_t start) {
    index->keys[file_id][start] = key;
    index->count = start + 1;
}

/* THE PAGE */

/* Spaces part the tokens, and each statement is a line. */
static void lex(File *file, const char *text) {
    Token token = {.starts_statement = true, .first_line = 1, .last_line = 1};
    for (int length; sscanf(text, "%7s%n", token.text, &length) == 1; text += length) {
        token.is_name = isalpha(*token.text);
        token.ends_statement = *token.text == ';';
        file->tokens[file->count++] = token;
        token.starts_statement = token.ends_statement;
        token.first_line = token.last_line += token.ends_statement;
    }
}

static void search(const char *title, const File *files, uint32_t symbols[][MOST], uint32_t owner) {
    setpm_string *a = string_of(symbols[0], files[0].count);
    setpm_string *b = string_of(symbols[1], files[1].count);
    setpm_clones *clones = find_copies((const setpm_string *[]){a, b}, (uint32_t[]){0, owner}, 2, 20);
    printf("%s:\n", title);
    for (size_t i = 0; i < setpm_clones_count(clones); i++) print_group(files, clones, i);
    setpm_clones_free(clones);
    setpm_string_free(a);
    setpm_string_free(b);
}

static void compare_sets(void) {
    enum { ASSIGN, PLUS, TIMES, X = FIRST_PARAMETER, Y, SIZE, TOTAL };
    const uint32_t symbols[] = {TOTAL, ASSIGN, X, PLUS, Y, SIZE, ASSIGN, X, TIMES, TOTAL};
    setpm_string *left = two_statements(), *right;
    check(setpm_string_new(symbols, 10, (size_t[]){0, 5, 10}, 2, FIRST_PARAMETER, &right));
    bool match;
    check(setpm_compare_exact(left, right, &match));
    printf("sets match: %d\n", match);
    setpm_string_free(left);
    setpm_string_free(right);
}

static void compare_keys(uint32_t symbols[][MOST], size_t start, size_t count) {
    Index index = {0};
    uint64_t keys[MOST];
    for (int i = 0; i < 2; i++) {
        setpm_string *string = string_of(symbols[i] + start, count);
        index_file(&index, i, string, 4, 1, keys);
        setpm_string_free(string);
    }
    size_t apart = 0;
    for (size_t i = 0; i < index.count; i++) apart += index.keys[0][i] != index.keys[1][i];
    printf("%zu windows, %zu keys apart\n", index.count, apart);
}

int main(void) {
    static File files[] = {{.path = "a.c"}, {.path = "b.c"}};
    lex(&files[0], "1 ; b -> w = w + 1 ; b -> h = w * 2 ; f ( b . w , w ) ; g ( 3 ) ;");
    lex(&files[1], "2 ; b -> w = x + 1 ; b -> h = x * 2 ; f ( b . w , x ) ; g ( 4 ) ;");
    Table constants = {0};
    uint32_t symbols[2][MOST], used = 0;
    for (int i = 0; i < 2; i++) number_tokens(&files[i], &constants, symbols[i]);
    search("by spelling", files, symbols, 1);

    for (int i = 0; i < 2; i++) separate_fields(&files[i], symbols[i]);
    search("with fields", files, symbols, 1);

    uint32_t ignored[2][MOST];
    memcpy(ignored, symbols, sizeof symbols);
    for (int i = 0; i < 2; i++) ignore_region(ignored[i], 10, 18, &used);
    search("ignored", files, ignored, 1);
    search("one owner", files, symbols, 0);
    compare_sets();
    compare_keys(symbols, 2, 24);
    return 0;
}
