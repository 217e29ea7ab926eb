/* A table from the text of a token to what it means. It is asked once for every token read. */
#ifndef SPELLINGS_H
#define SPELLINGS_H

#include <stdbool.h>
#include <stddef.h>

#include "../program/bytes.h"

/* Most spellings are shorter than this, and are compared with no loop and no call. */
enum { KEY_SIZE = 16 };

/* A short spelling itself, padded with zeros. For a long one, its hash and its inverted length. */
typedef struct {
    uint64_t low, high;
} Key;

typedef struct {
    uint32_t symbol;
    /* 0 in a free slot. */
    uint32_t kind;
} Meaning;

typedef struct {
    Key key;
    const char *text;
    Meaning meaning;
} Slot;

/* All zeros needs spellings_clear before use. */
typedef struct {
    Slot *slots;
    size_t count, slot_count, capacity;
    /* Turns a hash into an index. */
    unsigned shift;
} Spellings;

/* Like key_of, but it means nothing for a long spelling. */
static inline Key key_if_short(const char *text, size_t length) {
    static const char ones[2 * KEY_SIZE] = "\xff\xff\xff\xff\xff\xff\xff\xff"
                                           "\xff\xff\xff\xff\xff\xff\xff\xff";
    const char *mask = ones + KEY_SIZE - length % KEY_SIZE;
    return (Key){bytes_load(text) & bytes_load(mask), bytes_load(text + 8) & bytes_load(mask + 8)};
}

/* `text` can be read for KEY_SIZE bytes, whatever its length. */
static inline Key key_of(const char *text, size_t length) {
    if (length < KEY_SIZE) return key_if_short(text, length);
    uint64_t hash = 0;
    for (size_t at = 0; at + 8 < length; at += 8) hash = bytes_mix(hash, bytes_load(text + at));
    return (Key){bytes_mix(hash, bytes_load(text + length - 8)), ~(uint64_t)length};
}

static inline uint32_t key_hash(Key key) {
    return (uint32_t)(bytes_mix(0, key.low + bytes_mix(0, key.high)) >> 32);
}

static inline bool keys_are_equal(Key a, Key b) {
    return ((a.low ^ b.low) | (a.high ^ b.high)) == 0;
}

/* Where `key` is, nine times in ten. */
static inline Slot *spellings_first_slot(const Spellings *table, Key key) {
    return &table->slots[key_hash(key) >> table->shift];
}

/* The slot that holds the spelling, or the free one where it belongs. */
static inline Slot *spellings_slot(const Spellings *table, Key key, const char *text, size_t length) {
    for (size_t index = key_hash(key) >> table->shift;; index++) {
        Slot *slot = &table->slots[index & (table->slot_count - 1)];
        if (slot->meaning.kind == 0) return slot;
        if (keys_are_equal(slot->key, key) &&
            (length < KEY_SIZE || memcmp(slot->text, text, length) == 0))
            return slot;
    }
}

/* Moves all slots to a larger array. */
void spellings_grow(Spellings *table);

/* Fills the free `slot`, which is then no longer valid. `text` is not copied. */
static inline void spellings_add(Spellings *table, Slot *slot, Key key, const char *text,
                                 Meaning meaning) {
    *slot = (Slot){key, text, meaning};
    if (++table->count > table->slot_count / 2) spellings_grow(table);
}

/* Empties the table, and sizes it for about `count` spellings. */
void spellings_clear(Spellings *table, size_t count);

void spellings_free(Spellings *table);

#endif
