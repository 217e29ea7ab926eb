#define _POSIX_C_SOURCE 200809L

#include "constants.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>

#include "../program/names.h"
#include "../program/program.h"

/* Literals are spread over several tables, so that threads seldom wait for one another. */
enum { SHARD_BITS = 6, SHARD_COUNT = 1 << SHARD_BITS };

typedef struct {
    pthread_mutex_t lock;
    Names literals;
} Shard;

struct Constants {
    Names keywords;
    Shard shards[SHARD_COUNT];
};

/* One list serves both languages, since a header may be either. */
static const char keywords[] =
    "_Alignas _Alignof _Atomic _BitInt _Bool _Complex _Generic _Imaginary _Noreturn _Pragma "
    "_Static_assert _Thread_local alignas alignof and and_eq asm auto bitand bitor bool break case "
    "catch char char16_t char32_t char8_t class co_await co_return co_yield compl concept const "
    "const_cast consteval constexpr constinit continue decltype default defined delete do double "
    "dynamic_cast else enum explicit export extern false float for friend goto if inline int long "
    "mutable namespace new noexcept not not_eq nullptr operator or or_eq private protected public "
    "register reinterpret_cast requires restrict return short signed sizeof static static_assert "
    "static_cast struct switch template this thread_local throw true try typedef typeid typename "
    "typeof typeof_unqual union unsigned using virtual void volatile wchar_t while xor xor_eq ";

Constants *constants_new(void) {
    Constants *constants = allocate_zeroed(1, sizeof *constants);
    for (const char *word = keywords, *end; (end = strchr(word, ' ')); word = end + 1)
        names_add(&constants->keywords, word, (size_t)(end - word));
    for (size_t i = 0; i < SHARD_COUNT; i++)
        if (pthread_mutex_init(&constants->shards[i].lock, NULL) != 0) check(SETPM_OUT_OF_MEMORY);
    return constants;
}

void constants_free(Constants *constants) {
    for (size_t i = 0; i < SHARD_COUNT; i++) {
        pthread_mutex_destroy(&constants->shards[i].lock);
        names_free(&constants->shards[i].literals);
    }
    names_free(&constants->keywords);
    free(constants);
}

uint32_t constants_keyword(const Constants *constants, Token token) {
    uint32_t number = names_find(&constants->keywords, token.start, token.length);
    return number == NO_NAME ? 0 : FIRST_KEYWORD + number;
}

uint32_t constants_short_number(Token token) {
    enum { BARE, PREFIXED, ESCAPED };
    const char *text = token.start;
    uint32_t length = token.length, form = BARE;
    if (length > 2 && text[0] == '0' && text[1] == 'x') {
        form = PREFIXED, text += 2, length -= 2;
    } else if (length % 4 == 2 && text[0] == '"' && text[length - 1] == '"') {
        form = ESCAPED, text += 1, length -= 2;
    }
    /* The leading 1 keeps 07 apart from 7. */
    uint32_t digits = 1, has_lower = 0, has_upper = 0;
    for (uint32_t i = 0; i < length; i++) {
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

uint32_t constants_literal(Constants *constants, Token token) {
    /* The high bits, because the low ones choose the slot within a shard. */
    uint32_t index = names_hash(token.start, token.length) >> (32 - SHARD_BITS);
    Shard *shard = &constants->shards[index];
    pthread_mutex_lock(&shard->lock);
    uint32_t number = names_add(&shard->literals, token.start, token.length);
    pthread_mutex_unlock(&shard->lock);
    if (number >= (FIRST_SHORT_NUMBER - FIRST_LITERAL) / SHARD_COUNT)
        fail("too many different literals");
    return FIRST_LITERAL + number * SHARD_COUNT + index;
}
