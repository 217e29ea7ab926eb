/* Writing JSON. */
#ifndef JSON_H
#define JSON_H

/* Prints `text` in quotes, as valid UTF-8 whatever its bytes. */
void json_print_string(const char *text);

#endif
