package hopspanner.render;

import static java.util.Objects.requireNonNull;

import hopspanner.analysis.planning.CriticalSites;
import hopspanner.construction.common.Spanner;
import hopspanner.geometry.Points;
import hopspanner.geometry.Space;
import hopspanner.geometry.grid.QuarteredGrid;
import hopspanner.graph.Links;
import hopspanner.radio.Radio;
import hopspanner.radio.disk.Disk;
import hopspanner.radio.listed.Propagation;
import hopspanner.radio.listed.SightLine;
import hopspanner.radio.listed.Terrain;
import hopspanner.runtime.Job;
import hopspanner.runtime.SpannerException;
import hopspanner.util.Resources;
import hopspanner.util.Text;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.GeometryFactory;

/**
 * One interactive page: map.html, with Leaflet, its styles, scripts and data inside. Only a base
 * map needs the network.
 */
public final class HtmlMap {
  private static final Pattern SLOT = Pattern.compile("\\{\\{(\\w+)}}");

  private HtmlMap() {}

  /**
   * The report is plain text, and may be empty. Each of the holes is a closed ring in the
   * deployment's coordinates.
   */
  public static String of(
      MapContent content,
      String report,
      Stream<List<Coordinate>> holes,
      @Nullable BaseMap base,
      Job job) {
    if (base != null && content.points().space() != Space.SPHERE) {
      throw new SpannerException(
          "A base map needs places on Earth, but the points are Cartesian. Leave tiles out; for a"
              + " file, --crs names its system.");
    }
    Map<String, String> slots =
        Map.of(
            "title",
            Escape.markup(content.title()),
            "summary",
            Escape.markup(content.summary()),
            "details",
            Escape.markup(content.details()),
            "report",
            report.isEmpty()
                ? ""
                : report
                    .lines()
                    .map(Escape::markup)
                    .collect(
                        Collectors.joining(
                            "\n",
                            "<details><summary>Report and assumptions</summary><pre>",
                            "</pre></details>")),
            "images",
            base == null ? "data:" : "data: " + base.origin(),
            "style",
            leaflet("css").replaceAll("(?s)/\\*.*?\\*/|url\\([^)]*\\)", "")
                + Resources.text(HtmlMap.class, "map.css"),
            "library",
            leaflet("js").replaceAll("//# sourceMappingURL.*|https://leafletjs.com", ""),
            "script",
            Stream.of("network.js", "styles.js", "paint.js", "profile.js", "answers.js", "map.js")
                .map(name -> Resources.text(HtmlMap.class, name))
                .collect(Collectors.joining()),
            "data",
            data(content, holes, base, job));
    // All placeholders are filled in one pass, so a node's name that looks like a placeholder is
    // left alone.
    return SLOT.matcher(Resources.text(HtmlMap.class, "map.html"))
        .replaceAll(slot -> Matcher.quoteReplacement(requireNonNull(slots.get(slot.group(1)))));
  }

  /** Leaflet's script or style sheet, which the build copies from Leaflet's WebJar. */
  private static String leaflet(String ending) {
    return Resources.text(HtmlMap.class, "leaflet/leaflet." + ending);
  }

  private static void addTerrain(
      Map<String, Object> data, MapContent content, Terrain terrain, Projection sheet, Job job) {
    Radio radio = content.spanner().radio();
    var relief = new Relief(content, terrain, sheet, job);
    SightLine unit = terrain.sightLine(0, 0, 1);
    data.put("relief", Escape.json(relief.shaded()));
    data.put(
        "terrain",
        Text.format(
            "{\"columns\":%d,\"rows\":%d,\"lowest\":%s,\"unit\":%s,\"bulge\":%s,\"fresnel\":%s,\"heights\":\"%s\"}",
            relief.columns,
            relief.rows,
            relief.lowest(),
            relief.unit(),
            unit.bulge(),
            unit.fresnel(),
            relief.encodedHeights()));
    data.put(
        "tops",
        array(
            job,
            radio.size(),
            site -> {
              double top = terrain.top(Propagation.station(radio, site));
              return Double.isNaN(top) ? "null" : PathData.round(top, 100);
            }));
  }

  private static String places(List<Coordinate> places, double precision) {
    return places.stream()
        .map(at -> List.of(PathData.round(at.x, precision), PathData.round(at.y, precision)))
        .toList()
        .toString();
  }

  private static String data(
      MapContent content, Stream<List<Coordinate>> holes, @Nullable BaseMap base, Job job) {
    Points sites = content.points();
    Spanner spanner = content.spanner();
    Links links = spanner.links();
    var sheet = new Projection(content, base != null, false, job);
    double precision =
        Math.pow(
            10,
            Math.max(2, Math.ceil(Math.log10(300 / (sheet.scale() * content.ground().range())))));
    int[] separated = CriticalSites.separatedCounts(spanner.radio(), job);
    var data = new LinkedHashMap<String, Object>();
    data.put("width", sheet.width());
    data.put("height", sheet.height());
    data.put("scale", sheet.scale());
    data.put("range", content.ground().range());
    data.put("metres", sites.space() == Space.SPHERE);
    data.put("world", sheet.isWorld());
    data.put("x", array(job, sites.size(), site -> PathData.round(sheet.at(site).x, precision)));
    data.put("y", array(job, sites.size(), site -> PathData.round(sheet.at(site).y, precision)));
    Envelope bulk = Bulk.of(IntStream.range(0, sites.size()).mapToObj(sheet::at).toList());
    data.put("bulk", List.of(bulk.getMinX(), bulk.getMinY(), bulk.getMaxX(), bulk.getMaxY()));
    data.put("origin", sheet.onFirstTile());
    if (base != null) {
      data.put("tiles", Escape.json(base.pattern()));
      data.put("credit", Escape.json(base.attribution()));
    }
    Optional.ofNullable(content.terrain())
        .ifPresent(terrain -> addTerrain(data, content, terrain, sheet, job));
    Radio radio = spanner.radio();
    if (radio.listsPairs()) {
      double factor = content.ground().range() / radio.range();
      data.put(
          "ranges",
          array(
              job,
              sites.size(),
              site ->
                  Propagation.of(radio) == null
                      ? 0
                      : factor * Propagation.station(radio, site).range()));
    }
    Optional.ofNullable(content.marks().trees())
        .ifPresent(trees -> PlanData.addRoutes(data, radio, trees, job));
    PlanData.addLinkFigures(data, content, job);
    Propagation.budget(radio)
        .ifPresent(
            budget ->
                data.put("coverage", PredictedCoverage.of(content, budget, sheet, bulk, job)));
    data.put(
        "relayLinks",
        Escape.json(PathData.of(PlanData.relayLinks(content, sheet, job), precision, job)));
    data.put("devices", spanner.radio().devices().stream().boxed().toList());
    data.put("gateways", Arrays.toString(content.marks().gateways().toArray()));
    data.put("relayNames", content.relayNames().stream().map(Escape::json).toList());
    data.put("relays", places(sheet.at(content.relays()), precision));
    data.put(
        "crossings",
        places(content.marks().crossings().stream().map(sheet::crossing).toList(), precision));
    data.put("areas", Escape.json(PathData.obstacles(content, 2, sheet, precision, job)));
    data.put("walls", Escape.json(PathData.obstacles(content, 1, sheet, precision, job)));
    data.put(
        "names",
        array(job, content.names().size(), site -> Escape.json(content.names().get(site))));
    data.put("attached", array(job, sites.size(), site -> spanner.attached().get(site) ? 1 : 0));
    data.put("separated", array(job, sites.size(), site -> separated[site]));
    data.put("links", array(job, links.size(), link -> links.low(link) + "," + links.high(link)));
    data.put("histogram", content.stretch().histogram());
    data.put("worstPair", content.stretch().worstPair());

    data.put("graticule", Escape.json(PathData.of(sheet.graticule().stream(), precision, job)));
    data.put(
        "grid",
        Escape.json(
            PathData.of(
                cells(spanner.radio()).map(ring -> onSheet(ring, content, sheet)),
                precision,
                job)));
    data.put(
        "holes",
        Escape.json(PathData.of(holes.map(ring -> onSheet(ring, content, sheet)), precision, job)));
    return data.entrySet().stream()
        .map(entry -> "\"" + entry.getKey() + "\":" + entry.getValue())
        .collect(Collectors.joining(",\n", "{", "}"));
  }

  private static Stream<List<Coordinate>> cells(Radio radio) {
    if (!(radio instanceof Disk disk)) {
      return Stream.empty();
    }
    QuarteredGrid grid = QuarteredGrid.of(disk.space(), disk.range());
    return IntStream.range(0, disk.cells().count())
        .mapToObj(cell -> grid.bounds(disk.cells().name(cell)))
        .map(new GeometryFactory()::toGeometry)
        .map(outline -> List.of(outline.getCoordinates()));
  }

  private static List<Coordinate> onSheet(
      List<Coordinate> line, MapContent content, Projection sheet) {
    return sheet.at(line.stream().map(content.ground()::place).toList());
  }

  static String array(Job job, int size, IntFunction<Object> item) {
    return IntStream.range(0, size)
        .peek(job::tick)
        .mapToObj(item)
        .map(String::valueOf)
        .collect(Collectors.joining(",", "[", "]"));
  }
}
