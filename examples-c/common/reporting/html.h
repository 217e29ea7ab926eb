/* Writes copies side by side, as one page that needs no other file. */
#ifndef HTML_H
#define HTML_H

#include "pair_report.h"

typedef struct {
    const Corpus *corpus;
    const Groups *groups;
    const Totals *totals;
    /* NULL for exact groups. */
    const PairReport *pairs;
} Page;

/* Fails, before any time is spent on a search, if `path` is source code or cannot be written. */
void html_check_path(const char *path, const Corpus *corpus);

void html_write(const char *path, const Page *page);

#endif
