/* A saved index: its frozen bytes, its layers, and the status for each kind of bad file. */
#include "layers.h"

#define FROZEN "ctests/frozen/index-1.layer"

enum { ROOM = 1 << 16 };

static size_t read_file(const char *path, char *bytes) {
  FILE *file = fopen(path, "rb");
  size_t size;
  CHECK(file != NULL);
  size = fread(bytes, 1, ROOM, file);
  CHECK(size < ROOM && fclose(file) == 0);
  return size;
}

static void write_file(const char *path, const char *bytes, size_t size) {
  FILE *file = fopen(path, "wb");
  CHECK(file != NULL && fwrite(bytes, 1, size, file) == size && fclose(file) == 0);
}

static void check_bytes(setpm_bytes *bytes, const char *text, size_t size) {
  CHECK(setpm_bytes_size(bytes) == size && strcmp(setpm_bytes_data(bytes), text) == 0);
  setpm_bytes_free(bytes);
}

static void the_frozen_layer_opens_whole(void) {
  const char *names[] = {"code.c", "copy.c", "empty", "sc\303\250nes"};
  setpm_string *added[4];
  setpm_index *index = open_layer(FROZEN);
  added[0] = layer_code(0, CODE_LENGTH, 0), added[1] = layer_code(400, 100, 1);
  added[2] = layer_code(0, 0, 0), added[3] = layer_scenes(0, SCENES_LENGTH, 0);
  check_sample_index(index);
  for (size_t i = 0; i < COUNT(names); i++) {
    setpm_bytes *bytes;
    setpm_string *stored;
    size_t number;
    bool matches;
    OK(setpm_index_name(index, i, &bytes));
    check_bytes(bytes, names[i], strlen(names[i]));
    OK(setpm_index_data(index, i, &bytes));
    check_bytes(bytes, names[i], strlen(names[i]) + 1);
    OK(setpm_index_number(index, names[i], &number));
    OK(setpm_index_string(index, i, &stored));
    OK(setpm_compare_exact(stored, added[i], &matches));
    CHECK(number == i && matches);
    setpm_string_free(stored);
    setpm_string_free(added[i]);
  }
  setpm_index_free(index);
}

/* The merge shows that the symbols, marks and spellings are read as they were written. */
static void writing_and_merging_give_the_frozen_bytes(const char *path) {
  static char frozen[ROOM], written[ROOM];
  size_t size = read_file(FROZEN, frozen);
  setpm_index *index = open_layer(FROZEN);
  setpm_index_writer *writer;
  write_sample_layer(path);
  CHECK(read_file(path, written) == size && memcmp(written, frozen, size) == 0);
  CHECK(remove(path) == 0);
  OK(setpm_index_writer_new(path, LAYER_PARAMETER, &writer));
  OK(setpm_index_writer_add_index(writer, index));
  setpm_index_free(index);
  OK(setpm_index_writer_finish(writer));
  EXPECT(SETPM_WRITER_FINISHED, setpm_index_writer_finish(writer));
  EXPECT(SETPM_WRITER_FINISHED, setpm_index_writer_remove(writer, "code.c"));
  setpm_index_writer_free(writer);
  CHECK(read_file(path, written) == size && memcmp(written, frozen, size) == 0);
}

static void a_later_layer_replaces_and_removes(const char *path) {
  const char *layers[2] = {FROZEN};
  setpm_index_writer *writer;
  setpm_index *index;
  setpm_bytes *bytes;
  size_t number;
  layers[1] = path;
  OK(setpm_index_writer_new(path, LAYER_PARAMETER, &writer));
  add_and_free(writer, "code.c", layer_code(300, 300, 2));
  OK(setpm_index_writer_remove(writer, "copy.c"));
  OK(setpm_index_writer_finish(writer));
  setpm_index_writer_free(writer);
  OK(setpm_index_open(layers, 2, &index));
  CHECK(setpm_index_count(index) == 3);
  check_copy(index, layer_code(400, COPIED, 7), 50, 1, 0, 100);
  REFUSED(SETPM_NO_MATCH, setpm_index_number(index, "copy.c", &number), number);
  REFUSED(SETPM_FRAGMENT_OUT_OF_RANGE, setpm_index_name(index, 3, &bytes), bytes);
  setpm_index_free(index);
}

static void alphabets_must_agree(const char *path) {
  const char *layers[2] = {FROZEN};
  setpm_index *index = open_layer(FROZEN);
  setpm_index_writer *writer;
  setpm_alignments *found;
  setpm_string *other;
  layers[1] = path;
  OK(setpm_string_new(NULL, 0, NULL, 0, 5, &other));
  REFUSED(SETPM_MIXED_ALPHABETS, setpm_index_find(index, other, 50, 1, NULL, &found), found);
  OK(setpm_index_writer_new(path, 6, &writer));
  EXPECT(SETPM_MIXED_ALPHABETS, setpm_index_writer_add(writer, "a", other, NULL, 0));
  EXPECT(SETPM_MIXED_ALPHABETS, setpm_index_writer_add_index(writer, index));
  OK(setpm_index_writer_finish(writer));
  setpm_index_writer_free(writer);
  setpm_string_free(other);
  setpm_index_free(index);
  REFUSED(SETPM_MIXED_ALPHABETS, setpm_index_open(layers, 2, &index), index);
}

static void check_refused(setpm_status status, const char *path, const char *bytes, size_t size) {
  setpm_index *index;
  write_file(path, bytes, size);
  REFUSED(status, setpm_index_open(&path, 1, &index), index);
}

static void each_bad_file_has_its_status(const char *path) {
  static char bytes[ROOM];
  const char *folder = "ctests", *absent = "ctests/absent/index";
  size_t size = read_file(FROZEN, bytes);
  setpm_index_writer *writer;
  setpm_index *index;
  check_refused(SETPM_NOT_AN_INDEX, path, "", 0);
  check_refused(SETPM_NOT_AN_INDEX, path, "int main(void) {}\n", 18);
  check_refused(SETPM_INDEX_TRUNCATED, path, bytes, size - 1);
  check_refused(SETPM_INDEX_DAMAGED, path, bytes, size + 1);
  bytes[8]++;
  check_refused(SETPM_INDEX_TOO_NEW, path, bytes, size);
  REFUSED(SETPM_NOT_AN_INDEX, setpm_index_open(&folder, 1, &index), index);
  REFUSED(SETPM_NOT_AN_INDEX, setpm_index_writer_new(folder, 0, &writer), writer);
  REFUSED(SETPM_FILE_NOT_FOUND, setpm_index_open(&absent, 1, &index), index);
  REFUSED(SETPM_FILE_NOT_FOUND, setpm_index_writer_new(absent, 0, &writer), writer);
}

int main(void) {
  scratch_path path = scratch_path_new();
  CHECK(setpm_text_number("while", 5) == 1959522057);
  the_frozen_layer_opens_whole();
  writing_and_merging_give_the_frozen_bytes(path.text);
  a_later_layer_replaces_and_removes(path.text);
  alphabets_must_agree(path.text);
  each_bad_file_has_its_status(path.text);
  CHECK(remove(path.text) == 0);
}
