package hopspanner.render;

import hopspanner.analysis.planning.CollectionTree;
import hopspanner.graph.Components;
import hopspanner.graph.LinkList;
import hopspanner.graph.Links;
import hopspanner.radio.Qualities;
import hopspanner.radio.Radio;
import hopspanner.radio.listed.Propagation;
import hopspanner.radio.listed.SortedStations;
import hopspanner.radio.listed.Station;
import hopspanner.radio.listed.Terrain;
import hopspanner.runtime.Job;
import hopspanner.util.IntList;
import hopspanner.util.Text;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;

/**
 * What the page needs to answer a planner's questions: the routes, the links' figures and the
 * relays to add.
 */
final class PlanData {
  /**
   * A design's page holds up to this many radio pairs, at about 3 bytes each, to show what a
   * failure does.
   */
  private static final int MOST_PAIRS = 1_500_000;

  private PlanData() {}

  static void addRoutes(Map<String, Object> data, Radio radio, Trees trees, Job job) {
    CollectionTree routes = trees.routes();
    data.put("parents", HtmlMap.array(job, radio.size(), routes::parent));
    data.put("backups", HtmlMap.array(job, radio.size(), routes::backup));
    data.put("trees", HtmlMap.array(job, radio.size(), site -> trees.colours()[site]));
    data.put("palette", Trees.PALETTE.stream().map(Escape::json).toList());
    data.put("newSites", trees.newSites().stream().boxed().toList());
    if (trees.maxHops() >= 0) {
      addPairs(data, radio, trees.maxHops(), job);
    }
  }

  /**
   * For each site, the number of its pairs with later sites, and then each of those as a step from
   * the one before.
   */
  private static void addPairs(Map<String, Object> data, Radio radio, int maxHops, Job job) {
    var numbers = new IntList();
    Radio.Listener listener = radio.listener();
    for (int site = 0; site < radio.size() && numbers.size() <= MOST_PAIRS; site++) {
      int own = site;
      int[] later =
          IntStream.concat(
                  Arrays.stream(listener.heardBy(site, site + 1).toArray()),
                  Arrays.stream(radio.acrossRoles(site)).filter(other -> other > own))
              .sorted()
              .toArray();
      job.reserve(40L * later.length);
      numbers.add(later.length);
      IntStream.range(0, later.length)
          .forEach(i -> numbers.add(later[i] - (i == 0 ? own : later[i - 1])));
    }
    if (numbers.size() <= MOST_PAIRS) {
      data.put("pairs", HtmlMap.array(job, numbers.size(), numbers::get));
      data.put("maxHops", maxHops);
    }
  }

  /**
   * By link: its length, and whichever of its quality, its ETX and its clearance the radio knows.
   */
  static void addLinkFigures(Map<String, Object> data, MapContent content, Job job) {
    Radio radio = content.spanner().radio();
    Links links = content.spanner().links();
    Qualities qualities = radio.qualities();
    Terrain terrain = content.terrain();
    double factor = content.ground().range() / radio.range();
    Function<ToDoubleBiFunction<Integer, Integer>, String> figures =
        figure ->
            HtmlMap.array(
                job,
                links.size(),
                link -> {
                  double value = figure.applyAsDouble(links.low(link), links.high(link));
                  return Double.isFinite(value)
                      ? Text.number(new BigDecimal(value, new MathContext(4)).doubleValue())
                      : "null";
                });
    data.put("lengths", figures.apply((a, b) -> factor * radio.distance(a, b)));
    data.put(
        "dead",
        IntStream.range(0, links.size())
            .filter(link -> !radio.hears(links.low(link), links.high(link)))
            .boxed()
            .toList());
    if (qualities != null) {
      data.put(
          "qualities",
          figures.apply((a, b) -> radio.hears(a, b) ? qualities.of(a, b) : Double.NaN));
      data.put("qualityScale", Escape.json(qualities.scale().name().toLowerCase(Locale.ROOT)));
    }
    if (radio.hasDelivery()) {
      data.put("etx", figures.apply((a, b) -> radio.hears(a, b) ? radio.etx(a, b) : Double.NaN));
    }
    if (terrain != null) {
      data.put(
          "clearances",
          figures.apply(
              (a, b) ->
                  terrain.clearance(Propagation.station(radio, a), Propagation.station(radio, b))));
    }
  }

  /**
   * The lines that a plan's relays add: from each relay to the other relays that it hears, and to
   * the nearest node that it hears in each component.
   */
  static Stream<List<Coordinate>> relayLinks(MapContent content, Projection sheet, Job job) {
    Radio radio = content.spanner().radio();
    List<Station> relays = content.marks().relays();
    Propagation rules = Propagation.of(radio);
    if (relays.isEmpty() || rules == null) {
      return Stream.empty();
    }
    List<Station> all =
        Stream.concat(
                IntStream.range(0, radio.size()).mapToObj(site -> Propagation.station(radio, site)),
                relays.stream())
            .toList();
    SortedStations sorted = SortedStations.of(radio, all, job);
    LinkList pairs =
        sorted.pairsOf(site -> sorted.sites().origin(site) >= radio.size(), rules, job);
    Components parts = Components.of(content.spanner().links());
    var nearest = new LinkedHashMap<List<Integer>, LineSegment>();
    IntFunction<Coordinate> place =
        index ->
            sheet
                .at(
                    List.of(
                        content
                            .ground()
                            .place(new Coordinate(all.get(index).x(), all.get(index).y()))))
                .get(0);
    for (int i = 0; i < pairs.size(); i++) {
      int relay = sorted.sites().origin(pairs.first(i));
      int other = sorted.sites().origin(pairs.second(i));
      nearest.merge(
          List.of(relay, other < radio.size() ? parts.root(other) : other),
          new LineSegment(place.apply(relay), place.apply(other)),
          BinaryOperator.minBy(Comparator.comparingDouble(LineSegment::getLength)));
    }
    return nearest.values().stream().map(line -> List.of(line.p0, line.p1));
  }
}
