package hopspanner.testing;

import hopspanner.analysis.Verdict;
import hopspanner.analysis.planning.WorkingLinks;
import hopspanner.construction.common.Spanner;
import hopspanner.engine.PlannedSpanner;
import hopspanner.engine.Summary;
import hopspanner.engine.config.Configuration;
import hopspanner.engine.config.SpannerRecord;
import hopspanner.engine.input.Deployment;
import hopspanner.engine.input.Item;
import hopspanner.engine.input.LinkItem;
import hopspanner.engine.input.NetworkSource;
import hopspanner.engine.input.Position;
import hopspanner.engine.links.Difference;
import hopspanner.engine.links.StoredSpanner;
import hopspanner.geometry.Space;
import hopspanner.runtime.Job;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Nodes and relationships in memory, on which the engine builds and repairs as it would in a
 * database.
 */
public final class Plot {
  /** A relationship, by the ids of its ends. */
  public record Edge(int from, int to, String type, Map<String, Object> properties) {}

  public final Map<Integer, Site> nodes = new LinkedHashMap<>();
  public final List<Edge> edges = new ArrayList<>();
  public final Job job = Jobs.unwatched(2);
  public PlannedSpanner plan;
  private int nextId;

  public static Plot of(Field field) {
    var plot = new Plot();
    IntStream.range(0, field.size())
        .forEach(
            i ->
                plot.add(
                    "Sensor",
                    Map.of(
                        "location",
                        new Position(
                            field.geographic() ? Space.SPHERE : Space.PLANE,
                            field.x()[i],
                            field.y()[i],
                            Double.NaN))));
    return plot;
  }

  public Site add(String label, Map<String, Object> properties) {
    var site = new Site(nextId++, label, new HashMap<>(properties));
    nodes.put(site.id(), site);
    return site;
  }

  /** Gives a node another label. */
  public void relabel(int id, String label) {
    nodes.put(id, new Site(id, label, nodes.get(id).properties()));
  }

  /** Adds a report of type HEARS, with its quality in the property q. */
  public void report(int from, int to, double quality) {
    edges.add(new Edge(from, to, "HEARS", Map.of("q", quality)));
  }

  public void remove(int id) {
    nodes.remove(id);
    edges.removeIf(edge -> edge.from() == id || edge.to() == id);
  }

  public static Configuration config(Map<String, ?> keys) {
    return new Configuration(new HashMap<String, Object>(keys));
  }

  public Summary build(Map<String, ?> keys) {
    store(PlannedSpanner.of(new Source(), config(keys), null, job));
    return Summary.of(plan, config(keys), job);
  }

  /** Returns how many links were created and deleted. */
  public int repair() {
    SpannerRecord record = plan.record();
    return store(
        PlannedSpanner.repaired(() -> Deployment.read(new Source(), record, job), record, job));
  }

  public Verdict verify() {
    return StoredSpanner.read(new Source(), plan.record(), StoredSpanner.Detail.DISTANCES, job)
        .verify(config(Map.of()), job);
  }

  /** The stored links, by the ids of their ends. */
  public List<int[]> links() {
    return edges.stream()
        .filter(edge -> edge.type().equals("HOP_SPANNER"))
        .map(edge -> new int[] {edge.from(), edge.to()})
        .toList();
  }

  /** The links of the latest plan. */
  public WorkingLinks working() {
    return new WorkingLinks(plan.spanner(), job);
  }

  /**
   * Adds a Cartesian sensor. With false, it is an end device under {@code relayProperty: 'mains'}.
   */
  public Site sensor(double x, double y, boolean relay) {
    return add(
        "Sensor", Map.of("location", new Position(Space.PLANE, x, y, Double.NaN), "mains", relay));
  }

  public Oracle stored() {
    return Oracle.of(
        nodes.values().stream().filter(node -> node.hasLabel("Sensor")).map(Site::id).toList(),
        links());
  }

  /** The pairs of sensors that pass a test, the lower id first. */
  public List<int[]> pairs(BiPredicate<Site, Site> test) {
    List<Site> sensors = nodes.values().stream().filter(node -> node.hasLabel("Sensor")).toList();
    return sensors.stream()
        .flatMap(
            a ->
                sensors.stream()
                    .filter(b -> a.id() < b.id() && test.test(a, b))
                    .map(b -> new int[] {a.id(), b.id()}))
        .toList();
  }

  /** The pairs of Cartesian sensors within a range. */
  public List<int[]> within(double range) {
    return pairs(
        (a, b) ->
            Math.hypot(a.position().x() - b.position().x(), a.position().y() - b.position().y())
                <= range);
  }

  /** The id of a site of the latest plan. */
  public int id(int site) {
    return Integer.parseInt(plan.deployment().source().id(plan.deployment().node(site)));
  }

  private int store(PlannedSpanner planned) {
    plan = planned;
    Spanner spanner = plan.spanner();
    Difference<LinkItem> difference =
        plan.difference((Source) plan.deployment().source(), config(Map.of("replace", true)), job);
    edges.removeIf(edge -> edge.type().equals("HOP_SPANNER"));
    for (int link = 0; link < spanner.links().size(); link++) {
      var properties = new HashMap<String, Object>(Map.of("kind", spanner.kind(link)));
      properties.put("distance", spanner.length(link));
      var edge =
          new Edge(id(difference.start(link)), id(difference.end(link)), "HOP_SPANNER", properties);
      edges.add(edge);
    }
    return difference.stale().size()
        + (int)
            Arrays.stream(difference.toWrite()).filter(link -> !difference.isPresent(link)).count();
  }

  public NetworkSource<LinkItem> source() {
    return new Source();
  }

  private record Link(int start, int end, List<Item> ends, Map<String, Object> properties)
      implements LinkItem {
    @Override
    public Object property(String key) {
      return properties.get(key);
    }

    @Override
    public String describe() {
      return "link";
    }
  }

  private final class Source implements NetworkSource<LinkItem> {
    private final List<Site> kept = new ArrayList<>();
    private final Map<Integer, Integer> places = new HashMap<>();

    @Override
    public List<String> offerNodes(List<String> labels, Predicate<Item> taker) {
      for (Site site : nodes.values()) {
        if ((labels.isEmpty() || labels.contains(site.label())) && taker.test(site)) {
          places.put(site.id(), kept.size());
          kept.add(site);
        }
      }
      return List.of();
    }

    @Override
    public void forEachNode(String label, List<String> properties, Consumer<Item> visitor) {
      nodes.values().stream().filter(site -> site.hasLabel(label)).forEach(visitor);
    }

    @Override
    public Item node(int node) {
      return kept.get(node);
    }

    @Override
    public String id(int node) {
      return String.valueOf(kept.get(node).id());
    }

    @Override
    public void forEachLink(String type, Consumer<? super LinkItem> visitor) {
      edges.stream()
          .filter(edge -> edge.type().equals(type))
          .forEach(
              edge ->
                  visitor.accept(
                      new Link(
                          places.getOrDefault(edge.from(), -1),
                          places.getOrDefault(edge.to(), -1),
                          Arrays.asList(nodes.get(edge.from()), nodes.get(edge.to())),
                          edge.properties())));
    }
  }
}
