/* What the libFuzzer harnesses share. */
#ifndef HARNESS_H
#define HARNESS_H

#undef NDEBUG
#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "../common/program/program.h"
#include "../common/reading/text.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Decodes a copy with no byte to spare, so that the sanitizer sees any read past its end. */
static bool decode(const void *data, size_t size, Text *text) {
    *text = (Text){.bytes = resize(NULL, size + 1, 1), .length = size};
    memcpy(text->bytes, data, size);
    if (text_decode(text) != 0) return false;
    text->bytes = resize(text->bytes, text->length + 1, 1);
    return true;
}

#endif
