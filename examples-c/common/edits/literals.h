/*
 * Threads number literals in the order in which they happen to meet them. An exact search does not
 * care, but one for near misses samples its seeds by their symbols.
 */
#ifndef LITERALS_H
#define LITERALS_H

#include "../c-source/corpus.h"

/*
 * Numbers them in the order of the files, so that all runs agree, and then builds the documents.
 * Needs `keep_symbols` and `without_string`.
 */
void literals_renumber(Corpus *corpus);

#endif
