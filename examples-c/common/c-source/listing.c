#include "listing.h"

#include <stdlib.h>
#include <string.h>

#include "../program/program.h"

static void append(Offsets *offsets, size_t offset) {
    offsets->items =
        reserve(offsets->items, &offsets->capacity, offsets->count + 1, sizeof(uint32_t));
    offsets->items[offsets->count++] = (uint32_t)offset;
}

static uint32_t count_below(const Offsets *offsets, size_t limit) {
    size_t low = 0, high = offsets->count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (offsets->items[middle] < limit) low = middle + 1;
        else high = middle;
    }
    return (uint32_t)low;
}

Listing listing_new(Text text, Names names, const Spliced *spliced, const Tokens *tokens) {
    Listing listing = {text, names, .spans = resize(NULL, tokens->count, sizeof(Span))};
    names_freeze(&listing.names);
    append(&listing.line_starts, 0);
    for (const char *at = text.bytes; (at = strchr(at, '\n'));)
        append(&listing.line_starts, (size_t)(++at - text.bytes));
    for (size_t i = text_plain_length(&text); i < text.length; i++)
        if ((text.bytes[i] & 0xC0) == 0x80) append(&listing.continuations, i);
    size_t passed = 0;
    for (size_t i = 0; i < tokens->count; i++) {
        const Token *token = &tokens->items[i];
        listing.spans[i].start = spliced_origin(spliced, &passed, token->start);
        listing.spans[i].end = spliced_origin(spliced, &passed, token->end - 1) + 1;
        if (token->type == TOKEN_IGNORED) append(&listing.ignored, i);
    }
    return listing;
}

static void locate(const Listing *listing, uint32_t byte, uint32_t *line, uint32_t *column) {
    *line = count_below(&listing->line_starts, byte + 1);
    uint32_t start = listing->line_starts.items[*line - 1];
    *column = byte + 1 - start - (count_below(&listing->continuations, byte + 1) -
                                  count_below(&listing->continuations, start));
}

Place listing_place(const Listing *listing, size_t position, size_t length) {
    Place place = {.token_offset = (uint32_t)position - count_below(&listing->ignored, position)};
    locate(listing, listing->spans[position].start, &place.first_line, &place.first_column);
    uint32_t last_byte = listing->spans[position + length - 1].end - 1;
    locate(listing, last_byte, &place.last_line, &place.last_column);
    return place;
}

void listing_free(Listing *listing) {
    text_free(&listing->text);
    names_free(&listing->names);
    free(listing->spans);
    free(listing->line_starts.items);
    free(listing->continuations.items);
    free(listing->ignored.items);
    *listing = (Listing){0};
}
