package setpm.cpd;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.SchemaFactory;
import net.sourceforge.pmd.cpd.CpdAnalysis;
import org.w3c.dom.Element;
import org.w3c.dom.NamedNodeMap;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;

/** Reads an XML report. */
final class Xml {
    private Xml() {}

    /** Throws unless the schema in PMD's jar allows the report. */
    static void validate(String report) throws Exception {
        SchemaFactory.newInstance(XMLConstants.W3C_XML_SCHEMA_NS_URI)
                .newSchema(CpdAnalysis.class.getResource("/cpd-report_1_0_0.xsd"))
                .newValidator()
                .validate(new StreamSource(new StringReader(report)));
    }

    static List<Element> elements(String report, String name) throws Exception {
        NodeList nodes = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new InputSource(new StringReader(report)))
                .getElementsByTagName(name);
        List<Element> elements = new ArrayList<>();
        for (int i = 0; i < nodes.getLength(); i++) {
            elements.add((Element) nodes.item(i));
        }
        return elements;
    }

    /** All that a report says, less its layout, its time and its stack traces. */
    static String content(String report) throws Exception {
        StringBuilder content = new StringBuilder();
        for (Element element : elements(report, "*")) {
            element.removeAttribute("timestamp");
            content.append(element.getTagName());
            NamedNodeMap attributes = element.getAttributes();
            for (int i = 0; i < attributes.getLength(); i++) {
                content.append(' ').append(attributes.item(i));
            }
            content.append(element.getTagName().equals("codefragment") ? element.getTextContent() : "").append('\n');
        }
        return content.toString();
    }
}
