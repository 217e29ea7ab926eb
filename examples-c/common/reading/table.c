#define _POSIX_C_SOURCE 200809L

#include "table.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "../program/program.h"
#include "records.h"

enum { PLAY, SCENE, SPEAKERS, ROLE_COUNT };

/* Any line may start a record that runs to the end, so trying them all would be quadratic. */
enum { MOST_TITLE_LINES = 100 };

static const char *const column_names[ROLE_COUNT] = {"play", "scene", "speakers"};
static const char no_header[] = "expected a header with the columns play, scene and speakers, once "
                                "each, separated by tabs, commas or semicolons";

typedef struct {
    Records records;
    size_t columns[ROLE_COUNT], width;
    /* The bytes that separate speakers. */
    const char *between_speakers;
} Reader;

static const char *field(const Reader *reader, size_t role) {
    return records_field(&reader->records, reader->columns[role]);
}

static void doubt(Table *table, size_t kind, const Reader *reader) {
    static const char *const causes[DOUBT_COUNT] = {
        [ROW_ABOVE_HEADER] = "skipped, as it is above the header",
        [ROW_OF_TOTALS] = "skipped as a row of totals",
        [NAME_WITH_SPACE] = "a space is read as part of a name, as most rows list their speakers "
                            "with commas or semicolons",
        [CODE_PAGE] = "not UTF-8, so read as Windows-1252; convert it if names print wrongly",
    };
    if (!table->doubts[kind].cause)
        table->doubts[kind] = (TableError){causes[kind], reader->records.line};
}

static bool read_header(Reader *reader) {
    if (!records_read(&reader->records)) return false;
    size_t seen[ROLE_COUNT] = {0};
    reader->width = records_width(&reader->records);
    for (size_t column = 0; column < reader->width; column++) {
        for (size_t role = 0; role < ROLE_COUNT; role++) {
            if (strcasecmp(records_field(&reader->records, column), column_names[role])) continue;
            reader->columns[role] = column;
            seen[role]++;
        }
    }
    return seen[PLAY] == 1 && seen[SCENE] == 1 && seen[SPEAKERS] == 1;
}

/* Only the right separator makes a header of a line, so there is nothing to guess. */
static bool find_header(Reader *reader, const char *line) {
    for (size_t number = 1, titles = 0; titles <= MOST_TITLE_LINES; number++) {
        for (const char *separator = "\t,;|"; *separator; separator++) {
            reader->records.next = line;
            reader->records.next_line = number;
            reader->records.separator = *separator;
            if (read_header(reader)) return true;
        }
        titles += line[strspn(line, " \t")] != '\n';
        if (!(line = strchr(line, '\n'))) break;
        line++;
    }
    return false;
}

/* A copy that reads from `start` on and leaves `reader` where it is. */
static Reader reader_at(const Reader *reader, const char *start) {
    Reader copy = *reader;
    copy.records = (Records){.next = start, .next_line = 1, .separator = reader->records.separator};
    return copy;
}

/* Sorting a table together with its header moves rows above it. */
static void look_above_header(const Reader *header, const char *text, Table *table) {
    Reader reader = reader_at(header, text);
    while (reader.records.next && reader.records.next_line < header->records.line &&
           records_read(&reader.records))
        if (*field(&reader, PLAY) && *field(&reader, SCENE) && *field(&reader, SPEAKERS))
            doubt(table, ROW_ABOVE_HEADER, &reader);
    records_free(&reader.records);
}

/* "a b" is two speakers, unless most such rows list them as "a, b", or all as "a,b". */
static const char *speaker_separators(const Reader *header) {
    Reader reader = reader_at(header, header->records.next);
    size_t listed = 0, spaced = 0;
    while (reader.records.next && records_read(&reader.records)) {
        const char *speakers = field(&reader, SPEAKERS);
        if (strstr(speakers, ", ") || strstr(speakers, "; ")) listed++;
        else if (strchr(speakers, ' ')) spaced++;
    }
    records_free(&reader.records);
    return listed >= spaced ? ",;\t\n" : " \t\n";
}

/* A title or a label is printed on one line. */
static uint32_t number_of(Names *names, const char *name) {
    size_t length = strlen(name);
    if (!strchr(name, '\n')) return names_add(names, name, length);
    char *line = resize(NULL, length, 1);
    for (size_t i = 0; i < length; i++) line[i] = name[i] == '\n' ? ' ' : name[i];
    uint32_t number = names_add(names, line, length);
    free(line);
    return number;
}

static Play *play_titled(Table *table, const char *title) {
    uint32_t known_count = table->titles.count, number = number_of(&table->titles, title);
    table->plays = reserve(table->plays, &table->play_capacity, number + 1, sizeof *table->plays);
    if (number == known_count) table->plays[number] = (Play){0};
    return &table->plays[number];
}

static void add_speakers(Table *table, Play *play, const Reader *reader) {
    for (const char *at = field(reader, SPEAKERS); *at; at += *at != '\0') {
        const char *name = at + strspn(at, " ");
        at = name + strcspn(name, reader->between_speakers);
        size_t length = (size_t)(at - name);
        while (length > 0 && strchr(" ,;", name[length - 1])) length--;
        if (length == 0) continue;
        if (memchr(name, ' ', length)) doubt(table, NAME_WITH_SPACE, reader);
        play->speakers = reserve(play->speakers, &play->speaker_capacity, play->speaker_count + 1,
                                 sizeof(uint32_t));
        play->speakers[play->speaker_count++] = names_add(&table->speakers, name, length);
    }
}

static void add_scene(Table *table, const Reader *reader) {
    Play *play = play_titled(table, field(reader, PLAY));
    size_t scene = play->scene_count++;
    play->labels = reserve(play->labels, &play->label_capacity, scene + 1, sizeof(uint32_t));
    play->offsets = reserve(play->offsets, &play->offset_capacity, scene + 2, sizeof(size_t));
    play->labels[scene] = number_of(&table->labels, field(reader, SCENE));
    play->offsets[scene] = play->speaker_count;
    add_speakers(table, play, reader);
    play->offsets[scene + 1] = play->speaker_count;
}

/* Western languages seldom have two accents in a row. Other code pages look as if they did. */
static bool looks_foreign(const Records *records) {
    for (size_t i = 1; i < records->size; i++)
        if ((uint8_t)records->bytes[i - 1] >= 0x80 && (uint8_t)records->bytes[i] >= 0xC0)
            return true;
    return false;
}

static bool is_row_of_totals(const Reader *reader, const Table *table) {
    const char *title = field(reader, PLAY), *rest = reader->records.next;
    return strcasecmp(title, "total") == 0 && !*field(reader, SPEAKERS) &&
           names_find(&table->titles, title, strlen(title)) == NO_NAME &&
           (!rest || !rest[strspn(rest, "\n")]);
}

static const char *read_row(Reader *reader, Table *table) {
    if (!records_read(&reader->records)) return "a quote is not closed within its field";
    size_t width = records_width(&reader->records);
    if (width == 0) return NULL;
    if (width > reader->width)
        return "more fields than the header has; separate speakers by spaces";
    if (is_row_of_totals(reader, table)) {
        doubt(table, ROW_OF_TOTALS, reader);
        return NULL;
    }
    if (!*field(reader, PLAY)) return "the play is missing";
    if (!*field(reader, SCENE)) return "the scene is missing; separate fields as the header does";
    /* Tables that were joined end to end repeat their header. */
    if (strcasecmp(field(reader, PLAY), column_names[PLAY]) != 0 ||
        strcasecmp(field(reader, SCENE), column_names[SCENE]) != 0)
        add_scene(table, reader);
    return NULL;
}

TableError table_parse(const Text *text, Table *table) {
    *table = (Table){0};
    Reader reader = {0};
    TableError error = {no_header, 1};
    if (find_header(&reader, text->bytes)) {
        look_above_header(&reader, text->bytes, table);
        reader.between_speakers = speaker_separators(&reader);
        error.cause = NULL;
        while (reader.records.next && !error.cause) {
            error.cause = read_row(&reader, table);
            if (text->is_windows_1252 && looks_foreign(&reader.records))
                doubt(table, CODE_PAGE, &reader);
        }
        error.line = reader.records.line;
    }
    records_free(&reader.records);
    return error;
}

void table_free(Table *table) {
    for (size_t i = 0; i < table->titles.count; i++) {
        free(table->plays[i].speakers);
        free(table->plays[i].labels);
        free(table->plays[i].offsets);
    }
    free(table->plays);
    names_free(&table->titles);
    names_free(&table->speakers);
    names_free(&table->labels);
}
