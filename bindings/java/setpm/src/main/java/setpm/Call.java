package setpm;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.function.ToIntFunction;

/** The span of one call into C. Until it is closed, the handles that it uses and the results that it got stay valid. */
final class Call implements AutoCloseable {
    private final List<Runnable> cleanups = new ArrayList<>();

    /** Runs a C function that gives a status, and returns what it wrote to its {@code out}. */
    static long out(ToIntFunction<long[]> function) {
        long[] out = new long[1];
        SetpmException.check(function.applyAsInt(out));
        return out[0];
    }

    long use(Handle handle) {
        long pointer = handle.acquire();
        cleanups.add(handle::release);
        return pointer;
    }

    long use(SetString string) {
        return use(string.handle);
    }

    long[] use(List<SetString> strings) {
        return strings.stream().mapToLong(this::use).toArray();
    }

    /** {@link #out} for an object that is freed when this call ends. */
    long temporary(ToIntFunction<long[]> function, LongConsumer free) {
        long pointer = out(function);
        cleanups.add(() -> free.accept(pointer));
        return pointer;
    }

    @Override
    public void close() {
        cleanups.forEach(Runnable::run);
    }
}
