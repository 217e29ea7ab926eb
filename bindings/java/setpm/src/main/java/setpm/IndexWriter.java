package setpm;

import static setpm.Loader.c;

import java.io.IOException;
import java.nio.file.Path;

/**
 * Writes one layer of an {@link Index}. Nothing is written unless {@link #finish} is called before {@link #close}.
 *
 * <p>A call that fails leaves the writer as it was. Calls from several threads take turns.
 */
public final class IndexWriter implements AutoCloseable {
    private final Handle handle;
    private final String file;

    private IndexWriter(long pointer, String file) {
        this.handle = new Handle("IndexWriter", pointer, c()::setpm_index_writer_free);
        this.file = file;
    }

    /** Starts a layer that will replace the file at {@code path}, whose folder must exist. */
    public static IndexWriter create(Path path, int firstParameter) throws IOException {
        long[] out = new long[1];
        IndexException.check(c().setpm_index_writer_new(Names.of(path), firstParameter, out), path.toString());
        return new IndexWriter(out[0], path.toString());
    }

    /** Adds a document with its marks and spellings. It replaces any of that name, in this layer or an earlier one. */
    public void add(String name, SetString document) throws IOException {
        add(name, document, new byte[0]);
    }

    /** Adds a document with data of the caller's own, such as a table of lines, for {@link Index#data}. */
    public void add(String name, SetString document, byte[] data) throws IOException {
        add(Names.utf8(name), document, data);
    }

    /** {@link #add(String, SetString, byte[])} for a name that need not be UTF-8. */
    public synchronized void add(byte[] name, SetString document, byte[] data) throws IOException {
        try (Call call = new Call()) {
            check(c().setpm_index_writer_add(
                    call.use(handle), Names.terminated(name), call.use(document), data, data.length));
        }
    }

    /** Removes the document of this name from this layer and all earlier ones. There need not be one. */
    public void remove(String name) throws IOException {
        remove(Names.utf8(name));
    }

    /** {@link #remove(String)} for a name that need not be UTF-8. */
    public synchronized void remove(byte[] name) throws IOException {
        try (Call call = new Call()) {
            check(c().setpm_index_writer_remove(call.use(handle), Names.terminated(name)));
        }
    }

    /**
     * Repeats the removals and adds the documents of an index, so that this layer can stand for all of its layers. The
     * writer's path may be that of one of them.
     */
    public synchronized void addIndex(Index index) throws IOException {
        try (Call call = new Call()) {
            int status = c().setpm_index_writer_add_index(call.use(handle), call.use(index.handle));
            IndexException.check(status, index.files + " -> " + file);
        }
    }

    /** Writes the layer. The file appears whole, or what was there stays, even if the process is killed. */
    public synchronized void finish() throws IOException {
        try (Call call = new Call()) {
            check(c().setpm_index_writer_finish(call.use(handle)));
        }
    }

    /** Frees the writer, as soon as a call that is using it has returned. */
    @Override
    public void close() {
        handle.close();
    }

    private void check(int status) throws IOException {
        IndexException.check(status, file);
    }
}
