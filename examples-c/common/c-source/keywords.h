/* The spellings that C and C++ fix: keywords, operators and common directives. */
#ifndef KEYWORDS_H
#define KEYWORDS_H

#include "kinds.h"
#include "spellings.h"

/* A Meaning has the kind as its symbol too. A digraph means what it stands for. */
Spellings keywords_new(void);

bool keyword_is_word(Kind kind);

/* Whether C programs may use this keyword as a name. */
bool keyword_is_cpp_only(Kind kind);

#endif
