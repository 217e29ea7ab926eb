package setpm;

import static java.util.Collections.singletonList;
import static java.util.stream.Collectors.toList;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static setpm.Samples.FIRST_PARAMETER;
import static setpm.Samples.assertRefused;
import static setpm.Samples.whole;

import java.io.IOException;
import java.net.URI;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;

class IndexTest {
    private static final byte[] DATA = {1, 0, -1};
    private static final String WIDE = "\u00e9\ud83d\ude00";

    private final List<SetString> corpus = Samples.corpus();
    private final SetString query = corpus.get(2);
    private Path folder;
    private Path base;

    @BeforeEach
    void writeBase(@TempDir Path temporary) throws IOException {
        folder = temporary;
        base = folder.resolve("base 100%");
        try (IndexWriter writer = IndexWriter.create(base, FIRST_PARAMETER)) {
            writer.add(WIDE, corpus.get(0), DATA);
            writer.add("other", corpus.get(1));
            writer.finish();
        }
    }

    private static List<String> names(Index index) throws IOException {
        List<String> names = new ArrayList<>();
        for (int number = 0; number < index.size(); number++) {
            names.add(index.name(number));
        }
        return names;
    }

    private List<Path> files() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.sorted().collect(toList());
        }
    }

    private static void assertBadFile(Status status, Path file, Executable call) {
        IndexException thrown = assertThrows(IndexException.class, call);
        assertEquals(status, thrown.status());
        assertTrue(thrown.getMessage().startsWith(file + ": "), thrown.getMessage());
    }

    @Test
    void whatWasAddedComesBack() throws IOException {
        try (Index index = Index.open(base);
                SetString stored = index.string(1)) {
            index.check();
            assertEquals(Arrays.asList("other", WIDE), names(index));
            assertEquals(OptionalInt.of(1), index.number(WIDE));
            assertEquals(OptionalInt.empty(), index.number("absent"));
            assertArrayEquals(new byte[0], index.data(0));
            assertArrayEquals(DATA, index.data(1));
            assertEquals(FIRST_PARAMETER, stored.firstParameter());
            assertTrue(Setpm.compare(corpus.get(0), stored));
            assertThrows(IndexOutOfBoundsException.class, () -> index.name(2));
            assertThrows(IndexOutOfBoundsException.class, () -> index.data(-1));
        }
    }

    @Test
    void aRenamedCopyIsFound() throws IOException {
        try (Index index = Index.open(base)) {
            Alignments found = index.find(query, 50, 1);
            assertEquals(1, found.size());
            assertEquals(Arrays.asList(whole(0), whole(1)), Arrays.asList(found.get(0).a(), found.get(0).b()));
            assertEquals(30, found.get(0).renaming(query, index.string(1)).get(130));
            assertEquals(0, index.find(query, 50, 1, new Finder().withMinVariety(100)).size());
        }
    }

    @Test
    void layersReplaceRemoveAndMerge() throws IOException {
        Path top = folder.resolve("top");
        try (IndexWriter writer = IndexWriter.create(top, FIRST_PARAMETER)) {
            writer.remove(WIDE);
            writer.add("other", query, DATA);
            writer.finish();
        }
        try (Index layers = Index.open(base, top);
                IndexWriter writer = IndexWriter.create(base, FIRST_PARAMETER)) {
            writer.addIndex(layers);
            writer.finish();
        }
        try (Index merged = Index.open(base)) {
            assertEquals(singletonList("other"), names(merged));
            assertArrayEquals(DATA, merged.data(0));
        }
        try (Index none = Index.open()) {
            assertEquals(0, none.size());
        }
    }

    @Test
    void namesOfDocumentsAndFilesNeedNotBeText() throws IOException {
        byte[] name = {'a', -1};
        Path file = Paths.get(URI.create(folder.toUri() + "%FF%C3%A9"));
        try (IndexWriter writer = IndexWriter.create(file, FIRST_PARAMETER)) {
            writer.add(name, query, DATA);
            writer.finish();
        }
        assertEquals(Arrays.asList(base, file), files());
        try (Index index = Index.open(file)) {
            assertArrayEquals(name, index.nameBytes(0));
            assertEquals(OptionalInt.of(0), index.number(name));
        }
    }

    @Test
    void aWriterThatIsNotFinishedWritesNothing() throws IOException {
        byte[] before = Files.readAllBytes(base);
        IndexWriter writer = IndexWriter.create(base, FIRST_PARAMETER);
        writer.add("new", query);
        writer.close();
        assertThrows(IllegalStateException.class, writer::finish);
        assertEquals(singletonList(base), files());
        assertArrayEquals(before, Files.readAllBytes(base));
    }

    @Test
    void aWriterGoesOnAfterBadInput() throws IOException {
        try (IndexWriter writer = IndexWriter.create(base, FIRST_PARAMETER)) {
            assertRefused(Status.INVALID_NAME, () -> writer.add("a\0b", query));
            assertRefused(Status.INVALID_NAME, () -> writer.remove("\ud83d"));
            assertRefused(Status.MIXED_ALPHABETS, () -> writer.add("a", SetString.ofSymbols(new int[1], 0)));
            writer.add("good", query);
            writer.finish();
            assertRefused(Status.WRITER_FINISHED, writer::finish);
        }
        try (Index index = Index.open(base)) {
            assertEquals(singletonList("good"), names(index));
        }
    }

    @Test
    void aMissingFileIsNamed() {
        Path absent = folder.resolve("absent/index");
        assertEquals(absent.toString(), assertThrows(NoSuchFileException.class, () -> Index.open(absent)).getFile());
        assertThrows(NoSuchFileException.class, () -> IndexWriter.create(absent, 0));
    }

    @Test
    void aBadFileIsNamed() throws IOException {
        byte[] bytes = Files.readAllBytes(base);
        Path bad = folder.resolve("bad");
        Files.write(bad, new byte[5000]);
        assertBadFile(Status.NOT_AN_INDEX, bad, () -> Index.open(bad));
        Files.write(bad, Arrays.copyOf(bytes, bytes.length / 2));
        assertBadFile(Status.INDEX_TRUNCATED, bad, () -> Index.open(base, bad));
        bytes[bytes.length / 2] ^= 1;
        Files.write(bad, bytes);
        assertBadFile(Status.INDEX_DAMAGED, bad, () -> Index.open(bad).check());
    }

    @Test
    void aPathInsideAnArchiveIsRefused() throws IOException {
        URI uri = URI.create("jar:" + folder.resolve("a.zip").toUri());
        try (FileSystem zip = FileSystems.newFileSystem(uri, Collections.singletonMap("create", "true"))) {
            assertThrows(IllegalArgumentException.class, () -> Index.open(zip.getPath(base.toString())));
        }
    }

    @Test
    void aSearchCanBeStopped() throws IOException {
        RuntimeException stop = new RuntimeException();
        Finder stopping = new Finder().withProgress((done, total) -> {
            throw stop;
        });
        try (Index index = Index.open(base)) {
            assertSame(stop, assertThrows(RuntimeException.class, () -> index.find(query, 50, 0.8, stopping)));
            Thread.currentThread().interrupt();
            assertThrows(CancellationException.class, () -> index.find(query, 50, 0.8));
            assertTrue(Thread.interrupted());
        }
    }

    @Test
    void aSearchFinishesThoughItsIndexIsClosed() throws IOException {
        Index index = Index.open(base);
        assertFalse(index.find(query, 50, 0.8, new Finder().withProgress((done, total) -> index.close())).isEmpty());
        assertThrows(IllegalStateException.class, index::check);
        assertThrows(IllegalStateException.class, () -> index.name(0));
        assertThrows(IllegalStateException.class, () -> index.number("a"));
        assertThrows(IllegalStateException.class, () -> index.find(query, 50, 1));
    }
}
