package setpm.cpd;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toList;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.List;
import net.sourceforge.pmd.cli.commands.internal.CpdCommand;
import picocli.CommandLine;

/** The outcome of setpm-cpd or of stock CPD, run inside the test's JVM. */
final class Run {
    final int exitCode;
    final String out;
    final String err;

    private Run(int exitCode, ByteArrayOutputStream out, Object err) {
        this.exitCode = exitCode;
        this.out = new String(out.toByteArray(), UTF_8);
        this.err = err.toString();
    }

    static Run ours(Object... arguments) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        StringWriter err = new StringWriter();
        return new Run(Main.run(strings(arguments), out, new PrintWriter(err)), out, err);
    }

    static Run stock(Object... arguments) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        PrintStream realOut = System.out;
        PrintStream realErr = System.err;
        System.setOut(new PrintStream(out));
        System.setErr(new PrintStream(err));
        try {
            return new Run(new CommandLine(new CpdCommand()).execute(strings(arguments)), out, err);
        } finally {
            System.setOut(realOut);
            System.setErr(realErr);
        }
    }

    /** The rows of a CSV report, less its heading. */
    List<String> rows() {
        return Arrays.stream(out.split("\\R")).skip(1).collect(toList());
    }

    private static String[] strings(Object[] arguments) {
        return Arrays.stream(arguments).map(Object::toString).toArray(String[]::new);
    }
}
