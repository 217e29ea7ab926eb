/* Eight bytes at a time, the same way on every machine. */
#ifndef BYTES_H
#define BYTES_H

#include <stdint.h>
#include <string.h>

/* The first byte is the lowest. */
static inline uint64_t bytes_load(const void *bytes) {
    uint64_t word;
    memcpy(&word, bytes, sizeof word);
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    word = __builtin_bswap64(word);
#endif
    return word;
}

/* Takes `word` into `hash`, whose high bits are the best. */
static inline uint64_t bytes_mix(uint64_t hash, uint64_t word) {
    return ((hash ^ hash >> 32) + word) * UINT64_C(0x9E3779B97F4A7C15);
}

#endif
