#include "renaming.h"

#include <stdio.h>
#include <string.h>

/* Both names follow `prefix`. */
typedef void PairPrinter(FILE *out, const char *prefix, const char *old_name, const char *new_name);

static void print_pair(FILE *out, const char *prefix, const char *old_name, const char *new_name) {
    fprintf(out, "%s%s -> %s%s", prefix, old_name, prefix, new_name);
}

/* A name is valid UTF-8, and holds nothing that JSON escapes. */
static void print_json_pair(FILE *out, const char *prefix, const char *old_name,
                            const char *new_name) {
    fprintf(out, "\"%s%s\": \"%s%s\"", prefix, old_name, prefix, new_name);
}

/* Prints up to `most` of the names that change, and returns how many do. */
static size_t print_changes(FILE *out, const setpm_renaming *renaming, const Names *from,
                            const Names *to, size_t most, PairPrinter *print) {
    static const char *const prefixes[SPACE_COUNT] = {"", ".", "struct ", "union ", "enum "};
    const setpm_pair *pairs = setpm_renaming_pairs(renaming);
    size_t count = setpm_renaming_count(renaming), changes = 0;
    /* The parameters of one spelling are neighbours. */
    for (size_t first = 0, end; first < count; first = end) {
        const char *old_name = parameter_name(from, pairs[first].from);
        bool go_apart = false;
        for (end = first + 1; end < count && parameter_name(from, pairs[end].from) == old_name; end++)
            go_apart |= parameter_name(to, pairs[end].to) != parameter_name(to, pairs[first].to);
        for (size_t i = first; i < (go_apart ? end : first + 1); i++) {
            const char *new_name = parameter_name(to, pairs[i].to);
            if (strcmp(old_name, new_name) == 0 || ++changes > most) continue;
            if (changes > 1) fputs(", ", out);
            const char *prefix = go_apart ? prefixes[parameter_space(pairs[i].from)] : "";
            print(out, prefix, old_name, new_name);
        }
    }
    return changes;
}

void renaming_print(FILE *out, const setpm_renaming *renaming, const Names *from, const Names *to,
                    size_t most) {
    size_t changes = print_changes(out, renaming, from, to, most, print_pair);
    if (changes == 0) fputs("same names", out);
    if (changes > most) fprintf(out, " and %zu more", changes - most);
}

void renaming_print_json(FILE *out, const setpm_renaming *renaming, const Names *from,
                         const Names *to) {
    putc('{', out);
    print_changes(out, renaming, from, to, SIZE_MAX, print_json_pair);
    putc('}', out);
}
