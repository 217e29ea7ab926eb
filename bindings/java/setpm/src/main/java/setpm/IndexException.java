package setpm;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;

/**
 * A file of an index could not be read or written, or is not what it should be. One that is missing or forbidden gets
 * {@link NoSuchFileException} or {@link AccessDeniedException} instead.
 */
public final class IndexException extends IOException {
    private static final long serialVersionUID = 1;

    /** What is wrong with the file. */
    private final Status status;

    private IndexException(Status status, String message) {
        super(message);
        this.status = status;
    }

    /** What is wrong with the file. */
    public Status status() {
        return status;
    }

    /** {@link SetpmException#check} for a function that uses {@code files}. */
    static void check(int code, String files) throws IOException {
        Status status = Status.of(code);
        switch (status) {
            case FILE_NOT_FOUND:
                throw new NoSuchFileException(files);
            case PERMISSION_DENIED:
                throw new AccessDeniedException(files);
            case DISK_FULL:
            case IO_ERROR:
            case NOT_AN_INDEX:
            case INDEX_TRUNCATED:
            case INDEX_DAMAGED:
            case INDEX_TOO_NEW:
                throw new IndexException(status, files + ": " + Loader.c().setpm_status_message(code));
            default:
                SetpmException.check(code);
        }
    }
}
