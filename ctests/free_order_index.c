/* The handles around an index, freed in all 120 orders. Each is used just before it goes. */
#include "notation.h"
#include "scratch.h"

enum { INDEX, WRITER, NAME, STRING, COPIES, TYPES };

typedef struct {
  setpm_index *index;
  setpm_index_writer *writer;
  setpm_bytes *name;
  setpm_string *string;
  setpm_alignments *copies;
} family;

static family family_new(const char *path, const setpm_string *text) {
  family all;
  OK(setpm_index_open(&path, 1, &all.index));
  OK(setpm_index_writer_new(path, FIRST_PARAMETER, &all.writer));
  OK(setpm_index_writer_add_index(all.writer, all.index));
  OK(setpm_index_name(all.index, 0, &all.name));
  OK(setpm_index_string(all.index, 0, &all.string));
  OK(setpm_index_writer_add(all.writer, setpm_bytes_data(all.name), all.string, NULL, 0));
  OK(setpm_index_find(all.index, text, 3, 1, NULL, &all.copies));
  return all;
}

static void use_and_free(family *all, int type, bool is_last, const setpm_string *text) {
  setpm_renaming *renaming;
  switch (type) {
    case INDEX:
      OK(setpm_index_check(all->index));
      setpm_index_free(all->index);
      break;
    case WRITER:
      /* Finishing waits for the disk, so only a writer that outlives all else does. */
      if (is_last) OK(setpm_index_writer_finish(all->writer));
      setpm_index_writer_free(all->writer);
      break;
    case NAME:
      CHECK(strcmp(setpm_bytes_data(all->name), "only") == 0);
      setpm_bytes_free(all->name);
      break;
    case STRING:
      OK(setpm_renaming_new(all->string, text, 0, &renaming));
      CHECK(renaming_is(renaming, "x>x y>y"));
      setpm_string_free(all->string);
      break;
    case COPIES:
      OK(setpm_alignments_renaming(all->copies, 0, text, text, &renaming));
      CHECK(renaming_is(renaming, "x>x y>y"));
      setpm_alignments_free(all->copies);
      break;
  }
}

int main(void) {
  setpm_string *text = parse("x y x");
  scratch_path layer = scratch_path_new();
  setpm_index_writer *writer;
  OK(setpm_index_writer_new(layer.text, FIRST_PARAMETER, &writer));
  OK(setpm_index_writer_add(writer, "only", text, NULL, 0));
  OK(setpm_index_writer_finish(writer));
  setpm_index_writer_free(writer);
  for (int order = 0; order < 120; order++) {
    family all = family_new(layer.text, text);
    int alive[TYPES] = {INDEX, WRITER, NAME, STRING, COPIES};
    for (int left = TYPES, digits = order; left > 0; digits /= left--) {
      use_and_free(&all, alive[digits % left], left == 1, text);
      alive[digits % left] = alive[left - 1];
    }
  }
  setpm_string_free(text);
  CHECK(remove(layer.text) == 0);
}
