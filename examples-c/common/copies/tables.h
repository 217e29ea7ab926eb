/* Tables of bare values. Any two of one sort share stretches, such as zeros or the alphabet. */
#ifndef TABLES_H
#define TABLES_H

#include "statements.h"

/* Takes off each end what is only a slice of such a table, and not nearly all of it. */
Cut tables_cut(const Corpus *corpus, const setpm_fragment *fragments, size_t count);

#endif
