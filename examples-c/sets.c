/* A position can be a set. Here it is a scene, as the set of those who speak in it, and the search
 * finds the scenes that one play took from another, and who became whom. */
#include <setpm.h>
#include <stdio.h>
#include <stdlib.h>

enum { PLAY_COUNT = 2, SCENE_COUNT = 6, MAX_SPEAKERS = 3, MIN_SCENES = 3 };

/* A chorus is a chorus in any play, so it is a constant. Every other part can be recast. */
enum { NOBODY, CHORUS, FIRST_PARAMETER };
enum { QUEEN = FIRST_PARAMETER, NURSE, PRINCE, GHOST, WIDOW, MAID, LODGER, DOCTOR };
static const char *const names[] = {
    [QUEEN] = "queen", [NURSE] = "nurse", [PRINCE] = "prince", [GHOST] = "ghost",
    [WIDOW] = "widow", [MAID] = "maid",   [LODGER] = "lodger", [DOCTOR] = "doctor",
};

typedef struct {
    const char *title;
    uint32_t scenes[SCENE_COUNT][MAX_SPEAKERS]; /* Filled up with NOBODY. */
} Play;

/* The order within a scene means nothing. As tokens, one after another, these would not match. */
static const Play plays[PLAY_COUNT] = {
    {"The Crown",
     {{GHOST}, {QUEEN, NURSE}, {NURSE, PRINCE}, {PRINCE, CHORUS}, {QUEEN, NURSE, PRINCE}, {GHOST}}},
    {"The Spare Room",
     {{MAID, WIDOW}, {LODGER, MAID}, {CHORUS, LODGER}, {LODGER, WIDOW, MAID}, {WIDOW}, {DOCTOR}}},
};

static void check(setpm_status status) {
    if (status == SETPM_OK) return;
    fprintf(stderr, "setpm: %s\n", setpm_status_message(status));
    exit(EXIT_FAILURE);
}

/* All sets go into one array. Set i is the symbols from offsets[i] up to offsets[i + 1]. */
static setpm_string *string_of(const Play *play) {
    uint32_t symbols[SCENE_COUNT * MAX_SPEAKERS];
    size_t offsets[SCENE_COUNT + 1] = {0}, size = 0;
    for (size_t scene = 0; scene < SCENE_COUNT; scene++) {
        for (size_t i = 0; i < MAX_SPEAKERS && play->scenes[scene][i] != NOBODY; i++)
            symbols[size++] = play->scenes[scene][i];
        offsets[scene + 1] = size;
    }
    setpm_string *string;
    check(setpm_string_new(symbols, size, offsets, SCENE_COUNT, FIRST_PARAMETER, &string));
    return string;
}

static void print_scenes(setpm_fragment scenes) {
    printf("%s, scenes %zu-%zu\n", plays[scenes.document].title, scenes.start + 1,
           scenes.start + scenes.length);
}

static void print_casting(const setpm_string *const *documents, const setpm_fragment *from,
                          const setpm_fragment *to) {
    setpm_renaming *casting;
    check(setpm_renaming_between(documents, PLAY_COUNT, from, to, &casting));
    for (size_t i = 0; i < setpm_renaming_count(casting); i++) {
        setpm_pair pair = setpm_renaming_pairs(casting)[i];
        printf("  the %s became the %s\n", names[pair.from], names[pair.to]);
    }
    setpm_renaming_free(casting);
}

int main(void) {
    setpm_string *original = string_of(&plays[0]), *adaptation = string_of(&plays[1]);
    const setpm_string *documents[PLAY_COUNT] = {original, adaptation};

    /* No pattern is needed: a clone search finds whatever repeats. */
    setpm_clones *clones;
    check(setpm_clones_find(documents, PLAY_COUNT, MIN_SCENES, NULL, &clones));
    for (size_t i = 0; i < setpm_clones_count(clones); i++) {
        size_t count;
        const setpm_fragment *group = setpm_clones_group(clones, i, &count);
        print_scenes(group[0]);
        for (size_t copy = 1; copy < count; copy++) {
            print_scenes(group[copy]);
            print_casting(documents, &group[0], &group[copy]);
        }
    }

    setpm_clones_free(clones);
    setpm_string_free(adaptation);
    setpm_string_free(original);
    return fflush(stdout) != 0;
}
