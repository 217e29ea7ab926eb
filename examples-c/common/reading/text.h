/* Reads a file however it was saved. Nothing after this deals with encodings or line ends. */
#ifndef TEXT_H
#define TEXT_H

#include <stdbool.h>
#include <stddef.h>

/* Valid UTF-8 in which every line ends in '\n' or the end. The only NUL is `bytes[length]`. */
typedef struct {
    char *bytes;
    size_t length;
    /* Some bytes were not UTF-8, and their code page is a guess. */
    bool is_windows_1252;
    /* Its path would not give it a second time. */
    bool is_piped;
} Text;

/* The functions below return 0, a value of errno, or one of these. On failure `text` is empty. */
enum { TEXT_IS_BINARY = -1, TEXT_IS_TOO_LARGE = -2 };

int text_read(const char *path, Text *text);

/* Decodes in place. `bytes` comes from malloc, with room for one byte more than `length`. */
int text_decode(Text *text);

/* A length up to which all is ASCII. In most files, the whole. */
size_t text_plain_length(const Text *text);

/* The last line need not end in a line break. */
size_t text_line_count(const Text *text);

const char *text_error_message(int error);

void text_free(Text *text);

#endif
