package setpm.cpd;

import java.io.PrintWriter;
import java.text.MessageFormat;
import net.sourceforge.pmd.util.log.PmdReporter;
import org.slf4j.event.Level;

/** Prints warnings and errors, PMD's as well as ours, and counts the errors. */
final class Messages implements PmdReporter {
    private final PrintWriter out;
    private boolean debugging;
    private int errors;

    Messages(PrintWriter out) {
        this.out = out;
    }

    /** Adds debug messages and stack traces. */
    void enableDebugging() {
        debugging = true;
        // PMD logs its choice of files through SLF4J, which reads this when it makes the logger.
        System.setProperty("org.slf4j.simpleLogger.log.net.sourceforge.pmd", "debug");
    }

    void debug(String format, Object... arguments) {
        log(Level.DEBUG, format, arguments);
    }

    @Override
    public boolean isLoggable(Level level) {
        return level.toInt() >= (debugging ? Level.DEBUG : Level.INFO).toInt();
    }

    @Override
    public void logEx(Level level, String format, Object[] arguments, Throwable cause) {
        if (level == Level.ERROR) {
            errors++;
        }
        if (!isLoggable(level)) {
            return;
        }
        String text = format == null ? "" : MessageFormat.format(format, arguments);
        if (cause != null) {
            text += (text.isEmpty() ? "" : ": ") + cause.getClass().getSimpleName();
            text += cause.getMessage() == null ? "" : ": " + cause.getMessage();
        }
        out.println("[" + level + "] " + text);
        if (cause != null && debugging) {
            cause.printStackTrace(out);
        }
    }

    @Override
    public int numErrors() {
        return errors;
    }
}
