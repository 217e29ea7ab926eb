/*
 * The symbols of literals, on which all files of a search agree. Two share a symbol only if their
 * text is equal. Any number of threads may use one table at once.
 */
#ifndef CONSTANTS_H
#define CONSTANTS_H

#include <stddef.h>
#include <stdint.h>

/* The ranges of symbols. Below them, an operator or keyword has its kind as its symbol. */
#define FIRST_UNIQUE (UINT32_C(1) << 16)
#define FIRST_LITERAL (UINT32_C(1) << 28)
#define FIRST_SHORT_NUMBER (UINT32_C(1) << 30)
#define FIRST_PARAMETER (UINT32_C(1) << 31)

typedef struct Constants Constants;

Constants *constants_new(void);
void constants_free(Constants *constants);

uint32_t constants_literal(Constants *constants, const char *text, size_t length);

/* A symbol that matches nothing, as nothing else has it. */
uint32_t constants_unique(Constants *constants);

#endif
