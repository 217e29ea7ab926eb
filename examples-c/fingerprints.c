/* Keeps an index of its own, with keys that ignore renaming, and looks formulas up in it. */
#include <setpm.h>
#include <stdio.h>
#include <stdlib.h>

enum { WINDOW = 7, FORMULA_COUNT = 3, MAX_LENGTH = 100 };

static const char *const formulas[FORMULA_COUNT] = {"r=x*x+y*y", "d=b*b-4*a*c", "n=1/(u*u+v*v)"};

/* A real index would be a table in a database, with the seed and the window stored beside it. */
typedef struct {
    uint64_t seed;
    setpm_string *documents[FORMULA_COUNT];
    size_t entry_count;
    struct {
        uint64_t key;
        setpm_fragment place;
    } entries[FORMULA_COUNT * MAX_LENGTH];
} Index;

static void check(setpm_status status) {
    if (status == SETPM_OK) return;
    fprintf(stderr, "setpm: %s\n", setpm_status_message(status));
    exit(EXIT_FAILURE);
}

/* Each character is a position. Letters are parameters; digits and operators are constants. */
static setpm_string *string_of(const char *formula) {
    uint32_t symbols[MAX_LENGTH];
    size_t length = 0;
    while (*formula && length < MAX_LENGTH) symbols[length++] = (uint32_t)*formula++;
    setpm_string *string;
    check(setpm_string_new(symbols, length, NULL, length, 'a', &string));
    return string;
}

static void add_document(Index *index, size_t document) {
    const setpm_string *string = index->documents[document];
    uint64_t keys[MAX_LENGTH];
    check(setpm_fingerprints(string, WINDOW, index->seed, keys, MAX_LENGTH));
    for (size_t start = 0; start + WINDOW <= setpm_string_length(string); start++) {
        index->entries[index->entry_count].key = keys[start];
        index->entries[index->entry_count++].place = (setpm_fragment){document, start, WINDOW};
    }
}

/* Matching windows always have equal keys, but equal keys can be chance. This test is exact. */
static bool is_match(const setpm_string *query, const setpm_string *document, size_t start) {
    setpm_renaming *renaming;
    setpm_status status = setpm_renaming_new(query, document, start, &renaming);
    if (status != SETPM_NO_MATCH) check(status);
    setpm_renaming_free(renaming);
    return status == SETPM_OK;
}

/* The formula is one window long, so it has one key. */
static void look_up(const Index *index, const char *formula) {
    setpm_string *query = string_of(formula);
    uint64_t key;
    check(setpm_fingerprints(query, WINDOW, index->seed, &key, 1));

    printf("%s:", formula);
    size_t found = 0;
    for (size_t i = 0; i < index->entry_count; i++) {
        setpm_fragment place = index->entries[i].place;
        if (index->entries[i].key != key) continue;
        if (!is_match(query, index->documents[place.document], place.start)) continue;
        printf("%s %s at %zu", found++ ? "," : "", formulas[place.document], place.start);
    }
    printf("%s\n", found ? "" : " nowhere");
    setpm_string_free(query);
}

int main(void) {
    Index index = {0};
    /* Someone who knows the seed can write formulas whose keys collide. */
    check(setpm_random_seed(&index.seed));
    for (size_t i = 0; i < FORMULA_COUNT; i++) {
        index.documents[i] = string_of(formulas[i]);
        add_document(&index, i);
    }

    look_up(&index, "a*a+b*b");
    look_up(&index, "p*p-4*q");
    look_up(&index, "a*b+a*b");

    for (size_t i = 0; i < FORMULA_COUNT; i++) setpm_string_free(index.documents[i]);
    return fflush(stdout) != 0;
}
