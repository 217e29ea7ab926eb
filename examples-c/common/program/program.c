#include "program.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

const char *program_name = "setpm";

static void print_message(const char *format, va_list arguments) {
    fprintf(stderr, "%s: ", program_name);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
}

void complain(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    print_message(format, arguments);
    va_end(arguments);
}

void fail(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    print_message(format, arguments);
    va_end(arguments);
    /* Unlike exit, this is safe while other threads run, or fail too. */
    _Exit(EXIT_TROUBLE);
}

void check(setpm_status status) {
    if (status != SETPM_OK) fail("%s", setpm_status_message(status));
}

int finish(int exit_code) {
    if (fflush(stdout) != 0 || ferror(stdout)) fail("cannot write the output: %s", strerror(errno));
    return exit_code;
}

const char *plural(size_t count) {
    return count == 1 ? "" : "s";
}

void *allocate_zeroed(size_t count, size_t item_size) {
    void *items = calloc(count ? count : 1, item_size);
    if (!items) check(SETPM_OUT_OF_MEMORY);
    return items;
}

void *resize(void *items, size_t count, size_t item_size) {
    items = count <= SIZE_MAX / item_size ? realloc(items, count ? count * item_size : 1) : NULL;
    if (!items) check(SETPM_OUT_OF_MEMORY);
    return items;
}

char *copy_string(const char *text) {
    return strcpy(resize(NULL, strlen(text) + 1, 1), text);
}

void strings_add(Strings *strings, char *item) {
    strings->items = resize(strings->items, strings->count + 1, sizeof item);
    strings->items[strings->count++] = item;
}

void strings_free(Strings *strings) {
    free(strings->items);
    *strings = (Strings){0};
}
