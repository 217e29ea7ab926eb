#define _POSIX_C_SOURCE 200809L

#include "language.h"

#include <string.h>
#include <strings.h>

#include "../program/program.h"
#include "keywords.h"

Language language_of_path(const char *path) {
    static const char *const cpp[] = {".cc",  ".hh",  ".cpp", ".hpp", ".cxx",
                                      ".hxx", ".c++", ".h++", ".ipp", ".tpp"};
    const char *extension = strrchr(path, '.');
    if (!extension) return LANGUAGE_UNKNOWN;
    for (size_t i = 0; i < COUNT_OF(cpp); i++)
        if (strcasecmp(extension, cpp[i]) == 0) return LANGUAGE_CPP;
    return strcmp(extension, ".c") == 0 ? LANGUAGE_C : LANGUAGE_UNKNOWN;
}

/* In C a name is seldom followed by another word, as in `class Shape` or `virtual void`. */
Language language_of_marks(const Mark *marks, size_t count) {
    for (size_t i = 0; i + 1 < count; i++) {
        Kind kind = mark_kind(marks[i]), next = mark_kind(marks[i + 1]);
        Kind before = i > 0 ? mark_kind(marks[i - 1]) : KIND_NONE;
        if (kind == KIND_SCOPE && kind_is_name(before) && kind_is_name(next)) return LANGUAGE_CPP;
        if (!keyword_is_cpp_only(kind) || marks[i + 1] & MARK_LINE) continue;
        if (before == KIND_PP_DEFINE || kind_within(before, KIND_STRUCT, KIND_UNION)) continue;
        if (kind_is_name(next) || keyword_is_word(next)) return LANGUAGE_CPP;
    }
    return LANGUAGE_C;
}
