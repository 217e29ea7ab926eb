/* Fits matches to whole statements. A match runs on for as long as its tokens happen to agree. */
#ifndef STATEMENTS_H
#define STATEMENTS_H

#include "../c-source/corpus.h"

/* How many positions to take off each end. Together they are all, if nothing whole is left. */
typedef struct {
    size_t front, back;
} Cut;

/*
 * The cut that leaves whole statements in each of `count` fragments of one length. It also takes
 * includes and imports off the ends, and the stub of a neighbouring function or block.
 */
Cut statements_cut(const Corpus *corpus, const setpm_fragment *fragments, size_t count,
                   size_t min_length);

/*
 * The library cannot know where each of several copies in a row begins. This moves such a group
 * back to the start of its outermost statement, if the fragments match there too.
 */
void statements_align_row(const Corpus *corpus, setpm_fragment *group, size_t count);

#endif
