#include "renaming.h"

#include <stdio.h>
#include <string.h>

#include "json.h"

typedef void PairPrinter(const char *old_name, const char *new_name);

static void print_pair(const char *old_name, const char *new_name) {
    printf("%s -> %s", old_name, new_name);
}

static void print_json_pair(const char *old_name, const char *new_name) {
    json_print_string(old_name);
    fputs(": ", stdout);
    json_print_string(new_name);
}

/* Prints up to `most` of the names that change, and returns how many do. */
static size_t print_changes(const setpm_renaming *renaming, const Source *from, const Source *to,
                            size_t most, PairPrinter *print) {
    const setpm_pair *pairs = setpm_renaming_pairs(renaming);
    size_t count = setpm_renaming_count(renaming), changes = 0;
    for (size_t i = 0; i < count; i++) {
        const char *old_name = source_name(from, pairs[i].from);
        const char *new_name = source_name(to, pairs[i].to);
        if (strcmp(old_name, new_name) == 0 || ++changes > most) continue;
        if (changes > 1) fputs(", ", stdout);
        print(old_name, new_name);
    }
    return changes;
}

void renaming_print(const setpm_renaming *renaming, const Source *from, const Source *to,
                    size_t most) {
    size_t changes = print_changes(renaming, from, to, most, print_pair);
    if (changes == 0) fputs("same names", stdout);
    if (changes > most) printf(" and %zu more", changes - most);
}

void renaming_print_json(const setpm_renaming *renaming, const Source *from, const Source *to) {
    putchar('{');
    print_changes(renaming, from, to, SIZE_MAX, print_json_pair);
    putchar('}');
}
