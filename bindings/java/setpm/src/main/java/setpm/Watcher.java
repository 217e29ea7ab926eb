package setpm;

import java.util.concurrent.CancellationException;

/**
 * Passes one search's reports on, and stops it at an exception or an interrupt, neither of which can pass through C.
 */
final class Watcher implements Functions.ProgressCallback {
    private static final int CANCELLED = 14;

    private final Progress progress;
    // JNA holds a callback weakly. Reading a volatile field after the search keeps this one alive during it.
    private volatile Throwable failure;

    Watcher(Progress progress) {
        stopIfInterrupted();
        this.progress = progress;
    }

    @Override
    public byte invoke(long context, long done, long total) {
        try {
            if (failure == null) {
                progress.report(done, total);
                stopIfInterrupted();
                return 1;
            }
        } catch (Throwable thrown) {
            failure = thrown;
        }
        return 0;
    }

    /** Throws what stopped the search, if anything did, and otherwise returns its status. */
    int finish(int status) {
        Throwable thrown = failure;
        if (thrown != null) {
            Watcher.<RuntimeException>rethrow(thrown);
        }
        if (status == CANCELLED) {
            throw new CancellationException("the search stopped because Java could not be told of its progress");
        }
        return status;
    }

    private static void stopIfInterrupted() {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("the search was interrupted");
        }
    }

    /** A listener in Kotlin or Scala can throw a checked exception, and expects to catch that very one. */
    @SuppressWarnings("unchecked")
    private static <T extends Throwable> void rethrow(Throwable thrown) throws T {
        throw (T) thrown;
    }
}
