package setpm;

import static java.util.Collections.singletonList;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static setpm.Samples.string;
import static setpm.Samples.whole;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.function.Executable;

/** Closing, forgetting and sharing the objects that hold native memory. */
@Timeout(300)
class HandlesTest {
    private static void assertClosed(String kind, Executable... calls) {
        for (Executable call : calls) {
            assertEquals("this " + kind + " is closed", assertThrows(IllegalStateException.class, call).getMessage());
        }
    }

    @Test
    void aClosedStringIsRefusedEverywhere() {
        SetString open = string(1, 30);
        SetString closed = string(1, 31);
        List<SetString> both = Arrays.asList(open, closed);
        Finder finder = new Finder();
        Alignment alignment = Setpm.align(open, closed);
        Alignments pairs = finder.findNearClones(both, 2, 1);
        PatternSet patterns = PatternSet.compile(both);
        closed.close();
        closed.close();
        assertClosed(
                "SetString",
                () -> Setpm.compare(open, closed),
                () -> Setpm.compare(closed, open, 1),
                () -> Setpm.findAll(open, closed),
                () -> Setpm.findFirst(closed, open),
                () -> Setpm.count(open, closed),
                () -> Setpm.fingerprints(closed, 1, 1),
                () -> Setpm.renaming(open, closed, 0),
                () -> Setpm.renamingBetween(both, new Fragment(0, 0, 2), new Fragment(1, 0, 2)),
                () -> Setpm.align(open, closed),
                () -> Setpm.findNear(open, closed, 1),
                () -> PatternSet.compile(both),
                () -> patterns.findAll(closed),
                () -> finder.findClones(both, 2),
                () -> finder.findNearClones(both, 2, 1),
                () -> finder.findNearUnits(both, 2, 1, 0),
                () -> finder.findSimilar(both, 2, 0),
                () -> finder.findPassages(both, 2, 0, 1),
                () -> alignment.renaming(open, closed),
                () -> alignment.forgottenRenames(open, closed),
                () -> pairs.families(both, 1));
        assertEquals(2, closed.length());
        assertTrue(alignment.isOptimal());
        assertEquals(2, patterns.findAll(open).size());
    }

    @Test
    void aStreamOutlivesItsPatternsUntilItIsClosed() {
        PatternSet patterns = PatternSet.compile(singletonList(string(1, 30)));
        MatchStream stream = patterns.newStream();
        patterns.close();
        assertClosed("PatternSet", () -> patterns.findAll(string(1)), patterns::newStream);
        stream.feedSymbols(new int[] {2, 1});
        assertEquals(singletonList(new Match(1, 0)), stream.feedFlat(new int[] {40, 40}, new int[] {0, 2}));
        stream.close();
        assertClosed("MatchStream", () -> stream.feedSymbols(new int[0]), stream::position);
    }

    @Test
    void theLastCallFreesWhatWasClosedDuringIt() {
        List<Long> freed = new ArrayList<>();
        Handle handle = new Handle("thing", 7, freed::add);
        try (Call outer = new Call()) {
            outer.use(handle);
            try (Call inner = new Call()) {
                inner.use(handle);
                handle.close();
            }
            assertTrue(freed.isEmpty());
        }
        assertEquals(singletonList(7L), freed);
        handle.close();
        assertEquals(singletonList(7L), freed);
    }

    @Test
    void aForgottenHandleIsFreed() throws InterruptedException {
        AtomicInteger freed = new AtomicInteger();
        new Handle("thing", 7, pointer -> freed.incrementAndGet());
        for (int round = 0; round < 1000 && freed.get() == 0; round++) {
            System.gc();
            Thread.sleep(10);
            string(1).close();
        }
        assertEquals(1, freed.get());
    }

    @Test
    void aSearchFinishesThoughAnotherThreadClosesItsDocuments() {
        List<SetString> corpus = Samples.corpus();
        Finder finder = new Finder().withProgress((done, total) -> CompletableFuture.runAsync(() -> {
                    corpus.forEach(SetString::close);
                    // These would take the memory of the documents, if that had been freed.
                    IntStream.range(3, 9).forEach(seed -> string(Samples.noise(seed)));
                })
                .join());
        assertEquals(singletonList(Arrays.asList(whole(0), whole(2))), finder.findClones(corpus, 50));
        assertClosed("SetString", () -> finder.findClones(corpus, 50));
    }

    @Test
    void aCallThatRacesWithCloseIsRightOrRefused() throws Exception {
        ExecutorService pool = Executors.newSingleThreadExecutor();
        try {
            for (int round = 0; round < 50; round++) {
                List<SetString> corpus = Samples.corpus();
                CountDownLatch started = new CountDownLatch(1);
                Future<?> reader = pool.submit(() -> assertClosed("SetString", () -> {
                    while (true) {
                        started.countDown();
                        assertEquals(1, Setpm.count(corpus.get(0), corpus.get(2)));
                    }
                }));
                started.await();
                corpus.forEach(SetString::close);
                reader.get();
            }
        } finally {
            pool.shutdown();
        }
    }

    @Test
    void threadsTakeTurnsAtAStream() {
        int[] piece = new int[1000];
        try (PatternSet patterns = PatternSet.compile(singletonList(string(0, 0)));
                MatchStream stream = patterns.newStream()) {
            assertEquals(199_999, IntStream.range(0, 200).parallel().map(i -> stream.feedSymbols(piece).size()).sum());
            assertEquals(200_000, stream.position());
        }
    }
}
