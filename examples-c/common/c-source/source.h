/* A C or C++ file as a set-string, one token a position, with the way back to lines and names. */
#ifndef SOURCE_H
#define SOURCE_H

#include <setpm.h>

#include "../program/names.h"
#include "../reading/text.h"
#include "constants.h"
#include "lines.h"

typedef struct {
    setpm_string *string;
    /* The starts count tokens, so lines_number gives the line of a position. */
    Lines lines;
    /* A renaming joins any two names, so each file numbers its own. */
    Names words;
} Source;

/* Removes the line splices from `text`, which it does not keep. */
Source source_parse(Text *text, Constants *constants);

/* Returns an error as text_read does, and then leaves `source` alone. */
int source_read(const char *path, Constants *constants, Source *source);

/* The identifier that `parameter` stands for. */
const char *source_name(const Source *source, uint32_t parameter);

void source_free(Source *source);

#endif
