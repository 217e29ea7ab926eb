package setpm;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static setpm.Loader.c;

import com.sun.jna.Memory;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;

/**
 * Saved documents, in which the copies of a query are found without reading the rest. An {@link IndexWriter} writes
 * each of its files, which are called layers.
 *
 * <p>An index never changes, so threads may share it. It holds its files open, so a writer may replace them meanwhile.
 * Documents are numbered from 0, in the order of the bytes of their names. A method that meets a damaged layer throws
 * {@link IndexException}.
 */
public final class Index implements AutoCloseable {
    /** {@link #find} is fast from this least length on. With a smaller one it reads more of the index. */
    public static final int FAST_LENGTH = 40;

    /** Of a stretch with more exact copies than this, {@link #find} looks at only about so many. */
    public static final int MAX_PLACES = 1000;

    final Handle handle;
    final String files;
    private final int size;
    private final int firstParameter;

    private Index(long pointer, String files) {
        this.handle = new Handle("Index", pointer, c()::setpm_index_free);
        this.files = files;
        this.size = Math.toIntExact(c().setpm_index_count(pointer));
        this.firstParameter = c().setpm_index_first_parameter(pointer);
    }

    /** {@link #open(List)} of these layers. */
    public static Index open(Path... layers) throws IOException {
        return open(Arrays.asList(layers));
    }

    /** Opens layers, the oldest first. A later one replaces or removes documents of an earlier one by name. */
    public static Index open(List<Path> layers) throws IOException {
        // First, as it explains a missing JNA.
        Functions c = c();
        String files = layers.stream().map(Path::toString).collect(joining(", "));
        try (Memory paths = Names.array(layers)) {
            long[] out = new long[1];
            int status = c.setpm_index_open(paths, layers.size(), out);
            if (status != 0 && layers.size() > 1) {
                // A layer that fails alone is the one to name.
                for (Path layer : layers) {
                    open(layer).close();
                }
            }
            IndexException.check(status, files);
            return new Index(out[0], files);
        }
    }

    /** The number of documents. */
    public int size() {
        return size;
    }

    /** The first parameter of the documents, which a query must have too. */
    public int firstParameter() {
        return firstParameter;
    }

    /** The number of the document of this name, if there is one. */
    public OptionalInt number(String name) throws IOException {
        return number(Names.utf8(name));
    }

    /** {@link #number(String)} for a name that need not be UTF-8. */
    public OptionalInt number(byte[] name) throws IOException {
        try (Call call = new Call()) {
            long[] out = new long[1];
            int status = c().setpm_index_number(call.use(handle), Names.terminated(name), out);
            if (status == Status.NO_MATCH.code) {
                return OptionalInt.empty();
            }
            IndexException.check(status, files);
            return OptionalInt.of((int) out[0]);
        }
    }

    /** A document's name. What is not UTF-8 in it becomes U+FFFD. */
    public String name(int number) throws IOException {
        return new String(nameBytes(number), UTF_8);
    }

    /** A document's name, exactly. */
    public byte[] nameBytes(int number) throws IOException {
        return takeBytes(read(number, c()::setpm_index_name));
    }

    /** The data that a document was added with. */
    public byte[] data(int number) throws IOException {
        return takeBytes(read(number, c()::setpm_index_data));
    }

    /** Reads a document as it was added, such as for {@link Alignment#renaming}. The caller closes it. */
    public SetString string(int number) throws IOException {
        return new SetString(read(number, c()::setpm_index_string), firstParameter);
    }

    /** Verifies every byte of every layer against its checksum. */
    public void check() throws IOException {
        try (Call call = new Call()) {
            IndexException.check(c().setpm_index_check(call.use(handle)), files);
        }
    }

    /**
     * Finds what {@code query} copies from the documents. Fragment {@code a} of each alignment is in the query, and
     * {@code b} in the document of that number. Those that keep most come first.
     *
     * @param minLength the fewest positions of each fragment
     * @param minSimilarity the least {@link Alignment#similarity}, in (0, 1]; 1 asks for exact copies
     */
    public Alignments find(SetString query, int minLength, double minSimilarity) throws IOException {
        return find(query, minLength, minSimilarity, new Finder());
    }

    /**
     * {@link #find(SetString, int, double)} with a finder's least variety, its listener and its options that skip lists
     * and overlapping runs. Both stop at an interrupt, as a finder does.
     */
    public Alignments find(SetString query, int minLength, double minSimilarity, Finder finder) throws IOException {
        Checks.notNegative("minLength", minLength);
        try (Call call = new Call()) {
            Options.Search search = (options, out) ->
                    c().setpm_index_find(call.use(handle), call.use(query), minLength, minSimilarity, options, out);
            long[] found = new long[1];
            IndexException.check(finder.options.run(search, found), files);
            return new Alignments(found[0]);
        }
    }

    /** Closes the files, as soon as the calls that are using them have returned. */
    @Override
    public void close() {
        handle.close();
    }

    private long read(int number, Reader function) throws IOException {
        if (number < 0 || number >= size) {
            throw new IndexOutOfBoundsException("there is no document " + number + " among " + size);
        }
        try (Call call = new Call()) {
            long[] out = new long[1];
            IndexException.check(function.run(call.use(handle), number, out), files);
            return out[0];
        }
    }

    private static byte[] takeBytes(long bytes) {
        try {
            return c().setpm_bytes_data(bytes).getByteArray(0, Math.toIntExact(c().setpm_bytes_size(bytes)));
        } finally {
            c().setpm_bytes_free(bytes);
        }
    }

    private interface Reader {
        int run(long index, long number, long[] out);
    }
}
