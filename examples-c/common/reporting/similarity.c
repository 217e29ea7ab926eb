#include "similarity.h"

#include <getopt.h>
#include <stdlib.h>

#include "../program/program.h"

double option_similarity(void) {
    char *end;
    double value = strtod(optarg, &end);
    if (*end || !(value > 0 && value <= 1))
        fail("--similarity needs a number above 0 and at most 1, such as 0.8, not '%s'", optarg);
    return value;
}

double similarity_of(const setpm_alignment *alignment) {
    size_t length = alignment->a.length + alignment->b.length;
    return length ? 2.0 * (double)alignment->matched / (double)length : 1;
}

unsigned similarity_percent(const setpm_alignment *alignment) {
    size_t length = alignment->a.length + alignment->b.length;
    return length ? (unsigned)(UINT64_C(200) * alignment->matched / length) : 100;
}
