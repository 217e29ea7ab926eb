#include "names.h"

#include <stdlib.h>
#include <string.h>

#include "bytes.h"
#include "program.h"

enum { FIRST_SLOT_COUNT = 256 };

static inline uint64_t load_4(const char *bytes) {
    uint32_t word;
    memcpy(&word, bytes, sizeof word);
    return word;
}

/* The loads overlap, so that no loop runs over single bytes. */
uint32_t names_hash(const char *name, size_t length) {
    uint64_t hash = length, last = 0;
    if (length >= 8) {
        for (size_t at = 0; at + 8 < length; at += 8)
            hash = bytes_mix(hash, bytes_load(name + at));
        last = bytes_load(name + length - 8);
    } else if (length >= 4) {
        last = load_4(name) | load_4(name + length - 4) << 32;
    } else if (length > 0) {
        last = (uint8_t)name[0] | (uint8_t)name[length / 2] << 8 | (uint8_t)name[length - 1] << 16;
    }
    return (uint32_t)(bytes_mix(bytes_mix(hash, last), 0) >> 32);
}

/* The slot that holds `name`, or the free one where it belongs. */
static inline NameSlot *slot_of(const Names *names, const char *name, size_t length,
                                uint32_t hash) {
    for (size_t index = hash;; index++) {
        NameSlot *slot = &names->slots[index & (names->slot_count - 1)];
        if (slot->entry == 0) return slot;
        if (slot->hash != hash) continue;
        size_t start = names->starts[slot->entry - 1], end = names->starts[slot->entry] - 1;
        if (end - start == length && memcmp(names->bytes + start, name, length) == 0) return slot;
    }
}

static void add_slots(Names *names) {
    size_t count = names->slot_count ? names->slot_count * 4 : FIRST_SLOT_COUNT;
    NameSlot *slots = allocate_zeroed(count, sizeof *slots);
    for (size_t old = 0; old < names->slot_count; old++) {
        if (names->slots[old].entry == 0) continue;
        size_t index = names->slots[old].hash;
        while (slots[index & (count - 1)].entry != 0) index++;
        slots[index & (count - 1)] = names->slots[old];
    }
    free(names->slots);
    names->slots = slots;
    names->slot_count = count;
}

static void append(Names *names, const char *name, size_t length) {
    size_t start = names->count ? names->starts[names->count] : 0, end = start + length + 1;
    names->bytes = reserve(names->bytes, &names->byte_capacity, end, 1);
    memcpy(names->bytes + start, name, length);
    names->bytes[end - 1] = '\0';
    names->starts =
        reserve(names->starts, &names->start_capacity, names->count + 2, sizeof *names->starts);
    names->starts[names->count] = start;
    names->starts[++names->count] = end;
}

uint32_t names_add(Names *names, const char *name, size_t length) {
    if (names->count >= names->slot_count / 2) add_slots(names);
    uint32_t hash = names_hash(name, length);
    NameSlot *slot = slot_of(names, name, length, hash);
    if (slot->entry == 0) {
        append(names, name, length);
        *slot = (NameSlot){hash, names->count};
    }
    return slot->entry - 1;
}

uint32_t names_find(const Names *names, const char *name, size_t length) {
    if (names->count == 0) return NO_NAME;
    uint32_t entry = slot_of(names, name, length, names_hash(name, length))->entry;
    return entry ? entry - 1 : NO_NAME;
}

void names_freeze(Names *names) {
    free(names->slots);
    names->slots = NULL;
    if (names->count == 0) return;
    names->bytes = resize(names->bytes, names->starts[names->count], 1);
    names->starts = resize(names->starts, names->count, sizeof *names->starts);
}

void names_free(Names *names) {
    free(names->bytes);
    free(names->starts);
    free(names->slots);
    *names = (Names){0};
}
