package setpm;

import com.sun.jna.Callback;
import com.sun.jna.Pointer;
import java.nio.IntBuffer;

/**
 * The functions of setpm.h. They belong to an instance so that none can be called before {@link Loader} has bound them.
 *
 * <p>A handle and a {@code size_t} are each a {@code long}, as only 64-bit systems are supported. A {@code bool} is a
 * {@code byte}, because JNA's {@code boolean} has four.
 */
final class Functions {
    interface ProgressCallback extends Callback {
        byte invoke(long context, long done, long total);
    }

    native String setpm_status_message(int status);

    native String setpm_version();

    native String setpm_cpu_path();

    native int setpm_random_seed(long[] out);

    native int setpm_string_new(
            int[] symbols, long symbolCount, long[] offsets, long length, int firstParameter, long[] out);

    native int setpm_string_new_marked(
            int[] symbols, long symbolCount, long[] offsets, long length, int firstParameter, short[] marks,
            IntBuffer spellings, long spellingCount, long[] out);

    native long setpm_string_length(long string);

    native long setpm_string_size(long string);

    native void setpm_string_free(long string);

    native long setpm_matches_count(long matches);

    native Pointer setpm_matches_positions(long matches);

    native Pointer setpm_matches_patterns(long matches);

    native void setpm_matches_free(long matches);

    native int setpm_compare(long a, long b, long seed, byte[] out);

    native int setpm_compare_exact(long a, long b, byte[] out);

    native int setpm_match(long pattern, long text, long seed, long[] out);

    native int setpm_match_exact(long pattern, long text, long[] out);

    native int setpm_match_first(long pattern, long text, long seed, long[] out);

    native int setpm_match_first_exact(long pattern, long text, long[] out);

    native int setpm_match_count(long pattern, long text, long seed, long[] out);

    native int setpm_match_count_exact(long pattern, long text, long[] out);

    native int setpm_fingerprints(long text, long window, long seed, long[] out, long capacity);

    native int setpm_renaming_new(long pattern, long text, long position, long[] out);

    native long setpm_renaming_count(long renaming);

    native Pointer setpm_renaming_pairs(long renaming);

    native void setpm_renaming_free(long renaming);

    native int setpm_patterns_new(long[] patterns, long count, long seed, long[] out);

    native int setpm_patterns_match(long patterns, long text, long[] out);

    native void setpm_patterns_free(long patterns);

    native int setpm_stream_new(long patterns, long[] out);

    native int setpm_stream_feed(long stream, int[] symbols, long symbolCount, long[] offsets, long length, long[] out);

    native long setpm_stream_position(long stream);

    native void setpm_stream_free(long stream);

    native int setpm_clone_options_new(long[] out);

    native int setpm_clone_options_set_seed(long options, long seed);

    native int setpm_clone_options_set_threads(long options, long threads);

    native int setpm_clone_options_set_across_documents(long options, byte enabled);

    native int setpm_clone_options_set_skip_overlapping(long options, byte enabled);

    native int setpm_clone_options_set_classes(long options, byte enabled);

    native int setpm_clone_options_set_owners(long options, int[] owners, long count);

    native int setpm_clone_options_set_min_variety(long options, long kinds);

    native int setpm_clone_options_set_skip_renamed_lists(long options, byte enabled);

    native int setpm_clone_options_set_archive(long options, long count);

    native int setpm_clone_options_set_progress(long options, ProgressCallback callback, long context);

    native void setpm_clone_options_free(long options);

    native int setpm_clones_find(long[] documents, long count, long minLength, long options, long[] out);

    native long setpm_clones_count(long clones);

    native Pointer setpm_clones_group(long clones, long index, long[] fragmentCount);

    native int setpm_renaming_between(long[] documents, long count, long[] from, long[] to, long[] out);

    native void setpm_clones_free(long clones);

    native int setpm_similar_find(long[] documents, long count, long window, long neighbours, long options, long[] out);

    native long setpm_similarities_count(long similarities);

    native Pointer setpm_similarities_items(long similarities);

    native Pointer setpm_similarities_evidence(long similarities);

    native void setpm_similarities_free(long similarities);

    native long setpm_alignments_count(long alignments);

    native Pointer setpm_alignments_items(long alignments);

    native Pointer setpm_alignments_pieces(long alignments, long index, long[] pieceCount);

    native byte setpm_alignments_is_optimal(long alignments, long index);

    native int setpm_alignments_renaming(long alignments, long index, long a, long b, long[] out);

    native void setpm_alignments_free(long alignments);

    native int setpm_passages_find(long[] documents, long count, long window, long a, long b, long options, long[] out);

    native int setpm_align(long a, long b, long[] out);

    native int setpm_match_near(long pattern, long text, double minSimilarity, long[] out);

    native int setpm_near_clones_find(
            long[] documents, long count, long minLength, double minSimilarity, long options, long[] out);

    native int setpm_near_units_find(
            long[] documents, long count, long minLength, double minSimilarity, long neighbours, long options,
            long[] out);

    native int setpm_alignments_families(long pairs, long[] documents, long count, double minSimilarity, long[] out);

    native int setpm_alignments_forgotten_renames(long alignments, long index, long a, long b, long[] out);

    native long setpm_forgotten_renames_count(long renames);

    native Pointer setpm_forgotten_renames_items(long renames);

    native void setpm_forgotten_renames_free(long renames);

    native long setpm_bytes_size(long bytes);

    native Pointer setpm_bytes_data(long bytes);

    native void setpm_bytes_free(long bytes);

    native int setpm_text_number(byte[] text, long size);

    native int setpm_index_open(Pointer paths, long count, long[] out);

    native long setpm_index_count(long index);

    native int setpm_index_first_parameter(long index);

    native int setpm_index_number(long index, byte[] name, long[] out);

    native int setpm_index_name(long index, long number, long[] out);

    native int setpm_index_data(long index, long number, long[] out);

    native int setpm_index_string(long index, long number, long[] out);

    native int setpm_index_check(long index);

    native int setpm_index_find(long index, long query, long minLength, double minSimilarity, long options, long[] out);

    native void setpm_index_free(long index);

    native int setpm_index_writer_new(byte[] path, int firstParameter, long[] out);

    native int setpm_index_writer_add(long writer, byte[] name, long document, byte[] data, long dataSize);

    native int setpm_index_writer_remove(long writer, byte[] name);

    native int setpm_index_writer_add_index(long writer, long index);

    native int setpm_index_writer_finish(long writer);

    native void setpm_index_writer_free(long writer);
}
