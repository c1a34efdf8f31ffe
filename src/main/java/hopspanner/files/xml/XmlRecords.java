package hopspanner.files.xml;

import static java.util.Objects.requireNonNullElse;

import hopspanner.files.crs.CoordinateSystem;
import hopspanner.files.gis.OsmShapes;
import hopspanner.files.rows.Format;
import hopspanner.files.rows.Hints;
import hopspanner.files.rows.Layer;
import hopspanner.files.rows.Source;
import hopspanner.files.text.CellText;
import hopspanner.files.text.Decoding;
import hopspanner.files.text.Shapes;
import hopspanner.runtime.SpannerException;
import hopspanner.util.Text;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.locationtech.jts.geom.Coordinate;

/** KML, GPX, GraphML and OpenStreetMap's XML. No document type or external entity is ever read. */
public final class XmlRecords implements Format {
  private static final Pattern START = Pattern.compile("\\s*+<([?!]|[\\w:]++[\\s>])");
  private static final Pattern DECLARED_ENCODING = Pattern.compile("encoding=[\"']([\\w-]++)");

  @Override
  public boolean recognises(Source source) throws IOException {
    return source.head().stream()
        .filter(line -> !line.isBlank())
        .limit(1)
        .anyMatch(
            line -> START.matcher(line + " ").lookingAt() && !line.matches("<\\w+>\\s*[,;\t].*"));
  }

  @Override
  public void read(Source source, Hints hints, Layer layer) throws IOException {
    layer.noteEncoding(decoding(source).guessed());
    if (readGraph(source, "node", layer)) {
      return;
    }
    layer.declare(CoordinateSystem.WGS_84);
    String root = each(source, Set.of(), element -> {});
    var place = new AtomicLong();
    switch (root) {
      case "kml", "Document", "Folder" -> {
        layer.start("KML", "placemark");
        each(source, Set.of("Placemark", "NetworkLink"), element -> Kml.add(element, place, layer));
      }
      case "gpx" -> {
        layer.start("GPX", "point");
        each(source, Set.of("wpt"), element -> addPoint(element, place, layer));
        boolean waypoints = place.get() > 0;
        Consumer<Element> leaveOut =
            element -> {
              layer.leaveOut();
              layer.warn(
                  "The points of tracks and routes were left out, because the file has waypoints.");
            };
        each(
            source,
            Set.of("trkpt", "rtept"),
            waypoints ? leaveOut : element -> addPoint(element, place, layer));
      }
      case "osm" -> {
        layer.start("OpenStreetMap XML", "node");
        if (layer.wantsShapes()) {
          var shapes = new OsmShapes();
          each(source, OsmXml.ELEMENTS, element -> OsmXml.add(element, shapes));
          shapes.addTo(layer);
        } else {
          each(source, Set.of("node"), element -> addPoint(element, place, layer));
        }
      }
      default ->
          throw new SpannerException(
              "It is XML that begins with "
                  + CellText.quote(root)
                  + ", and only KML, GPX, GraphML and OpenStreetMap's XML can be read. Save it as"
                  + " one of those, or as CSV.");
    }
  }

  /** Reads the elements "node" or "edge" of a GraphML file. Returns false for any other XML. */
  public static boolean readGraph(Source source, String kind, Layer layer) throws IOException {
    if (!each(source, Set.of(), element -> {}).equals("graphml")) {
      return false;
    }
    layer.start("GraphML", kind);
    var names = new HashMap<String, String>();
    var place = new AtomicLong();
    each(
        source,
        Set.of("key", kind),
        element -> {
          if (element.name().equals("key")) {
            names.put(
                element.attribute("id"),
                element.attributes().getOrDefault("attr.name", element.attribute("id")));
            return;
          }
          var fields = new LinkedHashMap<>(new TreeMap<>(element.attributes()));
          element
              .all("data")
              .forEach(
                  data ->
                      fields.putIfAbsent(
                          names.getOrDefault(data.attribute("key"), data.attribute("key")),
                          data.text()));
          layer.add(place.incrementAndGet(), "", fields, null);
        });
    return true;
  }

  private static void addPoint(Element point, AtomicLong place, Layer layer) {
    Map<String, String> fields = point.leaves();
    point.all("tag").forEach(tag -> fields.putIfAbsent(tag.attribute("k"), tag.attribute("v")));
    var at =
        new Coordinate(
            Text.parse(point.attribute("lon")),
            Text.parse(point.attribute("lat")),
            Text.parse(fields.getOrDefault("ele", "")));
    place.incrementAndGet();
    if (!at.isValid() && !point.attribute("lat").isBlank()) {
      layer.reject(layer.fault(place.get(), "has a lat or a lon that is no number. Correct it"));
    }
    layer.add(place.get(), point.attribute("id"), fields, at.isValid() ? Shapes.point(at) : null);
  }

  /** Visits the elements of these names, and returns the name of the root. */
  private static String each(Source source, Set<String> names, Consumer<Element> visitor)
      throws IOException {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    // Exports often use a prefix that they never declare.
    factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
    String root = null;
    try (BufferedReader text = decoding(source).open()) {
      skipBlanks(text);
      XMLStreamReader reader = factory.createXMLStreamReader(text);
      while (reader.hasNext() && (root == null || !names.isEmpty())) {
        if (reader.next() == XMLStreamConstants.START_ELEMENT) {
          root = requireNonNullElse(root, Element.nameAt(reader));
          if (names.contains(Element.nameAt(reader))) {
            visitor.accept(Element.read(reader));
          }
        }
      }
    } catch (XMLStreamException e) {
      throw new SpannerException(
          "The XML is broken or cut off, or uses an entity of its own"
              + (e.getLocation() == null ? "" : ", at line " + e.getLocation().getLineNumber())
              + ". Correct it, or export it again.");
    }
    return requireNonNullElse(root, "");
  }

  private static void skipBlanks(BufferedReader text) throws IOException {
    do {
      text.mark(1);
    } while (Character.isWhitespace(text.read()));
    text.reset();
  }

  /**
   * The file's encoding. The XML declaration is used only if the encoding would otherwise be a
   * guess.
   */
  private static Decoding decoding(Source source) throws IOException {
    Matcher declared = DECLARED_ENCODING.matcher(source.head().get(0));
    boolean usable =
        source.text().guessed()
            && declared.find()
            && !declared.group(1).toUpperCase(Locale.ROOT).startsWith("UTF")
            && Charset.isSupported(declared.group(1));
    return usable ? Decoding.of(source.file(), Charset.forName(declared.group(1))) : source.text();
  }
}
