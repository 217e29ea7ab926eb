#include "near_copy.h"

#include <inttypes.h>
#include <stdio.h>

#include "pair_report.h"
#include "renaming.h"
#include "similarity.h"

/* The lines of edit `index` in the copy, or line 0 if there is no such edit. */
static Place lines_of_edit(const Diff *diff, size_t index) {
    size_t start = diff_edit_start(diff, index, 1), length = diff_edit_end(diff, index, 1) - start;
    if (length > 0) return listing_place(&diff->sources[1]->listing, start, length);
    if (diff_edit_start(diff, index, 0) == diff_edit_end(diff, index, 0)) return (Place){0};
    /* What was taken out is missed at the next token. */
    return listing_place(&diff->sources[1]->listing, start - (index == diff->run_count), 1);
}

/* `, differs at 3, 7-9`, or nothing. */
static void print_edited_lines(const Diff *diff) {
    const char *lead = ", differs at ";
    for (size_t i = 0; i <= diff->run_count;) {
        Place lines = lines_of_edit(diff, i++);
        if (lines.first_line == 0) continue;
        for (; i <= diff->run_count; i++) {
            Place next = lines_of_edit(diff, i);
            if (next.first_line > lines.last_line + 1) break;
            if (next.last_line > lines.last_line) lines.last_line = next.last_line;
        }
        printf("%s%" PRIu32, lead, lines.first_line);
        if (lines.last_line > lines.first_line) printf("-%" PRIu32, lines.last_line);
        lead = ", ";
    }
}

void near_copy_print(const Diff *diff, const char *path) {
    const Listing *listing = &diff->sources[1]->listing;
    const Names *names[2] = {&diff->sources[0]->listing.names, &listing->names};
    setpm_alignment alignment = diff_alignment(diff);
    printf("%s:%" PRIu32 ": %u%% alike", path,
           listing_place(listing, alignment.b.start, 1).first_line, similarity_percent(&alignment));
    print_edited_lines(diff);
    fputs(": ", stdout);
    setpm_renaming *renaming = diff_renaming(diff);
    renaming_print(stdout, renaming, names[0], names[1], SIZE_MAX);
    putchar('\n');
    setpm_renaming_free(renaming);

    Findings findings = {0};
    forgotten_find(&findings, diff, 0, names);
    for (size_t i = 0; i < findings.count; i++) {
        if (findings.items[i].side == 0) continue;
        Place place = listing_place(listing, findings.items[i].token.start, 1);
        printf("  %s:%" PRIu32 ":%" PRIu32 ": ", path, place.first_line, place.first_column);
        forgotten_print(stdout, &findings.items[i]);
        putchar('\n');
    }
    forgotten_free(&findings);
}
