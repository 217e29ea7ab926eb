/* Interning: numbers distinct strings 0, 1, 2... in order of first sight. */
#ifndef NAMES_H
#define NAMES_H

#include <stddef.h>
#include <stdint.h>

#define NO_NAME UINT32_MAX

typedef struct {
    uint32_t hash;
    /* The name's number plus one; 0 in a free slot. */
    uint32_t entry;
} NameSlot;

/* All zeros is an empty table. */
typedef struct {
    uint32_t count;
    /* Name `i` starts at `bytes + starts[i]`, and its NUL is just before the next start. */
    char *bytes;
    size_t *starts;
    NameSlot *slots;
    size_t byte_capacity, start_capacity, slot_count;
} Names;

/* The number of `name`, which is `count` before the call if it is new. */
uint32_t names_add(Names *names, const char *name, size_t length);

/* The number of `name`, or NO_NAME. */
uint32_t names_find(const Names *names, const char *name, size_t length);

static inline const char *names_text(const Names *names, uint32_t number) {
    return names->bytes + names->starts[number];
}

uint32_t names_hash(const char *name, size_t length);

/* Gives back all memory but what names_text needs. Nothing can be added or found afterwards. */
void names_freeze(Names *names);

void names_free(Names *names);

#endif
