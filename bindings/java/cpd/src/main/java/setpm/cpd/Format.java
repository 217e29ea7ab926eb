package setpm.cpd;

import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.Locale;
import picocli.CommandLine.TypeConversionException;

/** CPD's formats. Its own renderers take a report that only its own search can make. */
enum Format {
    TEXT(PlainReports::text),
    XML((report, out) -> new XmlReport(report, out).write()),
    XMLOLD((report, out) -> new XmlReport(report, out).writeOld()),
    CSV((report, out) -> PlainReports.csv(report, out, false)),
    CSV_WITH_LINECOUNT_PER_FILE((report, out) -> PlainReports.csv(report, out, true)),
    MARKDOWN(PlainReports::markdown),
    VS(PlainReports::visualStudio);

    private final Renderer renderer;

    Format(Renderer renderer) {
        this.renderer = renderer;
    }

    static Format named(String name) {
        return Arrays.stream(values())
                .filter(format -> format.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new TypeConversionException(name + " is not one of " + Arrays.toString(values())
                        + ". A renderer's class is not supported."));
    }

    void write(Report report, Writer out) throws IOException {
        renderer.write(report, out);
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }

    private interface Renderer {
        void write(Report report, Writer out) throws IOException;
    }
}
