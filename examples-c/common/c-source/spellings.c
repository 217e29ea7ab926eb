#include "spellings.h"

#include <stdlib.h>

#include "../program/program.h"

void spellings_add(Spellings *table, Meaning *slot, Meaning meaning) {
    *slot = meaning;
    if (++table->count <= table->slot_count / 2) return;
    Spellings larger = {0};
    spellings_clear(&larger, table->count);
    for (slot = table->slots; slot < table->slots + table->slot_count; slot++)
        if (slot->spelling.length) *spellings_slot(&larger, slot->spelling) = *slot;
    larger.count = table->count;
    spellings_free(table);
    *table = larger;
}

void spellings_clear(Spellings *table, size_t count) {
    table->slot_count = 128, table->shift = 32 - 7;
    while (table->slot_count / 3 < count && table->shift > 1) table->slot_count *= 2, table->shift--;
    if (table->slot_count > table->capacity) {
        table->capacity = table->slot_count;
        table->slots = resize(table->slots, table->capacity, sizeof(Meaning));
    }
    memset(table->slots, 0, table->slot_count * sizeof(Meaning));
    table->count = 0;
}

void spellings_free(Spellings *table) {
    free(table->slots);
    *table = (Spellings){0};
}
