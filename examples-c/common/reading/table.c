#define _POSIX_C_SOURCE 200809L

#include "table.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "../program/program.h"

enum { PLAY, SCENE, SPEAKERS, ROLE_COUNT };

static const char *const column_names[ROLE_COUNT] = {"play", "scene", "speakers"};
static const char bad_header[] =
    "expected a header with the columns play, scene and speakers, once each, separated by tabs";

typedef struct {
    size_t columns[ROLE_COUNT];
    /* 0 until the header is read. */
    size_t width;
} Header;

/* Cuts `*rest` at the next `separator`. It is NULL after the last piece. */
static char *cut(char **rest, char separator) {
    char *piece = *rest, *end = strchr(piece, separator);
    if (end) *end++ = '\0';
    *rest = end;
    return piece;
}

static char *trim(char *field) {
    field += strspn(field, " ");
    size_t length = strlen(field);
    while (length > 0 && field[length - 1] == ' ') field[--length] = '\0';
    return field;
}

/* Takes off the quotes that spreadsheets add. Returns NULL if they are not closed. */
static char *next_field(char **rest) {
    char *field = trim(cut(rest, '\t')), *out = field;
    if (*field != '"') return field;
    for (const char *at = field + 1; *at; *out++ = *at++) {
        if (*at != '"' || *++at == '"') continue;
        memmove(out, at, strlen(at) + 1);
        return trim(field);
    }
    return NULL;
}

static const char *read_header(char *line, Header *header) {
    size_t seen[ROLE_COUNT] = {0};
    for (size_t column = 0; line; column++) {
        const char *name = next_field(&line);
        if (!name) return bad_header;
        if (*name) header->width = column + 1;
        for (size_t role = 0; role < ROLE_COUNT; role++) {
            if (strcasecmp(name, column_names[role]) != 0) continue;
            header->columns[role] = column;
            seen[role]++;
        }
    }
    return seen[PLAY] == 1 && seen[SCENE] == 1 && seen[SPEAKERS] == 1 ? NULL : bad_header;
}

static uint32_t number_of(Names *names, const char *name) {
    return names_add(names, name, strlen(name));
}

static Play *play_titled(Table *table, const char *title) {
    uint32_t known_count = table->titles.count, number = number_of(&table->titles, title);
    table->plays = reserve(table->plays, &table->play_capacity, number + 1, sizeof *table->plays);
    if (number == known_count) table->plays[number] = (Play){0};
    return &table->plays[number];
}

static void add_scene(Table *table, Play *play, const char *label, char *speakers) {
    size_t scene = play->scene_count++;
    play->labels = reserve(play->labels, &play->label_capacity, scene + 1, sizeof(uint32_t));
    play->offsets = reserve(play->offsets, &play->offset_capacity, scene + 2, sizeof(size_t));
    play->labels[scene] = number_of(&table->labels, label);
    play->offsets[scene] = play->speaker_count;
    while (speakers) {
        const char *name = cut(&speakers, ' ');
        if (!*name) continue;
        play->speakers = reserve(play->speakers, &play->speaker_capacity, play->speaker_count + 1,
                                 sizeof(uint32_t));
        play->speakers[play->speaker_count++] = number_of(&table->speakers, name);
    }
    play->offsets[scene + 1] = play->speaker_count;
}

static const char *read_row(char *line, const Header *header, Table *table) {
    /* Editors strip the last tab from an empty scene, so its speakers may stay NULL. */
    char *fields[ROLE_COUNT] = {0};
    for (size_t column = 0; line; column++) {
        char *field = next_field(&line);
        if (!field) return "a quote is not closed within its field";
        if (*field && column >= header->width)
            return "more fields than the header has; separate speakers by spaces";
        for (size_t role = 0; role < ROLE_COUNT; role++)
            if (header->columns[role] == column && *field) fields[role] = field;
    }
    if (!fields[PLAY]) return "the play is missing";
    if (!fields[SCENE]) return "the scene is missing; separate fields by tabs";
    /* Tables that were joined end to end repeat their header. */
    if (strcasecmp(fields[PLAY], column_names[PLAY]) == 0 &&
        strcasecmp(fields[SCENE], column_names[SCENE]) == 0)
        return NULL;
    add_scene(table, play_titled(table, fields[PLAY]), fields[SCENE], fields[SPEAKERS]);
    return NULL;
}

TableError table_parse(Text *text, Table *table) {
    *table = (Table){0};
    Header header = {0};
    char *rest = text->bytes;
    for (size_t number = 1; rest; number++) {
        char *line = cut(&rest, '\n');
        if (line[strspn(line, " \t\"")] == '\0') continue;
        const char *cause =
            header.width ? read_row(line, &header, table) : read_header(line, &header);
        if (cause) return (TableError){cause, number};
    }
    return (TableError){header.width ? NULL : bad_header, 1};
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
