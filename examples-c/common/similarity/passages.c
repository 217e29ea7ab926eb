#include "passages.h"

#include <stdlib.h>

#include "../program/program.h"

/* A table repeats one window endlessly, and one of its places is as good as another. */
enum { MOST_PLACES_TRIED = 64 };

/* Any seed gives the same passages, unless two of the 61-bit fingerprints collide. */
enum { SEED = 1 };

typedef struct {
    uint64_t print;
    size_t document, start;
} Window;

/* The windows of one owner that count, in order, and pointers to them in order of fingerprint. */
typedef struct {
    Window *items;
    const Window **sorted;
    size_t count, capacity;
} Windows;

static int by_print(const void *first, const void *second) {
    const Window *a = *(const Window *const *)first, *b = *(const Window *const *)second;
    return a->print != b->print ? (a->print < b->print ? -1 : 1) : (a > b) - (a < b);
}

static void windows_free(Windows *windows) {
    free(windows->items);
    free(windows->sorted);
}

/* The index in `sorted` of the first window with `print`, or `count` if there is none. */
static size_t first_with(const Windows *windows, uint64_t print) {
    size_t low = 0;
    for (size_t high = windows->count; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (windows->sorted[middle]->print < print) low = middle + 1;
        else high = middle;
    }
    return low < windows->count && windows->sorted[low]->print == print ? low : windows->count;
}

static bool has(const Windows *windows, uint64_t print) {
    return first_with(windows, print) < windows->count;
}

/* As in the score, a window is left out if it overlaps one that `boilerplate` has. */
static void add_document(Windows *windows, const Corpus *corpus, size_t document, size_t window,
                         const Windows *boilerplate) {
    size_t count = corpus->sources[document].length - window + 1, first = windows->count;
    uint64_t *prints = resize(NULL, count, sizeof *prints);
    check(setpm_fingerprints(corpus->documents[document], window, SEED, prints, count));
    windows->items = reserve(windows->items, &windows->capacity, first + count, sizeof(Window));
    for (size_t start = 0, given_end = 0; start < count; start++) {
        if (has(boilerplate, prints[start])) {
            while (windows->count > first && windows->items[windows->count - 1].start + window > start)
                windows->count--;
            given_end = start + window;
        }
        if (start >= given_end)
            windows->items[windows->count++] = (Window){prints[start], document, start};
    }
    free(prints);
}

static Windows windows_of(const Corpus *corpus, size_t owner, size_t window,
                          const Windows *boilerplate) {
    Windows windows = {0};
    for (size_t i = 0; i < corpus->count; i++)
        if (corpus->owners[i] == owner && corpus->sources[i].length >= window)
            add_document(&windows, corpus, i, window, boilerplate);
    windows.sorted = resize(NULL, windows.count, sizeof *windows.sorted);
    for (size_t i = 0; i < windows.count; i++) windows.sorted[i] = &windows.items[i];
    qsort(windows.sorted, windows.count, sizeof *windows.sorted, by_print);
    return windows;
}

static bool follows(const Window *window, size_t distance) {
    return window[distance].document == window->document &&
           window[distance].start == window->start + distance;
}

typedef struct {
    Windows a, b;
} Search;

/* How many windows in a row, from `a` and from `b` on, are the same. */
static size_t run_length(const Search *search, const Window *a, const Window *b) {
    const Window *a_end = search->a.items + search->a.count;
    const Window *b_end = search->b.items + search->b.count;
    size_t run = 0;
    while (a + run < a_end && b + run < b_end && a[run].print == b[run].print &&
           follows(a, run) && follows(b, run))
        run++;
    return run;
}

/* The longest passage that starts with the window `a`. Its length is 0 if there is none. */
static Passage longest_from(const Search *search, const Window *a, size_t window) {
    Passage best = {0};
    size_t first = first_with(&search->b, a->print);
    for (size_t i = first; i < search->b.count && i < first + MOST_PLACES_TRIED; i++) {
        const Window *b = search->b.sorted[i];
        size_t run = run_length(search, a, b), length = run + window - 1;
        if (run == 0) break;
        if (length > best.sides[0].length)
            best = (Passage){{{a->document, a->start, length}, {b->document, b->start, length}}};
    }
    return best;
}

static int longest_first(const void *first, const void *second) {
    const setpm_fragment *a = first, *b = second;
    if (a->length != b->length) return a->length > b->length ? -1 : 1;
    if (a->document != b->document) return a->document < b->document ? -1 : 1;
    return (a->start > b->start) - (a->start < b->start);
}

Passages passages_find(const Corpus *corpus, const setpm_similarity *pair, size_t window) {
    Windows boilerplate = windows_of(corpus, SETPM_BOILERPLATE, window, &(Windows){0});
    Search search = {windows_of(corpus, pair->a, window, &boilerplate),
                     windows_of(corpus, pair->b, window, &boilerplate)};
    Passages passages = {resize(NULL, search.a.count, sizeof(Passage)), 0};
    setpm_fragment last = {0};
    for (size_t i = 0; i < search.a.count; i++) {
        const Window *a = &search.a.items[i];
        if (a->document == last.document && a->start < last.start + last.length) continue;
        Passage passage = longest_from(&search, a, window);
        if (passage.sides[0].length == 0) continue;
        passages.items[passages.count++] = passage;
        last = passage.sides[0];
    }
    qsort(passages.items, passages.count, sizeof(Passage), longest_first);
    windows_free(&search.a);
    windows_free(&search.b);
    windows_free(&boilerplate);
    return passages;
}
