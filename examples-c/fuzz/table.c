/* Fuzzes the reader of scene tables. */
#include "../common/reading/table.h"
#include "harness.h"

static void check_play(const Table *table, const Play *play) {
    assert(play->scene_count > 0 && play->offsets[play->scene_count] == play->speaker_count);
    for (size_t i = 0; i < play->scene_count; i++) {
        assert(play->offsets[i] <= play->offsets[i + 1]);
        const char *label = names_text(&table->labels, play->labels[i]);
        assert(*label && !strchr(label, '\n'));
    }
    for (size_t i = 0; i < play->speaker_count; i++) {
        const char *name = names_text(&table->speakers, play->speakers[i]);
        assert(*name && !strpbrk(name, "\t\n"));
        assert(table->doubts[NAME_WITH_SPACE].cause || !strchr(name, ' '));
        assert(names_find(&table->speakers, name, strlen(name)) == play->speakers[i]);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Text text;
    if (!decode(data, size, &text)) return 0;
    Table table;
    TableError error = table_parse(&text, &table);
    assert(!error.cause || (error.line >= 1 && error.line <= text.length + 1));
    text_free(&text);
    for (size_t i = 0; i < table.titles.count; i++) check_play(&table, &table.plays[i]);
    table_free(&table);
    return 0;
}
