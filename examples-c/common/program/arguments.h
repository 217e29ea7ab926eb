/* The command line. */
#ifndef ARGUMENTS_H
#define ARGUMENTS_H

#include <getopt.h>
#include <stddef.h>

/* Every table of options ends with these. */
#define STANDARD_OPTIONS \
    {"help", no_argument, NULL, 'h'}, {"version", no_argument, NULL, 'V'}, {NULL, 0, NULL, 0}

/* getopt_long that deals with --help, --version and mistakes itself. Returns -1 at the end. */
int next_option(int argc, char **argv, const struct option *options, const char *help);

/* The value of the current option, which must be a whole number of at least `least`. */
size_t option_number(const char *name, size_t least);

/* The value of the current option, which must be from 0 to 100, as in 2.5 or 2.5%. */
double option_percent(const char *name);

#endif
