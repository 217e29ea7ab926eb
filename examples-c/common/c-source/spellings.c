#define _POSIX_C_SOURCE 200809L

#include "spellings.h"

#include <stdlib.h>

#include "../program/program.h"

enum { LEAST_BITS = 7, CACHE_LINE = 64 };

void spellings_grow(Spellings *table) {
    Spellings larger = {0};
    spellings_clear(&larger, table->count);
    for (const Slot *slot = table->slots; slot < table->slots + table->slot_count; slot++) {
        if (slot->meaning.kind == 0) continue;
        size_t index = key_hash(slot->key) >> larger.shift;
        while (larger.slots[index].meaning.kind != 0) index = (index + 1) & (larger.slot_count - 1);
        larger.slots[index] = *slot;
    }
    larger.count = table->count;
    spellings_free(table);
    *table = larger;
}

void spellings_clear(Spellings *table, size_t count) {
    unsigned bits = LEAST_BITS;
    while (((size_t)1 << bits) / 3 < count && bits < 31) bits++;
    table->count = 0, table->slot_count = (size_t)1 << bits, table->shift = 32 - bits;
    if (table->slot_count > table->capacity) {
        free(table->slots);
        void *slots = NULL;
        if (table->slot_count > SIZE_MAX / sizeof(Slot) ||
            posix_memalign(&slots, CACHE_LINE, table->slot_count * sizeof(Slot)) != 0)
            check(SETPM_OUT_OF_MEMORY);
        table->slots = slots, table->capacity = table->slot_count;
    }
    memset(table->slots, 0, table->slot_count * sizeof(Slot));
}

void spellings_free(Spellings *table) {
    free(table->slots);
    *table = (Spellings){0};
}
