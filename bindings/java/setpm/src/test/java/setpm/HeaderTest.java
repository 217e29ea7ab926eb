package setpm;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toMap;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Keeps the package in step with setpm.h. */
class HeaderTest {
    /** The two groups of each match in the header, without its comments. */
    private static Map<String, String> find(String regex) throws IOException {
        String header = new String(Files.readAllBytes(Samples.CHECKOUT.resolve("include/setpm.h")), UTF_8);
        Map<String, String> found = new TreeMap<>();
        for (Matcher it = Pattern.compile(regex).matcher(header.replaceAll("(?s)/\\*.*?\\*/", "")); it.find(); ) {
            found.put(it.group(1), it.group(2));
        }
        return found;
    }

    @Test
    void everyFunctionIsBoundWithAllItsArguments() throws IOException {
        Map<String, Integer> declared = new TreeMap<>();
        find("(setpm_\\w+)\\(([^)]*)\\);")
                .forEach((name, list) -> declared.put(name, list.equals("void") ? 0 : list.split(",").length));
        Map<String, Integer> bound = Arrays.stream(Functions.class.getDeclaredMethods())
                .filter(method -> Modifier.isNative(method.getModifiers()))
                .collect(toMap(Method::getName, Method::getParameterCount));
        assertEquals(declared, new TreeMap<>(bound));
    }

    @Test
    void everyStatusThatJavaCanMeetHasItsName() throws IOException {
        Map<String, String> declared = find("SETPM_(\\w+) = (\\d+),");
        declared.keySet().removeAll(Arrays.asList(
                "OK", "CANCELLED", "NULL_ARGUMENT", "LENGTH_MISMATCH", "COUNT_OVERFLOW", "BUFFER_TOO_SMALL"));
        declared.forEach((name, code) -> assertEquals(name, Status.of(Integer.parseInt(code)).name()));
        assertEquals(declared.size() + 1, Status.values().length);
        assertEquals(Status.UNKNOWN, Status.of(1000));
    }

    @Test
    void marksAreTheHeaders() throws IOException, IllegalAccessException {
        Map<String, String> marks = new HashMap<>();
        for (Field field : Mark.class.getFields()) {
            marks.put(field.getName(), field.get(null).toString());
        }
        assertEquals(find("#define SETPM_MARK_(\\w+) (\\d+)"), marks);
    }

    @Test
    void otherConstantsAreTheHeaders() throws IOException {
        Map<String, String> defined = find("#define SETPM_(\\w+) \"?([\\d.]+)");
        assertEquals(defined.get("BOILERPLATE"), Integer.toUnsignedString(Finder.BOILERPLATE));
        assertEquals(defined.get("MAX_ALL_PAIRS_DOCUMENTS"), Integer.toString(Finder.MAX_ALL_PAIRS_DOCUMENTS));
        assertEquals(defined.get("TEXT_NUMBERS"), Integer.toUnsignedString(Setpm.TEXT_NUMBERS));
        assertEquals(defined.get("INDEX_FAST_LENGTH"), Integer.toString(Index.FAST_LENGTH));
        assertEquals(defined.get("INDEX_MAX_PLACES"), Integer.toString(Index.MAX_PLACES));
        assertEquals(defined.get("VERSION"), Loader.VERSION);
        assertEquals(defined.get("VERSION"), Setpm.version());
    }
}
