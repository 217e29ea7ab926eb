/* A saved index: write a corpus once, and then ask what a file copies from it, without the corpus.
 * The two halves would usually be two programs. */
#include <setpm.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { FILE_COUNT = 2, MAX_LENGTH = 100, MIN_LENGTH = 20 };

/* Each character is a token. Lower-case letters are names, and all else is constant. */
static const char *const names[FILE_COUNT] = {"gcd.c", "sum.c"};
static const char *const sources[FILE_COUNT] = {"WHILE(b>0){t=a%b;a=b;b=t;}RETURN(a);",
                                                "s=0;FOR(i,0,n)s=s+v[i]*v[i];RETURN(s);"};
static const char query_source[] = "x=9;WHILE(y>0){r=x%y;x=y;y=r;}PRINT(x);";

static void check(setpm_status status) {
    if (status == SETPM_OK) return;
    fprintf(stderr, "setpm: %s\n", setpm_status_message(status));
    exit(EXIT_FAILURE);
}

/* A later run must give each constant the same number, as setpm_text_number does. */
static setpm_string *string_of(const char *source) {
    uint32_t symbols[MAX_LENGTH];
    size_t length = strlen(source);
    if (length > MAX_LENGTH) check(SETPM_TOO_LARGE);
    for (size_t i = 0; i < length; i++) {
        bool is_name = source[i] >= 'a' && source[i] <= 'z';
        symbols[i] = is_name ? SETPM_TEXT_NUMBERS + (uint32_t)source[i]
                             : setpm_text_number(&source[i], 1);
    }
    setpm_string *string;
    check(setpm_string_new(symbols, length, NULL, length, SETPM_TEXT_NUMBERS, &string));
    return string;
}

/* A document's data is whatever a report will need. Here that is its source. */
static void write_index(const char *path) {
    setpm_index_writer *writer;
    check(setpm_index_writer_new(path, SETPM_TEXT_NUMBERS, &writer));
    for (size_t i = 0; i < FILE_COUNT; i++) {
        setpm_string *document = string_of(sources[i]);
        check(setpm_index_writer_add(writer, names[i], document, sources[i], strlen(sources[i])));
        setpm_string_free(document);
    }
    check(setpm_index_writer_finish(writer));
    setpm_index_writer_free(writer);
}

static void print_copy(const setpm_index *index, setpm_alignment copy) {
    setpm_bytes *name, *source;
    check(setpm_index_name(index, copy.b.document, &name));
    check(setpm_index_data(index, copy.b.document, &source));
    printf("%.*s\n", (int)copy.a.length, query_source + copy.a.start);
    printf("%.*s in %s\n", (int)copy.b.length, setpm_bytes_data(source) + copy.b.start,
           setpm_bytes_data(name));
    setpm_bytes_free(source);
    setpm_bytes_free(name);
}

static void search_index(const char *path) {
    setpm_string *query = string_of(query_source);
    setpm_index *index;
    setpm_alignments *copies;
    check(setpm_index_open(&path, 1, &index));
    /* A similarity of 1 asks for exact copies. */
    check(setpm_index_find(index, query, MIN_LENGTH, 1, NULL, &copies));
    for (size_t i = 0; i < setpm_alignments_count(copies); i++)
        print_copy(index, setpm_alignments_items(copies)[i]);
    setpm_alignments_free(copies);
    setpm_index_free(index);
    setpm_string_free(query);
}

int main(void) {
    const char *path = "setpm-example.index";
    write_index(path);
    search_index(path);
    return remove(path) != 0 || fflush(stdout) != 0;
}
