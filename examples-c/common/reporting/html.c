/*
 * The page holds each file's copied lines once, with the lengths of their tokens, and each group as
 * ranges of those tokens. Its script marks what differs.
 */
#define _POSIX_C_SOURCE 200809L

#include "html.h"

#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "../copies/fragments.h"
#include "../reading/unicode.h"
#include "page.h"
#include "similarity.h"

/* On a generated file's one long line, the text around a copy is cut at this many bytes. */
enum { MOST_BYTES_AROUND = 200 };

/* A JSON string that cannot end the script element around it, as it holds no `<`. */
static void write_text(FILE *out, const char *at, const char *end) {
    putc_unlocked('"', out);
    while (at < end) {
        char bytes[UTF8_MAX_LENGTH];
        uint32_t character = unicode_read(&at, end, (Encoding){.unit_size = 1});
        if (character == '\n') fputs("\\n", out);
        else if (character == '\t') fputs("\\t", out);
        else if (character == '"' || character == '\\') fprintf(out, "\\%c", (int)character);
        else if (character < ' ' || character == '<') fprintf(out, "\\u%04" PRIx32, character);
        else if (character < 0x80) putc_unlocked((int)character, out);
        else fwrite(bytes, 1, unicode_write_utf8(character, bytes), out);
    }
    putc_unlocked('"', out);
}

static void write_string(FILE *out, const char *text) {
    write_text(out, text, text + strlen(text));
}

static bool continues_character(char byte) {
    return (byte & 0xC0) == 0x80;
}

/* JavaScript counts in UTF-16, where a character of four bytes is two. */
static size_t script_length(const char *text, size_t start, size_t end) {
    size_t length = 0;
    for (size_t i = start; i < end; i++)
        length += !continues_character(text[i]) + ((uint8_t)text[i] >= 0xF0);
    return length;
}

/* The tokens from `first` up to `end`, in their whole lines. */
static void write_excerpt(FILE *out, const Listing *listing, size_t first, size_t end) {
    const char *text = listing->text.bytes;
    size_t from = listing->spans[first].start, to = listing->spans[end - 1].end;
    for (size_t n = 0; from > 0 && text[from - 1] != '\n'; n++, from--)
        if (n >= MOST_BYTES_AROUND && !continues_character(text[from])) break;
    for (size_t n = 0; text[to] && text[to] != '\n'; n++, to++)
        if (n >= MOST_BYTES_AROUND && !continues_character(text[to])) break;

    fprintf(out, "{\"start\":%zu,\"text\":", first);
    write_text(out, text + from, text + to);
    fputs(",\"lengths\":[", out);
    for (size_t i = first; i < end; from = listing->spans[i++].end) {
        Span span = listing->spans[i];
        fprintf(out, "%s%zu,%zu", i > first ? "," : "", script_length(text, from, span.start),
                script_length(text, span.start, span.end));
    }
    fputs("]}", out);
}

/* Sorts `fragments`, and joins those that overlap. */
static void write_excerpts(FILE *out, const Listing *listing, setpm_fragment *fragments,
                           size_t count) {
    qsort(fragments, count, sizeof *fragments, compare_fragments);
    for (size_t i = 0; i < count;) {
        putc(i ? ',' : '[', out);
        size_t first = fragments[i].start, end = first + 1;
        for (; i < count && fragments[i].start < end; i++)
            if (fragment_end(&fragments[i]) > end) end = fragment_end(&fragments[i]);
        write_excerpt(out, listing, first, end);
    }
    putc(']', out);
}

/* An element for each file, so that only those on show are parsed. Returns all the places. */
static Place *write_files(FILE *out, const Corpus *corpus, const Groups *groups) {
    Place *places = resize(NULL, groups->fragment_count, sizeof *places);
    setpm_fragment *own = resize(NULL, groups->fragment_count, sizeof *own);
    ByDocument sorted = by_document(groups->fragments, groups->fragment_count, corpus->count);
    for (size_t document = 0; document < corpus->count && !ferror(out); document++) {
        const size_t *indices = sorted.indices + sorted.starts[document];
        size_t count = sorted.starts[document + 1] - sorted.starts[document];
        if (count == 0) continue;
        Listing listing = corpus_listing(corpus, document);
        for (size_t i = 0; i < count; i++) {
            own[i] = groups->fragments[indices[i]];
            places[indices[i]] = listing_place(&listing, own[i].start, own[i].length);
        }
        fprintf(out, "<script type=application/json id=file%zu>", document);
        write_excerpts(out, &listing, own, count);
        fputs("</script>\n", out);
        listing_free(&listing);
    }
    by_document_free(&sorted);
    free(own);
    return places;
}

/* `*next` is the first forgotten rename that belongs to no earlier pair. */
static void write_edits(FILE *out, const PairReport *report, size_t pair, size_t *next) {
    const Diff *diff = &report->pairs->items[pair];
    setpm_alignment alignment = diff_alignment(diff);
    fprintf(out, ",\"percent\":%u,\"pieces\":[", similarity_percent(&alignment));
    for (const Run *run = diff->runs; run < diff->runs + diff->run_count; run++)
        fprintf(out, "%s%zu,%zu,%" PRIu32, run > diff->runs ? "," : "",
                run->starts[0] - alignment.a.start, run->starts[1] - alignment.b.start,
                run->length);
    fputs("],\"forgotten\":[", out);
    for (size_t first = *next; *next < report->forgotten.count; ++*next) {
        const Forgotten *forgotten = &report->forgotten.items[*next];
        if (forgotten->pair != pair) break;
        fprintf(out,
                "%s{\"side\":%d,\"offset\":%zu,\"line\":%" PRIu32 ",\"renamed\":%" PRIu32
                ",\"rank\":%zu,\"name\":",
                *next > first ? "," : "", forgotten->side,
                forgotten->token.start - diff->fragments[forgotten->side].start,
                report->forgotten_places.items[*next].first_line, forgotten->renamed,
                forgotten->rank);
        write_string(out, forgotten->name);
        fputs(",\"expected\":", out);
        write_string(out, forgotten->expected);
        putc('}', out);
    }
    putc(']', out);
}

static void write_groups(FILE *out, const Page *page, const Place *places) {
    const Groups *groups = page->groups;
    for (size_t group = 0, next_forgotten = 0; group < groups->count && !ferror(out); group++) {
        fputs(group ? ",\n{\"copies\":[" : "\n{\"copies\":[", out);
        for (size_t i = groups->starts[group]; i < groups->starts[group + 1]; i++) {
            const setpm_fragment *fragment = &groups->fragments[i];
            fprintf(out, "%s[%zu,%zu,%zu,%" PRIu32 ",%" PRIu32 "]",
                    i > groups->starts[group] ? "," : "", fragment->document, fragment->start,
                    fragment->length, places[i].first_line, places[i].last_line);
        }
        putc(']', out);
        if (page->pairs) write_edits(out, page->pairs, group, &next_forgotten);
        putc('}', out);
    }
}

static void write_report(FILE *out, const Page *page, const Place *places) {
    const Totals *totals = page->totals;
    fprintf(out,
            "<script type=application/json id=report>{\"pairs\":%d,\"forgottenFirst\":%d,"
            "\"files\":%zu,\"skipped\":%zu,\"tokens\":%zu,\"duplicated\":%zu,\"paths\":[",
            page->pairs != NULL, page->pairs && page->pairs->only_forgotten, totals->files,
            totals->skipped, totals->tokens, totals->duplicated);
    for (size_t i = 0; i < page->corpus->count; i++) {
        if (i > 0) putc(',', out);
        write_string(out, totals->duplicated_in[i] ? page->corpus->paths[i] : "");
    }
    fputs("],\"groups\":[", out);
    write_groups(out, page, places);
    fputs("]}</script>\n", out);
}

static void write_element(FILE *out, const char *tag, const char *const *pieces) {
    fprintf(out, "<%s>\n", tag);
    while (*pieces) fputs(*pieces++, out);
    fprintf(out, "</%s>\n", tag);
}

static FILE *open_page(const char *path, const char *mode) {
    FILE *file = fopen(path, mode);
    if (!file) fail("%s: %s", path, strerror(errno));
    return file;
}

/* In `clones --html *.c`, the name of the page was left out. */
static bool is_source(const char *path, const struct stat *file, const Corpus *corpus) {
    const char *extension = strrchr(path, '.');
    if (language_of_path(path) != LANGUAGE_UNKNOWN || (extension && !strcmp(extension, ".h")))
        return true;
    for (size_t i = 0; i < corpus->count; i++) {
        struct stat source;
        if (stat(corpus->paths[i], &source) == 0 && source.st_dev == file->st_dev &&
            source.st_ino == file->st_ino)
            return true;
    }
    return false;
}

void html_check_path(const char *path, const Corpus *corpus) {
    struct stat status;
    if (stat(path, &status) == 0) {
        if (is_source(path, &status, corpus)) fail("--html %s would overwrite source code", path);
        /* Closing a pipe would end its reader. */
        if (S_ISFIFO(status.st_mode)) return;
    }
    fclose(open_page(path, "a"));
}

void html_write(const char *path, const Page *page) {
    FILE *out = open_page(path, "w");
    fputs(page_head, out);
    write_element(out, "style", page_style);
    fputs(page_body, out);
    Place *places = write_files(out, page->corpus, page->groups);
    write_report(out, page, places);
    write_element(out, "script", page_script);
    free(places);
    if (ferror(out) || fclose(out) != 0) fail("%s: %s", path, strerror(errno));
}
