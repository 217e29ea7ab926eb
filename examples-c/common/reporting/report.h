/* Prints the result of a clone search: the totals, and the groups if asked. */
#ifndef REPORT_H
#define REPORT_H

#include "../c-source/corpus.h"

void report_text(const Corpus *corpus, const setpm_clones *clones, bool with_groups);
void report_json(const Corpus *corpus, const setpm_clones *clones, bool with_groups);

#endif
