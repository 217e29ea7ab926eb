package setpm;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Hearing from a search, and stopping it. */
class ProgressTest {
    private static final List<SetString> CORPUS = Samples.corpus();

    enum Search {
        CLONES(finder -> finder.findClones(CORPUS, 50)),
        NEAR_CLONES(finder -> finder.findNearClones(CORPUS, 50, 0.8)),
        NEAR_UNITS(finder -> finder.findNearUnits(CORPUS, 50, 0.8, 0)),
        SIMILAR(finder -> finder.findSimilar(CORPUS, 50, 0)),
        PASSAGES(finder -> finder.findPassages(CORPUS, 50, 0, 2));

        private final Function<Finder, List<?>> function;

        Search(Function<Finder, List<?>> function) {
            this.function = function;
        }

        List<?> run(Progress progress) {
            return function.apply(new Finder().withThreads(2).withProgress(progress));
        }
    }

    @ParameterizedTest
    @EnumSource
    void reportsRiseToTheTotalOnTheCallersThread(Search search) {
        Thread caller = Thread.currentThread();
        long[] last = {0, -1};
        List<?> found = search.run((done, total) -> {
            assertSame(caller, Thread.currentThread());
            assertTrue(done >= last[0]);
            last[0] = done;
            last[1] = total;
        });
        assertEquals(last[1], last[0]);
        assertEquals(1, found.size());
    }

    @ParameterizedTest
    @EnumSource
    void anExceptionInTheFirstReportStopsTheSearchAndIsThrown(Search search) {
        RuntimeException stop = new RuntimeException();
        AtomicInteger reports = new AtomicInteger();
        assertSame(stop, assertThrows(RuntimeException.class, () -> search.run((done, total) -> {
            reports.incrementAndGet();
            throw stop;
        })));
        assertEquals(1, reports.get());
    }

    @ParameterizedTest
    @EnumSource
    void anErrorInTheLastReportIsThrown(Search search) {
        assertThrows(StackOverflowError.class, () -> search.run((done, total) -> {
            if (done == total) {
                recurse();
            }
        }));
    }

    private static int recurse() {
        return recurse() + 1;
    }

    @ParameterizedTest
    @EnumSource
    void anInterruptStopsTheSearchAndIsKept(Search search) {
        List<Long> reports = new ArrayList<>();
        assertThrows(CancellationException.class, () -> search.run((done, total) -> {
            reports.add(done);
            Thread.currentThread().interrupt();
        }));
        assertThrows(CancellationException.class, () -> search.run((done, total) -> reports.add(done)));
        assertTrue(Thread.interrupted());
        assertEquals(1, reports.size());
    }

    @ParameterizedTest
    @EnumSource
    void aListenerMayCollectGarbageAndSearch(Search search) {
        List<List<?>> inner = new ArrayList<>();
        List<?> outer = search.run((done, total) -> {
            if (inner.isEmpty()) {
                System.gc();
                inner.add(search.run((innerDone, innerTotal) -> {}));
            }
        });
        assertFalse(outer.isEmpty());
        assertEquals(outer, inner.get(0));
    }
}
