package hopspanner.render;

import hopspanner.construction.common.Spanner;
import hopspanner.geometry.Points;
import hopspanner.geometry.Space;
import hopspanner.runtime.Job;
import hopspanner.runtime.SpannerException;
import hopspanner.util.IntList;
import hopspanner.util.Text;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;

/** A KML 2.2 document for Google Earth, with a folder for each kind of thing. */
public final class KmlMap {
  private final StringBuilder kml = new StringBuilder();
  private final Job job;

  private KmlMap(Job job) {
    this.job = job;
  }

  public static String of(MapContent content, Job job) {
    if (content.points().space() != Space.SPHERE) {
      throw new SpannerException(
          "KML needs places on Earth, but the points are Cartesian. Use the format 'geojson', 'svg'"
              + " or 'html'.");
    }
    return new KmlMap(job).write(content);
  }

  private String write(MapContent content) {
    Spanner spanner = content.spanner();
    Points points = content.points();
    // Google Earth renders a description as HTML, so users' text goes only into name elements.
    kml.append(
        Text.format(
            """
            <?xml version="1.0" encoding="UTF-8"?>
            <kml xmlns="http://www.opengis.net/kml/2.2"><Document>
            <name>%s</name><description>%s. %s.</description>
            """,
            Escape.markup(content.title()),
            Escape.markup(content.summary()),
            Escape.markup(content.details())));
    style("backbone", "ffb27200", 0.5);
    style("attachment", "ff009fe6", 0.35);
    style("critical", "ff005ed5", 0.9);
    style("gateway", "ff739e00", 1.1);
    style("relay", "ff7f36b5", 1.1);
    style("obstacle", "99999999", 1);
    IntFunction<Coordinate> at = site -> new Coordinate(points.x(site), points.y(site));
    folder(
        "Nodes",
        IntStream.range(0, points.size())
            .mapToObj(
                site ->
                    placemark(
                        content.names().get(site),
                        spanner.attached().get(site) ? Spanner.ATTACHMENT : Spanner.BACKBONE,
                        point(at.apply(site)))));
    IntFunction<String> drawn =
        link ->
            placemark(
                content.names().get(spanner.source(link))
                    + " to "
                    + content.names().get(spanner.target(link)),
                spanner.kind(link),
                line(List.of(at.apply(spanner.source(link)), at.apply(spanner.target(link)))));
    Trees trees = content.marks().trees();
    IntPredicate isOnRoute =
        link -> trees != null && trees.colourOf(spanner.source(link), spanner.target(link)) >= 0;
    folder("Links on routes", content.drawnLinks().filter(isOnRoute).mapToObj(drawn));
    folder("Links", content.drawnLinks().filter(isOnRoute.negate()).mapToObj(drawn));
    BiFunction<IntList, String, Stream<String>> marked =
        (sites, style) ->
            Arrays.stream(sites.toArray())
                .filter(site -> site < points.size())
                .mapToObj(
                    site -> placemark(content.names().get(site), style, point(at.apply(site))));
    folder("Critical nodes", marked.apply(content.marks().critical(), "critical"));
    folder("Gateways", marked.apply(content.marks().gateways(), "gateway"));
    List<Coordinate> relays = content.newRelays();
    List<String> relayNames = content.newRelayNames();
    folder(
        "Relays to add",
        IntStream.range(0, relays.size())
            .mapToObj(i -> placemark(relayNames.get(i), "relay", point(relays.get(i)))));
    folder(
        "Obstacles",
        content
            .obstacles()
            .map(
                shape ->
                    placemark(
                        "",
                        "obstacle",
                        shape.getDimension() == 2
                            ? polygon(content.outlines(shape))
                            : line(content.outlines(shape).get(0)))));
    return kml.append("</Document></kml>\n").toString();
  }

  /**
   * Writes a style. KML orders a colour's bytes as alpha, blue, green and red. The pop-up balloon
   * has a fixed text, since the default balloon renders the placemark's name as HTML.
   */
  private void style(String id, String colour, double scale) {
    kml.append(
        Text.format(
            "<Style"
                + " id=\"%s\"><IconStyle><color>%s</color><scale>%s</scale></IconStyle><LabelStyle><scale>%d</scale></LabelStyle><LineStyle><color>%2$s</color><width>2</width></LineStyle><PolyStyle><color>%2$s</color></PolyStyle><BalloonStyle><text>%1$s</text></BalloonStyle></Style>\n",
            id, colour, scale, scale > 1 ? 1 : 0));
  }

  private void folder(String name, Stream<String> placemarks) {
    String inside = placemarks.collect(Collectors.joining());
    if (!inside.isEmpty()) {
      kml.append("<Folder><name>")
          .append(name)
          .append("</name>\n")
          .append(inside)
          .append("</Folder>\n");
    }
  }

  private String placemark(String name, String style, String shape) {
    job.check();
    return "<Placemark><name>"
        + Escape.markup(name)
        + "</name><styleUrl>#"
        + style
        + "</styleUrl>"
        + shape
        + "</Placemark>\n";
  }

  private static String point(Coordinate at) {
    return "<Point>" + coordinates(List.of(at)) + "</Point>";
  }

  private static String line(List<Coordinate> corners) {
    return "<LineString><tessellate>1</tessellate>" + coordinates(corners) + "</LineString>";
  }

  private static String polygon(List<List<Coordinate>> rings) {
    return IntStream.range(0, rings.size())
        .mapToObj(
            i ->
                Text.format(
                    "<%sBoundaryIs><LinearRing>%s</LinearRing></%1$sBoundaryIs>",
                    i == 0 ? "outer" : "inner", coordinates(rings.get(i))))
        .collect(Collectors.joining("", "<Polygon>", "</Polygon>"));
  }

  private static String coordinates(List<Coordinate> corners) {
    return corners.stream()
        .map(
            at ->
                BigDecimal.valueOf(at.x).toPlainString()
                    + ","
                    + BigDecimal.valueOf(at.y).toPlainString())
        .collect(Collectors.joining(" ", "<coordinates>", "</coordinates>"));
  }
}
