#include "arguments.h"

#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "program.h"

int next_option(int argc, char **argv, const struct option *options, const char *help) {
    /* getopt_long starts its messages with this. */
    argv[0] = (char *)program_name;
    int option = getopt_long(argc, argv, "h", options, NULL);
    switch (option) {
    case 'h':
        fputs(help, stdout);
        exit(finish(EXIT_SUCCESS));
    case 'V':
        printf("%s (setpm %s, vector path %s)\n", program_name, setpm_version(), setpm_cpu_path());
        exit(finish(EXIT_SUCCESS));
    case '?':
        fail("see --help");
    default:
        return option;
    }
}

size_t option_number(const char *name, size_t least) {
    char *end;
    errno = 0;
    uintmax_t number = strtoumax(optarg, &end, 10);
    if (*optarg < '0' || *optarg > '9' || *end || number < least)
        fail("%s needs a whole number of at least %zu, not '%s'", name, least, optarg);
    if (errno || number > SIZE_MAX) fail("%s %s is too large", name, optarg);
    return (size_t)number;
}

double option_percent(const char *name) {
    char *end;
    double percent = strtod(optarg, &end);
    bool is_decimal = end > optarg && end == optarg + strspn(optarg, "0123456789.");
    if (!is_decimal || end[*end == '%'] || percent > 100)
        fail("%s needs a number from 0 to 100, not '%s'", name, optarg);
    return percent;
}
