#define _POSIX_C_SOURCE 200809L

#include "constants.h"

#include <pthread.h>
#include <stdlib.h>

#include "../program/names.h"
#include "../program/program.h"

/* Literals are spread over several tables, so that threads seldom wait for one another. */
enum { SHARD_BITS = 6, SHARD_COUNT = 1 << SHARD_BITS };

typedef struct {
    pthread_mutex_t lock;
    Names literals;
} Shard;

struct Constants {
    Shard shards[SHARD_COUNT];
    /* Guarded by the lock of the first shard. */
    uint32_t unique_count;
};

Constants *constants_new(void) {
    Constants *constants = allocate_zeroed(1, sizeof *constants);
    for (size_t i = 0; i < SHARD_COUNT; i++)
        if (pthread_mutex_init(&constants->shards[i].lock, NULL) != 0) check(SETPM_OUT_OF_MEMORY);
    return constants;
}

void constants_free(Constants *constants) {
    for (size_t i = 0; i < SHARD_COUNT; i++) {
        pthread_mutex_destroy(&constants->shards[i].lock);
        names_free(&constants->shards[i].literals);
    }
    free(constants);
}

/*
 * A literal of up to six digits, such as 42, 0x20ac or "\xa2\xe6", is short enough to be its own
 * number. Character tables hold millions of these. Returns 0 for any other.
 */
static uint32_t short_number(const char *text, size_t length) {
    enum { BARE, PREFIXED, ESCAPED };
    uint32_t form = BARE;
    if (length > 2 && text[0] == '0' && text[1] == 'x') {
        form = PREFIXED, text += 2, length -= 2;
    } else if (length % 4 == 2 && text[0] == '"' && text[length - 1] == '"') {
        form = ESCAPED, text += 1, length -= 2;
    }
    /* The leading 1 keeps 07 apart from 7. */
    uint32_t digits = 1, has_lower = 0, has_upper = 0;
    for (size_t i = 0; i < length; i++) {
        uint32_t byte = (uint8_t)text[i];
        if (form == ESCAPED && i % 4 < 2) {
            if (text[i] != "\\x"[i % 4]) return 0;
            continue;
        }
        uint32_t is_lower = byte - 'a' < 6, is_upper = byte - 'A' < 6;
        if ((byte - '0' < 10) + is_lower + is_upper == 0 || digits >> 24) return 0;
        digits = digits << 4 | ((byte & 15) + 9 * (is_lower | is_upper));
        has_lower |= is_lower, has_upper |= is_upper;
    }
    return has_lower & has_upper ? 0 : FIRST_SHORT_NUMBER | form << 26 | has_upper << 25 | digits;
}

uint32_t constants_literal(Constants *constants, const char *text, size_t length) {
    uint32_t symbol = short_number(text, length);
    if (symbol) return symbol;
    /* The high bits, because the low ones choose the slot within a shard. */
    uint32_t index = names_hash(text, length) >> (32 - SHARD_BITS);
    Shard *shard = &constants->shards[index];
    pthread_mutex_lock(&shard->lock);
    uint32_t number = names_add(&shard->literals, text, length);
    pthread_mutex_unlock(&shard->lock);
    if (number >= (FIRST_SHORT_NUMBER - FIRST_LITERAL) / SHARD_COUNT)
        fail("too many different literals");
    return FIRST_LITERAL + number * SHARD_COUNT + index;
}

uint32_t constants_unique(Constants *constants) {
    pthread_mutex_lock(&constants->shards[0].lock);
    uint32_t symbol = FIRST_UNIQUE + constants->unique_count++;
    pthread_mutex_unlock(&constants->shards[0].lock);
    if (symbol >= FIRST_LITERAL) fail("too many ignored regions");
    return symbol;
}
