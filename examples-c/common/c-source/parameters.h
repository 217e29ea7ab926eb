/*
 * The symbols of names. A renaming joins any two names, so each file numbers its own. A field, a
 * tag and a variable may be spelled alike and still be renamed apart, so each is a parameter.
 */
#ifndef PARAMETERS_H
#define PARAMETERS_H

#include "../program/names.h"
#include "constants.h"

typedef enum { SPACE_PLAIN, SPACE_FIELD, SPACE_STRUCT, SPACE_UNION, SPACE_ENUM, SPACE_COUNT } Space;

/* The symbol of the file's name `number`, to which its Space is added. */
static inline uint32_t parameter_of(uint32_t number) {
    return FIRST_PARAMETER + number * SPACE_COUNT;
}

static inline Space parameter_space(uint32_t parameter) {
    return (Space)((parameter - FIRST_PARAMETER) % SPACE_COUNT);
}

static inline const char *parameter_name(const Names *names, uint32_t parameter) {
    return names_text(names, (parameter - FIRST_PARAMETER) / SPACE_COUNT);
}

#endif
