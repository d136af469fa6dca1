package org.downrange.schedule.text;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.downrange.schedule.InputFile;
import org.w3c.dom.Element;
import org.w3c.dom.NamedNodeMap;
import org.w3c.dom.Node;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/** XML whose names may have any prefix and any case. */
public final class XmlText {
  private XmlText() {}

  /** Whether the file is XML with an element of this name. */
  public static boolean has(InputFile file, String element) {
    return file.text().stripLeading().startsWith("<")
        && Pattern.compile("(?i)<([\\w.-]{1,40}:)?" + element + "[\\s>/]")
            .matcher(file.text())
            .find();
  }

  /** The root. A document type is refused, since it could name other files. */
  public static Element read(InputFile file) throws IOException {
    try {
      DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
      factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
      factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      factory.setAttribute("jdk.xml.maxElementDepth", "100");
      DocumentBuilder parser = factory.newDocumentBuilder();
      parser.setErrorHandler(new DefaultHandler());
      // The text is decoded already, whatever its declaration says.
      String text = file.text().replaceFirst("(?i)^(\\s*)<\\?xml\\s[^>]*>", "$1");
      return parser.parse(new InputSource(new StringReader(text))).getDocumentElement();
    } catch (SAXException | ParserConfigurationException e) {
      throw new IOException(
          file.name()
              + ": its XML is wrong or cut short"
              + (e instanceof SAXParseException at ? " at line " + at.getLineNumber() : "")
              + ": "
              + e.getMessage(),
          e);
    }
  }

  /** The element and those within it, in order. */
  public static List<Element> all(Element root) {
    List<Element> found = new ArrayList<>(List.of(root));
    NodeList within = root.getElementsByTagName("*");
    IntStream.range(0, within.getLength()).forEach(i -> found.add((Element) within.item(i)));
    return found;
  }

  public static List<Element> all(Element root, String name) {
    return all(root).stream().filter(each -> name(each).equalsIgnoreCase(name)).toList();
  }

  /** An attribute, or else a child's text, or else nothing. */
  public static String value(Element element, String name) {
    NamedNodeMap attributes = element.getAttributes();
    return Stream.concat(
            IntStream.range(0, attributes.getLength()).mapToObj(attributes::item),
            Stream.iterate(element.getFirstChild(), Objects::nonNull, Node::getNextSibling))
        .filter(each -> name(each).equalsIgnoreCase(name))
        .map(each -> each.getTextContent().strip())
        .findFirst()
        .orElse("");
  }

  public static String name(Node node) {
    return node.getNodeName().substring(node.getNodeName().indexOf(':') + 1);
  }
}
