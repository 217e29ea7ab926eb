/* Streams. */
#include "sample.h"

static setpm_stream *stream_for(setpm_string *pattern) {
  setpm_patterns *set;
  setpm_stream *stream;
  OK(setpm_patterns_new(handles(&pattern), 1, 0, &set));
  OK(setpm_stream_new(set, &stream));
  setpm_patterns_free(set);
  setpm_string_free(pattern);
  return stream;
}

static void a_piece_gives_the_matches_that_end_in_it(void) {
  setpm_stream *stream = stream_for(parse("a 1 ab b"));
  uint32_t singles[] = {'z', 'x', '1'}, sets[] = {'y', 'x', 'y'};
  size_t offsets[] = {0, 2, 3};
  setpm_matches *matches;
  CHECK(setpm_stream_position(stream) == 0);
  OK(setpm_stream_feed(stream, singles, 3, NULL, 3, &matches));
  CHECK(matches_are(matches, ""));
  OK(setpm_stream_feed(stream, NULL, 0, NULL, 0, &matches));
  CHECK(matches_are(matches, ""));
  OK(setpm_stream_feed(stream, sets, 3, offsets, 2, &matches));
  CHECK(matches_are(matches, "1:0"));
  CHECK(setpm_stream_position(stream) == 5);
  setpm_stream_free(stream);
}

static void offer_bad_pieces(setpm_stream *stream) {
  uint32_t symbols[] = {'a', 'b', 'c'};
  size_t falling[] = {0, 2, 1}, beyond[] = {0, 2, 4};
  setpm_matches *out;
  REFUSED(SETPM_FALLING_OFFSETS, setpm_stream_feed(stream, symbols, 3, falling, 2, &out), out);
  REFUSED(SETPM_OFFSET_OUT_OF_RANGE, setpm_stream_feed(stream, symbols, 3, beyond, 2, &out), out);
  REFUSED(SETPM_LENGTH_MISMATCH, setpm_stream_feed(stream, symbols, 3, NULL, 2, &out), out);
  REFUSED(SETPM_NULL_ARGUMENT, setpm_stream_feed(stream, NULL, 3, NULL, 3, &out), out);
  EXPECT(SETPM_NULL_ARGUMENT, setpm_stream_feed(stream, symbols, 3, NULL, 3, NULL));
}

static void refused_pieces_change_nothing(shape kind, size_t length, size_t piece_length) {
  sample text = sample_new(2, length, kind), pattern = slice(text, 100, 3);
  setpm_stream *stream = stream_for(string_of(pattern));
  size_t start = 0;
  for (size_t fed = 0; fed < length; fed += piece_length) {
    setpm_matches *matches;
    size_t count = 0;
    offer_bad_pieces(stream);
    CHECK(setpm_stream_position(stream) == fed);
    OK(feed(stream, slice(text, fed, piece_length), &matches));
    for (; start + pattern.length <= fed + piece_length; start++) {
      if (!occurs_at(pattern, text, start)) continue;
      CHECK(count < setpm_matches_count(matches));
      CHECK(setpm_matches_positions(matches)[count++] == start);
    }
    CHECK(count == setpm_matches_count(matches));
    setpm_matches_free(matches);
  }
  setpm_stream_free(stream);
  sample_free(text);
}

int main(void) {
  a_piece_gives_the_matches_that_end_in_it();
  for (shape kind = SINGLETONS; kind <= SETS; kind++) {
    refused_pieces_change_nothing(kind, 1000, 1);
    refused_pieces_change_nothing(kind, 42000, 7000);
  }
}
