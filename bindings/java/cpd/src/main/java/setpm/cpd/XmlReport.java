package setpm.cpd;

import java.io.IOException;
import java.io.Writer;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.util.regex.Pattern;
import net.sourceforge.pmd.PMDVersion;
import net.sourceforge.pmd.reporting.Report.ProcessingError;
import setpm.Fragment;

/** CPD's XML, written as it goes. StAX would not escape a line break in an attribute, or "]]>" in CDATA. */
final class XmlReport {
    private static final String NAMESPACE = "https://pmd-code.org/schema/cpd-report";
    private static final String SCHEMA = "https://pmd.github.io/schema/cpd-report_1_0_0.xsd";
    private static final String DECLARATION = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";
    private static final Pattern NOT_IN_XML =
            Pattern.compile("[^\\t\\n\\r\\x20-\\x{D7FF}\\x{E000}-\\x{FFFD}\\x{10000}-\\x{10FFFF}]");

    private final Report report;
    private final Writer out;

    XmlReport(Report report, Writer out) {
        this.report = report;
        this.out = out;
    }

    void write() throws IOException {
        out.write(DECLARATION + "<pmd-cpd");
        attribute("xmlns", NAMESPACE);
        attribute("xmlns:xsi", "http://www.w3.org/2001/XMLSchema-instance");
        attribute("pmdVersion", PMDVersion.VERSION);
        attribute("timestamp", OffsetDateTime.now().format(DateTimeFormatter.ISO_OFFSET_DATE_TIME));
        attribute("version", "1.0.0");
        attribute("xsi:schemaLocation", NAMESPACE + " " + SCHEMA);
        out.write(">\n");
        filesAndDuplicates();
        for (ProcessingError error : report.corpus.errors) {
            out.write("   <error");
            attribute("filename", report.path(error.getFileId()));
            attribute("msg", error.getMsg());
            out.write(">" + cdata(error.getDetail()) + "</error>\n");
        }
        out.write("</pmd-cpd>\n");
    }

    /** The format before PMD 7.3, which has no namespace and no errors. */
    void writeOld() throws IOException {
        out.write(DECLARATION + "<pmd-cpd>\n");
        filesAndDuplicates();
        out.write("</pmd-cpd>\n");
    }

    private void filesAndDuplicates() throws IOException {
        for (LexedFile file : report.corpus.files) {
            out.write("   <file");
            attribute("path", report.path(file.source.getFileId()));
            attribute("totalNumberOfTokens", file.tokens.length());
            out.write("/>\n");
        }
        for (Duplicate duplicate : report.duplicates) {
            out.write("   <duplication");
            attribute("lines", report.span(duplicate.first()).lineCount());
            attribute("tokens", duplicate.first().length());
            out.write(">\n");
            for (Fragment copy : duplicate.copies) {
                place(copy);
            }
            out.write("      <codefragment>" + cdata(report.text(duplicate.first())) + "</codefragment>\n");
            out.write("   </duplication>\n");
        }
    }

    private void place(Fragment copy) throws IOException {
        Span span = report.span(copy);
        out.write("      <file");
        attribute("begintoken", report.firstToken(copy));
        attribute("column", span.column);
        attribute("endcolumn", span.endColumn);
        attribute("endline", span.endLine);
        attribute("endtoken", report.firstToken(copy) + copy.length() - 1);
        attribute("line", span.line);
        attribute("path", report.path(copy));
        out.write("/>\n");
    }

    private void attribute(String name, long value) throws IOException {
        out.write(" " + name + "=\"" + value + "\"");
    }

    private void attribute(String name, String value) throws IOException {
        out.write(" " + name + "=\"");
        for (char c : allowed(value).toCharArray()) {
            if ("&<>\"\t\n\r".indexOf(c) >= 0) {
                out.write("&#" + (int) c + ";");
            } else {
                out.write(c);
            }
        }
        out.write('"');
    }

    private static String cdata(String text) {
        return "<![CDATA[" + allowed(text).replace("]]>", "]]]]><![CDATA[>") + "]]>";
    }

    private static String allowed(String text) {
        return NOT_IN_XML.matcher(text).replaceAll("");
    }
}
