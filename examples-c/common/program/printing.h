/* Formats a long list on several threads. */
#ifndef PRINTING_H
#define PRINTING_H

#include <stdio.h>

typedef void ItemPrinter(FILE *out, const void *context, size_t item);

/* Standard output gets the items in order, until it fails. `threads` is as for helpers_new. */
void print_in_order(size_t threads, size_t item_count, ItemPrinter *print, const void *context);

#endif
