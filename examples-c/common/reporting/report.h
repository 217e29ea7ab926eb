/* Prints the groups of a clone search, if asked, and its totals. */
#ifndef REPORT_H
#define REPORT_H

#include "../copies/groups.h"
#include "totals.h"

void report_text(const Corpus *corpus, const Groups *groups, const Totals *totals, bool with_groups);
void report_json(const Corpus *corpus, const Groups *groups, const Totals *totals, bool with_groups);

#endif
