/* Sorts 64 bytes of source into classes at once. */
#ifndef BLOCKS_H
#define BLOCKS_H

#include "lexemes.h"

#ifdef __SSE2__
#include <emmintrin.h>
#endif

enum { BLOCK = 64 };

/* Bit `i` is about byte `i`. Control characters count as spaces. */
typedef struct {
    uint64_t words, spaces, newlines;
    /* The first byte of each `->`. */
    uint64_t arrows;
} Block;

/* Both forms read one byte past the block. */
static inline Block block_classify_plainly(const char *at) {
    Block block = {0};
    for (int i = 0; i < BLOCK; i++) {
        block.words |= (uint64_t)is_in_word(at[i]) << i;
        block.spaces |= (uint64_t)((uint8_t)at[i] <= ' ') << i;
        block.newlines |= (uint64_t)(at[i] == '\n') << i;
        block.arrows |= (uint64_t)((at[i] == '-') & (at[i + 1] == '>')) << i;
    }
    return block;
}

#ifdef __SSE2__

static inline __m128i equal_to(__m128i bytes, char value) {
    return _mm_cmpeq_epi8(bytes, _mm_set1_epi8(value));
}

static inline __m128i within(__m128i bytes, char first, char last) {
    __m128i from_lowest = _mm_add_epi8(bytes, _mm_set1_epi8((char)(INT8_MIN - first)));
    return _mm_cmplt_epi8(from_lowest, _mm_set1_epi8((char)(INT8_MIN + last - first + 1)));
}

static inline uint64_t high_bits(__m128i bytes) {
    return (uint64_t)(unsigned)_mm_movemask_epi8(bytes);
}

static inline Block block_classify(const char *at) {
    Block block = {0};
#pragma GCC unroll 4
    for (int i = 0; i < BLOCK; i += 16) {
        __m128i bytes = _mm_loadu_si128((const __m128i *)(at + i));
        __m128i next = _mm_loadu_si128((const __m128i *)(at + i + 1));
        __m128i letters = within(bytes | _mm_set1_epi8(0x20), 'a', 'z');
        __m128i others = within(bytes, '0', '9') | equal_to(bytes, '_') | equal_to(bytes, '$');
        block.words |= high_bits(letters | others | bytes) << i;
        block.spaces |= high_bits(within(bytes, '\0', ' ')) << i;
        block.newlines |= high_bits(equal_to(bytes, '\n')) << i;
        block.arrows |= high_bits(equal_to(bytes, '-') & equal_to(next, '>')) << i;
    }
    return block;
}

#else
#define block_classify block_classify_plainly
#endif

#endif
