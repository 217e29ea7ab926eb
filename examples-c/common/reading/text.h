/* Reads a file however it was saved. Nothing after this deals with encodings or line ends. */
#ifndef TEXT_H
#define TEXT_H

#include <stddef.h>

/* Valid UTF-8 in which every line ends in '\n' or the end. The only NUL is `bytes[length]`. */
typedef struct {
    char *bytes;
    size_t length;
} Text;

/* The functions below return 0, a value of errno, or one of these. On failure `text` is empty. */
enum { TEXT_IS_BINARY = -1, TEXT_IS_TOO_LARGE = -2 };

int text_read(const char *path, Text *text);

/* Decodes in place. `bytes` comes from malloc, with room for one byte more than `length`. */
int text_decode(Text *text);

const char *text_error_message(int error);

void text_free(Text *text);

#endif
