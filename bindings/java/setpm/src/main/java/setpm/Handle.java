package setpm;

import java.lang.ref.PhantomReference;
import java.lang.ref.ReferenceQueue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongConsumer;

/**
 * Owns one object of the C library. It is freed once the handle is closed and the last call that uses it has returned,
 * or after the handle has become unreachable.
 */
final class Handle {
    private static final ReferenceQueue<Handle> UNREACHABLE = new ReferenceQueue<>();
    private static final Set<Allocation> LIVE = ConcurrentHashMap.newKeySet();

    private final String kind;
    private final Allocation allocation;
    private int calls;
    private boolean closed;

    Handle(String kind, long pointer, LongConsumer free) {
        this.kind = kind;
        this.allocation = new Allocation(this, pointer, free);
        LIVE.add(allocation);
        freeUnreachable();
    }

    /** Each new handle clears up, as a thread for it would keep an application's class loader alive. */
    private static void freeUnreachable() {
        for (Object lost = UNREACHABLE.poll(); lost != null; lost = UNREACHABLE.poll()) {
            ((Allocation) lost).free();
        }
    }

    /** Gives the pointer, which is valid until {@link #release}. Taking the lock there keeps this reachable. */
    synchronized long acquire() {
        if (closed) {
            throw new IllegalStateException("this " + kind + " is closed");
        }
        calls++;
        return allocation.pointer;
    }

    synchronized void release() {
        calls--;
        freeIfDone();
    }

    synchronized void close() {
        closed = true;
        freeIfDone();
    }

    private void freeIfDone() {
        if (closed && calls == 0) {
            allocation.free();
        }
    }

    private static final class Allocation extends PhantomReference<Handle> {
        final long pointer;
        private final LongConsumer free;

        Allocation(Handle owner, long pointer, LongConsumer free) {
            super(owner, UNREACHABLE);
            this.pointer = pointer;
            this.free = free;
        }

        void free() {
            if (LIVE.remove(this)) {
                free.accept(pointer);
            }
        }
    }
}
