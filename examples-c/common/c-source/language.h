/* Tells C from C++, since `new` and `class` are names in one and keywords in the other. */
#ifndef LANGUAGE_H
#define LANGUAGE_H

#include "outline.h"

typedef enum { LANGUAGE_UNKNOWN, LANGUAGE_C, LANGUAGE_CPP } Language;

/* A `.h` file is unknown. */
Language language_of_path(const char *path);

/* Judges the `count` marks of a file that was read as C++. */
Language language_of_marks(const Mark *marks, size_t count);

#endif
