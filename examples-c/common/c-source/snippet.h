/* A piece of code to search for. It is too short to tell its language by, so it is read as both. */
#ifndef SNIPPET_H
#define SNIPPET_H

#include "source.h"

typedef struct {
    Source as_c, as_cpp;
} Snippet;

/* Fails if the file cannot be read, or holds no code. */
Snippet snippet_read(const char *path, Constants *constants);

static inline const Source *snippet_for(const Snippet *snippet, const Source *searched) {
    return searched->language == LANGUAGE_CPP ? &snippet->as_cpp : &snippet->as_c;
}

void snippet_free(Snippet *snippet);

#endif
