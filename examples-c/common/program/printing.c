#define _POSIX_C_SOURCE 200809L

#include "printing.h"

#include <stdlib.h>

#include "program.h"
#include "shares.h"

/* The most items whose text is held at once. */
enum { BATCH = 8192 };

typedef struct {
    ItemPrinter *print;
    const void *context;
    size_t first_item;
    char *texts[SHARE_COUNT];
    size_t lengths[SHARE_COUNT];
} Batch;

static void print_share(void *context, size_t share, size_t first, size_t end) {
    Batch *batch = context;
    FILE *out = open_memstream(&batch->texts[share], &batch->lengths[share]);
    if (!out) check(SETPM_OUT_OF_MEMORY);
    for (size_t i = first; i < end; i++) batch->print(out, batch->context, batch->first_item + i);
    if (ferror(out) || fclose(out) != 0 || !batch->texts[share]) check(SETPM_OUT_OF_MEMORY);
}

void print_in_order(size_t threads, size_t item_count, ItemPrinter *print, const void *context) {
    for (size_t first = 0; first < item_count && !ferror(stdout); first += BATCH) {
        Batch batch = {print, context, first, {NULL}, {0}};
        size_t count = item_count - first < BATCH ? item_count - first : BATCH;
        shares_run(threads, count, print_share, &batch);
        for (size_t i = 0; i < SHARE_COUNT && batch.texts[i]; i++) {
            fwrite(batch.texts[i], 1, batch.lengths[i], stdout);
            free(batch.texts[i]);
        }
    }
}
