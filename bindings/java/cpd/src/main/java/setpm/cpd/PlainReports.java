package setpm.cpd;

import java.io.IOException;
import java.io.Writer;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import setpm.Fragment;

/** The formats other than XML. Scripts parse them, so they are CPD's to the last space. */
final class PlainReports {
    private static final String NEWLINE = System.lineSeparator();
    private static final String RULE = "=====================================================================";
    private static final Pattern NEEDS_QUOTES = Pattern.compile("[,\"\r\n]");

    private PlainReports() {}

    static void text(Report report, Writer out) throws IOException {
        String separator = "";
        for (Duplicate duplicate : report.duplicates) {
            out.write(separator + heading(report, duplicate) + " " + NEWLINE);
            for (Fragment copy : duplicate.copies) {
                out.write(start(report, copy) + NEWLINE);
            }
            out.write(NEWLINE + report.text(duplicate.first()) + NEWLINE);
            separator = RULE + NEWLINE;
        }
    }

    static void markdown(Report report, Writer out) throws IOException {
        String separator = "";
        for (Duplicate duplicate : report.duplicates) {
            out.write(separator + heading(report, duplicate) + "\n");
            for (Fragment copy : duplicate.copies) {
                out.write("* " + start(report, copy) + "\n");
            }
            String code = report.text(duplicate.first());
            String fence = "```";
            while (code.contains(fence)) {
                fence += "`";
            }
            boolean isJava = report.path(duplicate.first()).toLowerCase(Locale.ROOT).endsWith(".java");
            out.write("\n" + fence + (isJava ? "java" : "") + "\n" + code);
            out.write((code.endsWith("\n") ? "" : "\n") + fence + "\n");
            separator = "\n---\n\n";
        }
    }

    static void csv(Report report, Writer out, boolean linesPerFile) throws IOException {
        out.write((linesPerFile ? "" : "lines,") + "tokens,occurrences" + NEWLINE);
        for (Duplicate duplicate : report.duplicates) {
            StringJoiner row = new StringJoiner(",", "", NEWLINE);
            if (!linesPerFile) {
                row.add(Integer.toString(report.span(duplicate.first()).lineCount()));
            }
            row.add(duplicate.first().length() + "," + duplicate.copies.size());
            for (Fragment copy : duplicate.copies) {
                Span span = report.span(copy);
                row.add(span.line + (linesPerFile ? "," + span.lineCount() : "")).add(quoted(report.path(copy)));
            }
            out.write(row.toString());
        }
    }

    static void visualStudio(Report report, Writer out) throws IOException {
        for (Duplicate duplicate : report.duplicates) {
            for (Fragment copy : duplicate.copies) {
                Span span = report.span(copy);
                out.write(report.path(copy) + "(" + span.line + "): ");
                out.write("Between lines " + span.line + " and " + span.endLine + NEWLINE);
            }
        }
    }

    private static String heading(Report report, Duplicate duplicate) {
        return "Found a " + report.span(duplicate.first()).lineCount() + " line (" + duplicate.first().length()
                + " tokens) duplication in the following files:";
    }

    private static String start(Report report, Fragment copy) {
        return "Starting at line " + report.span(copy).line + " of " + report.path(copy);
    }

    private static String quoted(String field) {
        return NEEDS_QUOTES.matcher(field).find() ? '"' + field.replace("\"", "\"\"") + '"' : field;
    }
}
