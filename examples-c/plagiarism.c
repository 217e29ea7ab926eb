/* Ranks the pairs of a class by how much they share, and shows the passages behind each score. */
#include <setpm.h>
#include <stdio.h>
#include <stdlib.h>

enum { WINDOW = 12, NEIGHBOURS = 3, MAX_LENGTH = 200 };
enum { OLGA, OTTO, ADA, BEN, CLEO, STUDENT_COUNT };
enum { DOCUMENT_COUNT = 7, ARCHIVED_COUNT = 2 };

static const char *const students[STUDENT_COUNT] = {"Olga", "Otto", "Ada", "Ben", "Cleo"};

/* Last year's work comes first, as the archive. Otto copied from Olga, but that is old news. */
static const struct {
    uint32_t owner;
    const char *code;
} files[DOCUMENT_COUNT] = {
    {OLGA, "READ(n,v);m=v[0];FOR(i,1,n)IF(v[i]>m)m=v[i];PRINT(m)"},
    {OTTO, "READ(k,w);t=w[0];FOR(j,1,k)IF(w[j]>t)t=w[j];PRINT(t)"},
    {SETPM_BOILERPLATE, "READ(n,v);m=v[0];"},
    {ADA, "READ(n,v);m=v[0];WHILE(n>1)n=n-1,m=MAX(m,v[n]);SHOW(m)"},
    {BEN, "READ(n,v);m=v[0];SORT(v);OUT(v[n-1])"},
    {CLEO, "READ(c,a);b=a[0];b=b+0;WHILE(c>1)c=c-1,b=MAX(b,a[c]);"},
    {BEN, "z=0;FOR(q,1,s)IF(u[q]>z)z=u[q];"},
};

static void check(setpm_status status) {
    if (status == SETPM_OK) return;
    fprintf(stderr, "setpm: %s\n", setpm_status_message(status));
    exit(EXIT_FAILURE);
}

/* Each character is a position. Small letters are names, and all that comes before them in ASCII is
 * a constant. */
static setpm_string *string_of(const char *code) {
    uint32_t symbols[MAX_LENGTH];
    size_t length = 0;
    while (*code && length < MAX_LENGTH) symbols[length++] = (uint32_t)*code++;
    setpm_string *string;
    check(setpm_string_new(symbols, length, NULL, length, 'a', &string));
    return string;
}

static setpm_clone_options *options_for_class(void) {
    uint32_t owners[DOCUMENT_COUNT];
    for (size_t i = 0; i < DOCUMENT_COUNT; i++) owners[i] = files[i].owner;
    setpm_clone_options *options;
    check(setpm_clone_options_new(&options));
    check(setpm_clone_options_set_owners(options, owners, DOCUMENT_COUNT));
    check(setpm_clone_options_set_archive(options, ARCHIVED_COUNT));
    return options;
}

static void print_code(const char *student, setpm_fragment fragment) {
    const char *code = files[fragment.document].code + fragment.start;
    printf("  %-5s %.*s\n", student, (int)fragment.length, code);
}

static void print_passages(const setpm_string *const *documents, setpm_similarity pair,
                           const setpm_clone_options *options) {
    setpm_alignments *found;
    check(setpm_passages_find(documents, DOCUMENT_COUNT, WINDOW, pair.a, pair.b, options, &found));
    for (size_t i = 0; i < setpm_alignments_count(found); i++) {
        print_code(students[pair.a], setpm_alignments_items(found)[i].a);
        print_code(students[pair.b], setpm_alignments_items(found)[i].b);
    }
    setpm_alignments_free(found);
}

static void print_ranking(const setpm_string *const *documents) {
    setpm_clone_options *options = options_for_class();
    setpm_similarities *pairs;
    check(setpm_similar_find(documents, DOCUMENT_COUNT, WINDOW, NEIGHBOURS, options, &pairs));
    for (size_t i = 0; i < setpm_similarities_count(pairs); i++) {
        setpm_similarity pair = setpm_similarities_items(pairs)[i];
        setpm_evidence evidence = setpm_similarities_evidence(pairs)[i];
        printf("%.2f: %s shares %zu of %zu positions, and %s %zu of %zu\n", pair.score,
               students[pair.a], evidence.shared_a, evidence.comparable_a,
               students[pair.b], evidence.shared_b, evidence.comparable_b);
        print_passages(documents, pair, options);
    }
    setpm_similarities_free(pairs);
    setpm_clone_options_free(options);
}

int main(void) {
    setpm_string *strings[DOCUMENT_COUNT];
    for (size_t i = 0; i < DOCUMENT_COUNT; i++) strings[i] = string_of(files[i].code);
    print_ranking((const setpm_string *const *)strings);
    for (size_t i = 0; i < DOCUMENT_COUNT; i++) setpm_string_free(strings[i]);
    return fflush(stdout) != 0;
}
