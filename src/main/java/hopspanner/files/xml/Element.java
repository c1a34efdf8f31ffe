package hopspanner.files.xml;

import hopspanner.runtime.SpannerException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** One small XML element with all that is in it. Names have no namespace. */
record Element(String name, Map<String, String> attributes, String text, List<Element> children) {
  /** The deepest nesting that is read. Reading is recursive, so a higher limit needs more stack. */
  private static final int DEEPEST = 100;

  /** Reads the element at whose start the reader stands. */
  static Element read(XMLStreamReader reader) throws XMLStreamException {
    return read(reader, 0);
  }

  private static Element read(XMLStreamReader reader, int depth) throws XMLStreamException {
    if (depth > DEEPEST) {
      throw new SpannerException(
          "The XML is nested more than " + DEEPEST + " deep. Export it again.");
    }
    String name = nameAt(reader);
    var attributes = new HashMap<String, String>();
    for (int i = 0; i < reader.getAttributeCount(); i++) {
      attributes.put(reader.getAttributeLocalName(i), reader.getAttributeValue(i));
    }
    var text = new StringBuilder();
    var children = new ArrayList<Element>();
    while (reader.next() != XMLStreamConstants.END_ELEMENT) {
      if (reader.isStartElement()) {
        children.add(read(reader, depth + 1));
      } else if (reader.isCharacters() || reader.getEventType() == XMLStreamConstants.CDATA) {
        text.append(reader.getText());
      }
    }
    return new Element(name, attributes, text.toString().strip(), children);
  }

  static String nameAt(XMLStreamReader reader) {
    return reader.getLocalName().substring(reader.getLocalName().indexOf(':') + 1);
  }

  String attribute(String key) {
    return attributes.getOrDefault(key, "");
  }

  /** The elements of this name within this one, at any depth. */
  Stream<Element> all(String wanted) {
    return children.stream()
        .flatMap(child -> child.name.equals(wanted) ? Stream.of(child) : child.all(wanted));
  }

  /** The text of each child that has no children of its own, by the child's name. */
  Map<String, String> leaves() {
    var leaves = new LinkedHashMap<String, String>();
    children.stream()
        .filter(child -> child.children.isEmpty() && !child.text.isEmpty())
        .forEach(child -> leaves.putIfAbsent(child.name, child.text));
    return leaves;
  }
}
