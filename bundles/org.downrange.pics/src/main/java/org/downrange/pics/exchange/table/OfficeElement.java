package org.downrange.pics.exchange.table;

import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * An element of a Word document or a workbook. Names have no namespace, so strict files read like
 * the rest.
 */
record OfficeElement(
    String name, Map<String, String> attributes, List<OfficeElement> children, StringBuilder text) {
  private static final int MAX_DEPTH = 200;

  /** Layout, which is most of a document and says nothing. */
  private static final Set<String> UNREAD =
      Set.of("pPr", "tblPr", "tblGrid", "tcBorders", "tcMar", "sectPr", "Fallback");

  /** Hands over each child of an element called {@code parent}, so that only one is in memory. */
  static void forEachIn(InputStream in, String parent, Consumer<OfficeElement> each)
      throws XMLStreamException {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    XMLStreamReader xml = factory.createXMLStreamReader(in);
    boolean inside = false;
    while (xml.hasNext()) {
      if (xml.next() == XMLStreamConstants.START_ELEMENT) {
        if (inside) {
          each.accept(read(xml, 0));
        } else {
          inside = xml.getLocalName().equals(parent);
        }
      }
    }
  }

  private static OfficeElement read(XMLStreamReader xml, int depth) throws XMLStreamException {
    if (depth > MAX_DEPTH) {
      throw new XMLStreamException("it is nested too deeply");
    }
    OfficeElement element =
        new OfficeElement(
            xml.getLocalName(), new HashMap<>(2), new ArrayList<>(), new StringBuilder(0));
    for (int i = 0; i < xml.getAttributeCount(); i++) {
      element.attributes.put(xml.getAttributeLocalName(i), xml.getAttributeValue(i));
    }
    while (xml.next() != XMLStreamConstants.END_ELEMENT) {
      if (xml.isStartElement()) {
        OfficeElement child = read(xml, depth + 1);
        if (!UNREAD.contains(child.name)) {
          element.children.add(child);
        }
      } else if (xml.isCharacters()) {
        element.text.append(xml.getText());
      }
    }
    return element;
  }

  String attribute(String key) {
    return attributes.getOrDefault(key, "");
  }

  /** The element that a path of names leads to. */
  Optional<OfficeElement> at(String... path) {
    Optional<OfficeElement> found = Optional.of(this);
    for (String step : path) {
      found =
          found.flatMap(
              parent ->
                  parent.children.stream().filter(child -> child.name.equals(step)).findFirst());
    }
    return found;
  }

  /** The {@code val} of the element at a path, or empty. */
  String value(String... path) {
    return at(path).map(found -> found.attribute("val")).orElse("");
  }

  /** A count of up to three digits, or 0. */
  int number(String... path) {
    return value(path).matches("\\d{1,3}") ? Integer.parseInt(value(path)) : 0;
  }

  /** A property is on if it is there, unless its value says otherwise (17.17.4). */
  boolean isOn(String... path) {
    return at(path).isPresent() && !Set.of("0", "false", "off").contains(value(path));
  }

  /** The outermost elements of these names, through whatever wraps them. */
  Stream<OfficeElement> find(Set<String> names) {
    return names.contains(name)
        ? Stream.of(this)
        : children.stream().flatMap(child -> child.find(names));
  }
}
