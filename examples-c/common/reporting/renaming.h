/*
 * Prints how the names of one source are renamed in another. Unchanged ones are left out. A field
 * or tag is written as `.size` or `struct node` if its spelling is also renamed in another way.
 */
#ifndef RENAMING_H
#define RENAMING_H

#include <setpm.h>
#include <stdio.h>

#include "../c-source/parameters.h"

/* `a -> x, b -> y`, cut short after `most` pairs, or `same names`. */
void renaming_print(FILE *out, const setpm_renaming *renaming, const Names *from, const Names *to,
                    size_t most);

/* `{"a": "x", "b": "y"}`, in full. */
void renaming_print_json(FILE *out, const setpm_renaming *renaming, const Names *from,
                         const Names *to);

#endif
