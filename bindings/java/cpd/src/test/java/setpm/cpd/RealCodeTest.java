package setpm.cpd;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Element;

/** Maven puts the source code of three libraries in target/real-code. */
class RealCodeTest {
    @ParameterizedTest
    @CsvSource({
        "java, 50, commons-lang3-sources.jar", "scala, 25, scala-xml_2.13-sources.jar", "ecmascript, 50, underscore.jar"
    })
    void nearlyAllThatCpdReportsIsReported(String language, int length, String jar) throws Exception {
        Object[] arguments = {"--minimum-tokens", length, "-f", "xml", "-l", language, "target/real-code/" + jar};
        Run stock = Run.stock(arguments);
        Run ours = Run.ours(arguments);
        assertEquals(stock.exitCode, ours.exitCode);
        Xml.validate(ours.out);

        Map<String, String> stockPlaces = new HashMap<>();
        Map<String, String> ourPlaces = new HashMap<>();
        BitSet missed = reportedTokens(stock, stockPlaces);
        int wanted = missed.cardinality();
        assertTrue(wanted > 1000, "CPD reports only " + wanted + " tokens");
        missed.andNot(reportedTokens(ours, ourPlaces));
        assertTrue(missed.cardinality() <= wanted * 0.02, missed.cardinality() + " of " + wanted + " are missed");

        stockPlaces.keySet().retainAll(ourPlaces.keySet());
        ourPlaces.keySet().retainAll(stockPlaces.keySet());
        assertTrue(ourPlaces.size() > 1);
        assertEquals(stockPlaces, ourPlaces);
    }

    /** Also notes where the report puts each range of tokens. */
    private static BitSet reportedTokens(Run run, Map<String, String> places) throws Exception {
        BitSet tokens = new BitSet();
        for (Element copy : Xml.elements(run.out, "file")) {
            if (copy.hasAttribute("begintoken")) {
                int first = Integer.parseInt(copy.getAttribute("begintoken"));
                int last = Integer.parseInt(copy.getAttribute("endtoken"));
                tokens.set(first, last + 1);
                for (String attribute : new String[] {"path", "line", "column", "endline", "endcolumn"}) {
                    places.put(first + "-" + last + " " + attribute, copy.getAttribute(attribute));
                }
            }
        }
        return tokens;
    }
}
