/* A diff that sees through renaming: shows what else has changed, as [- cut -] and {+ added +}. */
#include <ctype.h>
#include <setpm.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_WORDS = 100, FIRST_PARAMETER = MAX_WORDS };

/* The words of both versions. A word's symbol is the index at which it first comes, plus
 * FIRST_PARAMETER if it is a name. */
static const char *words[MAX_WORDS];
static size_t word_count;

typedef struct {
    const char **words;
    setpm_string *string;
} Version;

static void check(setpm_status status) {
    if (status == SETPM_OK) return;
    fprintf(stderr, "setpm: %s\n", setpm_status_message(status));
    exit(EXIT_FAILURE);
}

static uint32_t symbol_of(const char *word) {
    uint32_t first = 0;
    while (strcmp(words[first], word) != 0) first++;
    return isalpha((unsigned char)*word) ? FIRST_PARAMETER + first : first;
}

static Version read_version(char *code) {
    Version version = {words + word_count, NULL};
    uint32_t symbols[MAX_WORDS];
    size_t length = 0;
    for (char *word = strtok(code, " "); word && word_count < MAX_WORDS; word = strtok(NULL, " ")) {
        words[word_count++] = word;
        symbols[length++] = symbol_of(word);
    }
    check(setpm_string_new(symbols, length, NULL, length, FIRST_PARAMETER, &version.string));
    return version;
}

static void print_words(Version version, size_t start, size_t end, const char *open,
                        const char *close) {
    if (start == end) return;
    printf("%s", open);
    for (size_t i = start; i < end; i++) printf(" %s", version.words[i]);
    printf("%s", close);
}

/* The pieces are what is kept, so the edits lie between them and after the last. */
static void print_edits(const setpm_alignments *diff, Version before, Version after) {
    size_t count, a = 0, b = 0;
    const setpm_piece *pieces = setpm_alignments_pieces(diff, 0, &count);
    setpm_piece end = {setpm_string_length(before.string), setpm_string_length(after.string), 0};
    printf("edits: ");
    for (size_t i = 0; i <= count; i++) {
        setpm_piece piece = i < count ? pieces[i] : end;
        print_words(before, a, piece.a, " [-", " -]");
        print_words(after, b, piece.b, " {+", " +}");
        a = piece.a + piece.length;
        b = piece.b + piece.length;
        print_words(after, piece.b, b, "", "");
    }
    printf("\n");
}

/* One renaming serves all the pieces. */
static void print_renaming(const setpm_alignments *diff, Version before, Version after) {
    setpm_renaming *renaming;
    check(setpm_alignments_renaming(diff, 0, before.string, after.string, &renaming));
    printf("names: ");
    for (size_t i = 0; i < setpm_renaming_count(renaming); i++) {
        setpm_pair pair = setpm_renaming_pairs(renaming)[i];
        printf(" %s->%s", words[pair.from - FIRST_PARAMETER], words[pair.to - FIRST_PARAMETER]);
    }
    printf("\n");
    setpm_renaming_free(renaming);
}

int main(void) {
    char old_code[] = "net = price * count ; tax = net / 5 ; due = net + tax ;";
    char new_code[] = "sum = cost * n - 10 ; vat = sum / 4 ; bill = sum + vat ;";
    printf("before: %s\nafter:  %s\n", old_code, new_code);
    Version before = read_version(old_code), after = read_version(new_code);

    /* The result is always one alignment, of the two whole strings. */
    setpm_alignments *diff;
    check(setpm_align(before.string, after.string, &diff));
    print_edits(diff, before, after);
    print_renaming(diff, before, after);
    setpm_alignment whole = setpm_alignments_items(diff)[0];
    printf("%.0f%% alike\n", 200.0 * whole.matched / (whole.a.length + whole.b.length));

    setpm_alignments_free(diff);
    setpm_string_free(after.string);
    setpm_string_free(before.string);
    return fflush(stdout) != 0;
}
