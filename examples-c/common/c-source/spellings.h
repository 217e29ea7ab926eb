/* A table from the text of a token to what it means. It is asked once for every token read. */
#ifndef SPELLINGS_H
#define SPELLINGS_H

#include <stdbool.h>
#include <stddef.h>

#include "../program/bytes.h"

/* Most spellings are no longer than this, and are compared with no loop and no call. */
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
} Spellings;

/* `text` is not copied, and can be read for SPELLING_HEAD bytes whatever its length. */
static inline Spelling spelling_of(const char *text, uint32_t length) {
    static const char ones[2 * SPELLING_HEAD] = "\xff\xff\xff\xff\xff\xff\xff\xff"
                                                "\xff\xff\xff\xff\xff\xff\xff\xff";
    const char *mask = ones + (length < SPELLING_HEAD ? SPELLING_HEAD - length : 0);
    uint64_t low = bytes_load(text) & bytes_load(mask);
    uint64_t high = bytes_load(text + 8) & bytes_load(mask + 8);
    uint64_t hash = bytes_mix(bytes_mix(0, low), high);
    if (length > SPELLING_HEAD) {
        for (uint32_t at = SPELLING_HEAD; at + 8 < length; at += 8)
            hash = bytes_mix(hash, bytes_load(text + at));
        hash = bytes_mix(hash, bytes_load(text + length - 8));
    }
    return (Spelling){{low, high}, text, length, (uint32_t)(hash >> 32)};
}

/* The slot that holds `spelling`, or the free one where it belongs. */
static inline Meaning *spellings_slot(const Spellings *table, Spelling spelling) {
    for (size_t index = spelling.hash;; index++) {
        Meaning *slot = &table->slots[index & (table->slot_count - 1)];
        const Spelling *held = &slot->spelling;
        uint64_t difference = (held->head[0] ^ spelling.head[0]) |
                              (held->head[1] ^ spelling.head[1]) | (held->length ^ spelling.length);
        if (difference == 0 && (spelling.length <= SPELLING_HEAD ||
                                memcmp(held->text, spelling.text, spelling.length) == 0))
            return slot;
        if (held->length == 0) return slot;
    }
}

/* Fills the free `slot`. That may move all slots. */
void spellings_add(Spellings *table, Meaning *slot, Meaning meaning);

/* Empties the table, and sizes it for about `count` spellings. */
void spellings_clear(Spellings *table, size_t count);

void spellings_free(Spellings *table);

#endif
