#include "snippet.h"

#include "../program/program.h"

Snippet snippet_read(const char *path, Constants *constants) {
    Text text;
    int error = text_read(path, &text);
    if (error) fail("%s: %s", path, text_error_message(error));
    Text copy = text;
    copy.bytes = copy_string(text.bytes);
    Reader reader = reader_new(constants, (Dialect){.keep_symbols = true});
    Snippet snippet;
    snippet.as_c = reader_parse(&reader, &text, LANGUAGE_C, true);
    snippet.as_cpp = reader_parse(&reader, &copy, LANGUAGE_CPP, true);
    reader_free(&reader);
    if (snippet.as_c.length == 0) fail("%s: the snippet holds no code", path);
    return snippet;
}

void snippet_free(Snippet *snippet) {
    source_free(&snippet->as_c);
    source_free(&snippet->as_cpp);
}
