/* A table from the text of a token to what it means. It is asked once for every token read. */
#ifndef SPELLINGS_H
#define SPELLINGS_H

#include <stdbool.h>
#include <stddef.h>

#include "../program/bytes.h"

/* Most spellings are shorter than this, and are compared with no loop and no call. */
enum { SPELLING_HEAD = 16 };

typedef struct {
    /* The first bytes, padded with zeros. */
    uint64_t head[2];
    const char *text;
    uint32_t length, hash;
} Spelling;

typedef struct {
    /* Its length is 0 in a free slot. */
    Spelling spelling;
    uint32_t symbol, kind;
} Meaning;

/* All zeros needs spellings_clear before use. */
typedef struct {
    Meaning *slots;
    size_t count, slot_count, capacity;
    /* Turns a hash into an index. */
    unsigned shift;
} Spellings;

/* Like spelling_of, but its hash is right only if it is shorter than SPELLING_HEAD. */
static inline Spelling spelling_if_short(const char *text, uint32_t length) {
    static const char ones[2 * SPELLING_HEAD] = "\xff\xff\xff\xff\xff\xff\xff\xff"
                                                "\xff\xff\xff\xff\xff\xff\xff\xff";
    const char *mask = ones + SPELLING_HEAD - length % SPELLING_HEAD;
    uint64_t low = bytes_load(text) & bytes_load(mask);
    uint64_t high = bytes_load(text + 8) & bytes_load(mask + 8);
    uint64_t hash = bytes_mix(0, low + bytes_mix(0, high));
    return (Spelling){{low, high}, text, length, (uint32_t)(hash >> 32)};
}

/* `text` is not copied, and can be read for SPELLING_HEAD bytes whatever its length. */
static inline Spelling spelling_of(const char *text, uint32_t length) {
    if (length < SPELLING_HEAD) return spelling_if_short(text, length);
    uint64_t hash = length;
    for (uint32_t at = 0; at + 8 < length; at += 8) hash = bytes_mix(hash, bytes_load(text + at));
    hash = bytes_mix(hash, bytes_load(text + length - 8));
    return (Spelling){{bytes_load(text), bytes_load(text + 8)}, text, length, (uint32_t)(hash >> 32)};
}

/* Where `spelling` is, nine times in ten, if it is short. */
static inline Meaning *spellings_first_slot(const Spellings *table, Spelling spelling) {
    return &table->slots[spelling.hash >> table->shift];
}

static inline bool have_same_head(const Spelling *a, const Spelling *b) {
    return ((a->head[0] ^ b->head[0]) | (a->head[1] ^ b->head[1])) == 0;
}

/* The slot that holds `spelling`, or the free one where it belongs. */
static inline Meaning *spellings_slot(const Spellings *table, Spelling spelling) {
    for (size_t index = spelling.hash >> table->shift;; index++) {
        Meaning *slot = &table->slots[index & (table->slot_count - 1)];
        const Spelling *held = &slot->spelling;
        if (held->length == 0) return slot;
        if (held->hash == spelling.hash && held->length == spelling.length &&
            (spelling.length < SPELLING_HEAD ? have_same_head(held, &spelling)
                                             : memcmp(held->text, spelling.text, held->length) == 0))
            return slot;
    }
}

/* Fills the free `slot`. That may move all slots. */
void spellings_add(Spellings *table, Meaning *slot, Meaning meaning);

/* Empties the table, and sizes it for about `count` spellings. */
void spellings_clear(Spellings *table, size_t count);

void spellings_free(Spellings *table);

#endif
