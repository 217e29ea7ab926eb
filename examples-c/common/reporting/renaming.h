/* Prints how the identifiers of one source are renamed in another. Unchanged ones are left out. */
#ifndef RENAMING_H
#define RENAMING_H

#include "../c-source/source.h"

/* `a -> x, b -> y`, cut short after `most` pairs, or `same names`. */
void renaming_print(const setpm_renaming *renaming, const Source *from, const Source *to,
                    size_t most);

/* `{"a": "x", "b": "y"}`, in full. */
void renaming_print_json(const setpm_renaming *renaming, const Source *from, const Source *to);

#endif
