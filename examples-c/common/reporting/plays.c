#include "plays.h"

#include <stdio.h>
#include <stdlib.h>

#include "../program/program.h"
#include "similarity.h"

void plays_print_scenes(const Table *table, const Play *play, size_t first, size_t count) {
    printf("scene%s %s", plural(count), names_text(&table->labels, play->labels[first]));
    if (count > 1) printf("-%s", names_text(&table->labels, play->labels[first + count - 1]));
}

/* Prints the speakers of a play who are not `listed` yet, if there are any. */
static void print_others(const Table *table, uint32_t index, bool *listed) {
    const Play *play = &table->plays[index];
    size_t count = 0;
    for (size_t i = 0; i < play->speaker_count; i++) {
        if (listed[play->speakers[i]]) continue;
        listed[play->speakers[i]] = true;
        if (count++ == 0) printf("  in no kept scene of %s: ", names_text(&table->titles, index));
        else fputs(", ", stdout);
        fputs(names_text(&table->speakers, play->speakers[i]), stdout);
    }
    if (count) putchar('\n');
}

static int compare_with_pair(const void *speaker, const void *pair) {
    return compare_sizes(*(const uint32_t *)speaker, ((const setpm_pair *)pair)->from);
}

/* In the order of their first words in play `a`. */
static void print_cast(const Table *table, uint32_t a, uint32_t b, const setpm_renaming *cast) {
    bool *listed_a = allocate_zeroed(table->speakers.count, sizeof(bool));
    bool *listed_b = allocate_zeroed(table->speakers.count, sizeof(bool));
    const setpm_pair *pairs = setpm_renaming_pairs(cast);
    size_t count = setpm_renaming_count(cast);
    const Play *play = &table->plays[a];
    for (size_t i = 0; count > 0 && i < play->speaker_count; i++) {
        const setpm_pair *pair =
            bsearch(&play->speakers[i], pairs, count, sizeof *pairs, compare_with_pair);
        if (!pair || listed_a[pair->from]) continue;
        listed_a[pair->from] = listed_b[pair->to] = true;
        printf("  %s -> %s\n", names_text(&table->speakers, pair->from),
               names_text(&table->speakers, pair->to));
    }
    print_others(table, a, listed_a);
    print_others(table, b, listed_b);
    free(listed_a);
    free(listed_b);
}

static void print_edits(const Table *table, const Play *play, char sign, size_t first, size_t end) {
    for (size_t scene = first; scene < end; scene++) {
        printf("%c ", sign);
        plays_print_scenes(table, play, scene, 1);
        if (play->offsets[scene] == play->offsets[scene + 1]) fputs(": nobody", stdout);
        for (size_t i = play->offsets[scene]; i < play->offsets[scene + 1]; i++)
            printf("%s %s", i == play->offsets[scene] ? ":" : ",",
                   names_text(&table->speakers, play->speakers[i]));
        putchar('\n');
    }
}

static void print_pieces(const Table *table, const Play *a, const Play *b,
                         const setpm_alignments *alignments) {
    size_t count, next_a = 0, next_b = 0;
    const setpm_piece *pieces = setpm_alignments_pieces(alignments, 0, &count);
    for (size_t i = 0; i < count; i++) {
        print_edits(table, a, '-', next_a, pieces[i].a);
        print_edits(table, b, '+', next_b, pieces[i].b);
        fputs("  ", stdout);
        plays_print_scenes(table, a, pieces[i].a, pieces[i].length);
        fputs(" -> ", stdout);
        plays_print_scenes(table, b, pieces[i].b, pieces[i].length);
        putchar('\n');
        next_a = pieces[i].a + pieces[i].length;
        next_b = pieces[i].b + pieces[i].length;
    }
    print_edits(table, a, '-', next_a, a->scene_count);
    print_edits(table, b, '+', next_b, b->scene_count);
}

void plays_print_alignment(const Table *table, uint32_t a, uint32_t b,
                           const setpm_alignments *alignments, const setpm_renaming *cast) {
    const setpm_alignment *alignment = setpm_alignments_items(alignments);
    printf("%s and %s are %u%% alike: %zu scene%s kept, %zu cut, %zu added\n",
           names_text(&table->titles, a), names_text(&table->titles, b),
           similarity_percent(alignment), alignment->matched, plural(alignment->matched),
           alignment->a.length - alignment->matched, alignment->b.length - alignment->matched);
    puts("\nWho became whom");
    print_cast(table, a, b, cast);
    puts("\nScenes");
    print_pieces(table, &table->plays[a], &table->plays[b], alignments);
}
