/* Writing JSON. */
#ifndef JSON_H
#define JSON_H

#include <stdio.h>

/* Prints `text` in quotes, as valid UTF-8 whatever its bytes. */
void json_print_string(FILE *out, const char *text);

#endif
