package hopspanner.radio;

import static org.assertj.core.api.Assertions.assertThat;

import hopspanner.analysis.planning.LinkReport;
import hopspanner.engine.input.Position;
import hopspanner.geometry.Space;
import hopspanner.graph.Links;
import hopspanner.testing.Field;
import hopspanner.testing.Fields;
import hopspanner.testing.Plot;
import hopspanner.testing.Site;
import hopspanner.util.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.io.WKBWriter;
import org.neo4j.values.storable.CoordinateReferenceSystem;
import org.neo4j.values.storable.PointValue;
import org.neo4j.values.storable.Values;

/** Each rule of a radio against brute force. */
class RulesTest {
  private static final GeometryFactory SHAPES = new GeometryFactory();

  private static Set<List<Integer>> set(List<int[]> pairs) {
    return pairs.stream()
        .map(pair -> List.of(Math.min(pair[0], pair[1]), Math.max(pair[0], pair[1])))
        .collect(Collectors.toSet());
  }

  private static Set<List<Integer>> heard(Plot plot, Map<String, Object> keys) {
    var all = new HashMap<>(keys);
    all.put("algorithm", "unitDisk");
    plot.build(all);
    return set(plot.links());
  }

  private static double distance(Position a, Position b, boolean heights) {
    var crs =
        CoordinateReferenceSystem.get(
            a.space() == Space.SPHERE ? (heights ? 4979 : 4326) : (heights ? 9157 : 7203));
    Function<Position, PointValue> point =
        at ->
            Values.pointValue(
                crs, Arrays.copyOf(new double[] {at.x(), at.y(), at.height()}, heights ? 3 : 2));
    return crs.getCalculator().distance(point.apply(a), point.apply(b));
  }

  @ParameterizedTest
  @MethodSource("hopspanner.testing.Fields#all")
  void ownRangesAndHeightsAgreeWithCypher(Field field) {
    Plot plot = Plot.of(field);
    var random = new Random(1);
    for (Site node : plot.nodes.values()) {
      Position at = node.position();
      node.properties()
          .put(
              "location",
              new Position(
                  at.space(),
                  at.x(),
                  at.y(),
                  Math.min(field.range(), 5000) * (random.nextDouble() - 0.6)));
      if (node.id() % 4 != 1) {
        node.properties()
            .put(
                "reach",
                field.range() * (node.id() % 40 == 0 ? 1e6 : 0.2 + 2 * random.nextDouble()));
      }
    }
    ToDoubleFunction<Site> range =
        node -> (double) node.properties().getOrDefault("reach", field.range());
    for (boolean heights : List.of(false, true)) {
      assertThat(
              heard(
                  plot,
                  Map.of("range", field.range(), "rangeProperty", "reach", "useHeights", heights)))
          .isEqualTo(
              set(
                  plot.pairs(
                      (a, b) ->
                          distance(a.position(), b.position(), heights)
                              <= Math.min(range.applyAsDouble(a), range.applyAsDouble(b)))));
      assertThat(plot.edges)
          .allSatisfy(
              edge ->
                  assertThat(edge.properties().get("distance"))
                      .isEqualTo(
                          distance(
                              plot.nodes.get(edge.from()).position(),
                              plot.nodes.get(edge.to()).position(),
                              heights)));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void obstaclesAgreeWithJtsInEverySpelling(int seed) {
    var random = new Random(seed);
    // Whole coordinates make links touch corners and run along walls.
    Plot plot =
        Plot.of(
            new Field(
                "",
                false,
                random.ints(120, 0, 30).asDoubleStream().toArray(),
                random.ints(120, 0, 30).asDoubleStream().toArray(),
                9));
    var shapes = new ArrayList<Geometry>();
    for (int i = 0; i < 12; i++) {
      int x = random.nextInt(30);
      int y = random.nextInt(30);
      Geometry box = SHAPES.toGeometry(new Envelope(x, x + 4, y, y + 4));
      Geometry wall =
          SHAPES.createLineString(
              new Coordinate[] {new Coordinate(x, y), new Coordinate(x + 5, y - 3)});
      Geometry shape =
          List.of(box, wall, box.difference(box.buffer(-1)), box.getCentroid().buffer(2, 30))
              .get(i % 4);
      shapes.add(shape);
      byte[] bytes = new WKBWriter().write(shape);
      Object spelling =
          i % 4 == 1
              ? Text.format(
                  "{\"type\": \"LineString\", \"coordinates\": [[%d, %d], [%d, %d]]}",
                  x, y, x + 5, y - 3)
              : i % 4 == 0 ? shape.toText() : i % 3 == 0 ? bytes : HexFormat.of().formatHex(bytes);
      plot.add(
          "Wall", Map.of("wkt", spelling, "location", new Position(Space.PLANE, x, y, Double.NaN)));
    }
    Function<Site, Coordinate> at =
        node -> new Coordinate(node.position().x(), node.position().y());
    assertThat(heard(plot, Map.of("range", 9, "obstacleLabel", "Wall")))
        .isEqualTo(
            set(
                plot.pairs(
                    (a, b) ->
                        at.apply(a).distance(at.apply(b)) <= 9
                            && shapes.stream()
                                .noneMatch(
                                    shape ->
                                        !at.apply(a).equals(at.apply(b))
                                            && shape.intersects(
                                                SHAPES.createLineString(
                                                    new Coordinate[] {at.apply(a), at.apply(b)}))
                                            && !shape.intersects(SHAPES.createPoint(at.apply(a)))
                                            && !shape.intersects(
                                                SHAPES.createPoint(at.apply(b)))))));
  }

  @Test
  void aLongLinkFollowsTheGreatCircleAcrossTheAntimeridian() {
    Plot plot = Plot.of(Field.of(true, 0, 175, 60, -175, 60));
    Site wall = plot.add("Wall", Map.of("wkt", "LINESTRING (179 59.9, 179 60.05)"));
    assertThat(heard(plot, Map.of("range", 600_000, "obstacleLabel", "Wall"))).hasSize(1);
    wall.properties().put("wkt", "LINESTRING (-179.5 60.05, -179.5 60.15)");
    assertThat(heard(plot, Map.of("range", 600_000, "obstacleLabel", "Wall"))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"false, 0", "false, 868", "true, 0", "true, 2400"})
  void terrainAgreesWithDenseSampling(boolean geographic, double frequency) {
    var random = new Random(5);
    double step = geographic ? 0.01 : 100;
    double[] ground = random.doubles(21 * 11, 0, 30).toArray();
    ground[100] = Double.NaN;
    Plot plot =
        Plot.of(
            new Field(
                "",
                geographic,
                random.doubles(70, 0, 10 * step).toArray(),
                random.doubles(70, 0, 20 * step).toArray(),
                0));
    plot.nodes.values().forEach(node -> node.properties().put("mast", 4.0 + node.id() % 20));
    for (int half = 0; half < 2; half++) {
      plot.add(
          "Tile",
          Map.of(
              "west",
              0,
              "south",
              10 * step * half,
              "stepX",
              step,
              "stepY",
              step,
              "columns",
              11,
              "heights",
              Arrays.copyOfRange(ground, 110 * half, 110 * half + 121)));
    }
    DoubleBinaryOperator height =
        (x, y) -> {
          int corner = 11 * (int) (y / step) + (int) (x / step);
          double u = x / step % 1;
          double v = y / step % 1;
          return (1 - v) * ((1 - u) * ground[corner] + u * ground[corner + 1])
              + v * ((1 - u) * ground[corner + 11] + u * ground[corner + 12]);
        };
    double range = geographic ? 8000 : 700;
    ToDoubleBiFunction<Site, Site> clearance =
        (a, b) -> {
          Position p = a.position();
          Position q = b.position();
          double length = distance(p, q, false);
          double from = height.applyAsDouble(p.x(), p.y()) + (double) a.property("mast");
          double to = height.applyAsDouble(q.x(), q.y()) + (double) b.property("mast");
          return length > range
              ? -1
              : IntStream.range(1, 4000)
                  .mapToDouble(
                      i -> {
                        double t = i / 4000.0;
                        double bulge =
                            geographic
                                ? t * (1 - t) * length * length / (2 * 6_371_000 * 4 / 3.0)
                                : 0;
                        double zone =
                            frequency == 0
                                ? 0
                                : 0.6 * Math.sqrt(299.792458 / frequency * t * (1 - t) * length);
                        return from
                            + t * (to - from)
                            - bulge
                            - zone
                            - height.applyAsDouble(
                                p.x() + t * (q.x() - p.x()), p.y() + t * (q.y() - p.y()));
                      })
                  .filter(Double::isFinite)
                  .min()
                  .orElse(1);
        };
    Set<List<Integer>> found =
        heard(
            plot,
            Map.of(
                "range",
                range,
                "terrainLabel",
                "Tile",
                "antennaHeightProperty",
                "mast",
                "frequency",
                frequency));
    assertThat(found)
        .hasSizeGreaterThan(50)
        .containsAll(set(plot.pairs((a, b) -> clearance.applyAsDouble(a, b) > 0.1)));
    assertThat(set(plot.pairs((a, b) -> clearance.applyAsDouble(a, b) > -0.01))).containsAll(found);
    var report = new LinkReport(plot.working(), plot.job);
    Links links = plot.working().links();
    for (int link = 0; link < links.size(); link++) {
      Double least = report.of(links.low(link), links.high(link)).clearance();
      if (least != null) {
        assertThat(least)
            .isCloseTo(
                clearance.applyAsDouble(
                    plot.nodes.get(plot.id(links.low(link))),
                    plot.nodes.get(plot.id(links.high(link)))),
                Offset.offset(0.15));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void measurementsTakeTheWorstReport(boolean bothWays) {
    var random = new Random(2);
    Plot plot = Plot.of(Fields.uniform(15, 5, 1));
    IntStream.range(0, 5).forEach(i -> plot.add("Sensor", Map.of()));
    List<Plot.Edge> reports =
        Stream.generate(
                () ->
                    new Plot.Edge(
                        random.nextInt(20),
                        random.nextInt(20),
                        "HEARS",
                        Map.of("q", random.nextDouble())))
            .limit(300)
            .toList();
    plot.edges.addAll(reports);
    assertThat(
            heard(
                plot,
                Map.of(
                    "nodeLabels",
                    "Sensor",
                    "radioType",
                    "HEARS",
                    "qualityProperty",
                    "q",
                    "minQuality",
                    0.2,
                    "bothWays",
                    bothWays)))
        .isNotEmpty()
        .isEqualTo(
            set(
                plot.pairs(
                    (a, b) -> {
                      List<Plot.Edge> own =
                          reports.stream()
                              .filter(
                                  edge ->
                                      Math.min(edge.from(), edge.to()) == a.id()
                                          && Math.max(edge.from(), edge.to()) == b.id())
                              .toList();
                      return own.stream().map(Plot.Edge::from).distinct().count()
                              > (bothWays ? 1 : 0)
                          && own.stream()
                              .allMatch(edge -> (double) edge.properties().get("q") >= 0.2);
                    })));
  }
}
