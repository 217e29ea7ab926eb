package setpm;

/** A call that setpm refused or could not finish. It has left its arguments as they were. */
public final class SetpmException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** Why the call failed. */
    private final Status status;

    SetpmException(Status status, String message) {
        super(message);
        this.status = status;
    }

    /** Why the call failed. */
    public Status status() {
        return status;
    }

    static void check(int code) {
        if (code != 0) {
            throw new SetpmException(Status.of(code), Loader.c().setpm_status_message(code));
        }
    }

    /** For the functions to which no match is an answer and not a failure. */
    static boolean checkFound(int code) {
        if (code == Status.NO_MATCH.code) {
            return false;
        }
        check(code);
        return true;
    }
}
