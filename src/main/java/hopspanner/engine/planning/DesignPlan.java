package hopspanner.engine.planning;

import static java.util.Objects.requireNonNull;

import hopspanner.analysis.design.Design;
import hopspanner.analysis.design.Designer;
import hopspanner.analysis.design.Goal;
import hopspanner.analysis.design.Pool;
import hopspanner.analysis.planning.CollectionTree;
import hopspanner.construction.Algorithm;
import hopspanner.construction.common.Spanner;
import hopspanner.construction.common.Tuning;
import hopspanner.engine.config.Configuration;
import hopspanner.engine.config.KeptKeys;
import hopspanner.engine.config.Key;
import hopspanner.engine.config.SpannerRecord;
import hopspanner.engine.input.Deployment;
import hopspanner.engine.input.Item;
import hopspanner.engine.input.KeepOut;
import hopspanner.engine.input.NetworkSource;
import hopspanner.radio.Radio;
import hopspanner.radio.listed.Propagation;
import hopspanner.radio.listed.Station;
import hopspanner.runtime.Job;
import hopspanner.runtime.SpannerException;
import hopspanner.util.IntList;
import hopspanner.util.NewIds;
import hopspanner.util.Quoting;
import hopspanner.util.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A {@link Design} for the nodes of a source, with the ids and columns in which a user gets it. */
public final class DesignPlan {
  /** The estimated memory, in bytes, of a route's map with its ids. */
  private static final long BYTES_PER_ROUTE = 800;

  private final Deployment deployment;
  private final KeptKeys keys;
  private final Configuration config;
  private final Job job;
  private final List<String> warnings;
  private final Candidates candidates;
  private final Design design;

  /** The ids of the new sites. */
  private final Map<Integer, String> newIds = new HashMap<>();

  private @Nullable Spanner spanner;

  /**
   * Reads the deployment and designs it.
   *
   * @param existing finds the sites of the key {@code existing}
   */
  public DesignPlan(
      NetworkSource<?> source,
      Configuration config,
      @Nullable SpannerRecord earlier,
      Function<Deployment, IntList> existing,
      Job job) {
    this.config = config;
    this.job = job;
    Goal goal = goal(config);
    // A design has its own survive, and obstacleProperty may be there for the keep-out areas alone.
    Configuration own = config.without(Key.SURVIVE);
    KeptKeys plain = own.without(Key.OBSTACLE_PROPERTY).keptKeys(earlier);
    keys =
        plain.has(Key.OBSTACLE_LABEL) || !config.gives(Key.KEEP_OUT_LABEL)
            ? own.keptKeys(earlier)
            : plain;
    String label = config.get(Key.CANDIDATE_LABEL).orElse("");
    String keepOut = config.value(Key.KEEP_OUT_LABEL);
    if (keys.isMeasured() && !label.isEmpty()) {
      throw new SpannerException(
          "candidateLabel cannot be used with radioType, since a link that is not built yet has no"
              + " measurement. Leave it out.");
    }
    List<String> outside = Stream.of(label, keepOut).filter(name -> !name.isEmpty()).toList();
    deployment =
        Deployment.of(
            source.select(keys, node -> outside.stream().anyMatch(node::hasLabel), job),
            config.without(Key.SURVIVE, Key.OBSTACLE_PROPERTY),
            earlier,
            job);
    warnings = new ArrayList<>(deployment.warnings());
    Radio radio = deployment.radio();
    radio.gateways().or(existing.apply(deployment).toSet());
    Propagation rules =
        keys.isMeasured()
            ? null
            : KeepOut.addedTo(
                deployment,
                config,
                config
                    .get(Key.OBSTACLE_PROPERTY)
                    .filter(name -> !name.isEmpty())
                    .orElse(keys.get(Key.OBSTACLE_PROPERTY)),
                job);

    candidates = rules == null || label.isEmpty() ? Candidates.NONE : readCandidates(label, rules);
    IntPredicate backhaul = backhaul();

    // With backhaulProperty, a place of the design's own choosing has no backhaul.
    design =
        Designer.design(
            radio,
            goal,
            () ->
                rules == null || !label.isEmpty()
                    ? Pool.of(radio, candidates.stations(), goal, job)
                    : Pool.anywhere(
                        radio,
                        deployment.newSite(),
                        rules,
                        config.value(Key.BACKHAUL_PROPERTY).isEmpty(),
                        goal,
                        job),
            backhaul,
            job);
    nameNewSites();
    warnings.addAll(DesignWarnings.of(this, job));
  }

  private static Goal goal(Configuration config) {
    if (config.value(Key.SURVIVE) > 1) {
      throw Key.mistyped(Key.SURVIVE.name(), config.value(Key.SURVIVE), "0 or 1 for a design");
    }
    return new Goal(
        config.value(Key.MAX_HOPS),
        config.value(Key.GATEWAY_COST),
        config.value(Key.RELAY_COST),
        config.value(Key.BUDGET),
        config.value(Key.SURVIVE) == 1,
        config.value(Key.CAPACITY),
        config.value(Key.MAX_RELAYS),
        config.value(Key.EFFORT));
  }

  private Candidates readCandidates(String label, Propagation rules) {
    List<String> properties =
        Stream.of(
                List.of(
                    config.value(Key.BACKHAUL_PROPERTY), config.get(Key.NAME_PROPERTY).orElse("")),
                Item.NAME_PROPERTIES)
            .flatMap(List::stream)
            .filter(name -> !name.isEmpty())
            .toList();
    Candidates offered = Candidates.read(deployment, label, properties, keys, job);
    Candidates permitted = offered.permittedBy(rules);
    if (permitted.items().size() < offered.items().size()) {
      warnings.add(
          Text.format(
              "Left out %s in an obstacle, in a keep-out area or on ground steeper than maxSlope.",
              Text.count(offered.items().size() - permitted.items().size(), "candidate")));
    }
    return permitted;
  }

  /** Whether a node, or after the nodes a candidate, may become a gateway. */
  private IntPredicate backhaul() {
    String property = config.value(Key.BACKHAUL_PROPERTY);
    if (property.isEmpty()) {
      return site -> true;
    }
    var allowed = new BitSet();
    boolean seen = false;
    int odd = 0;
    for (int site = 0; site < deployment.size() + candidates.items().size(); site++) {
      job.tick(site);
      Object value = requireNonNull(itemOf(site)).property(property);
      allowed.set(site, Boolean.TRUE.equals(value));
      seen |= value != null;
      odd += value == null || value instanceof Boolean ? 0 : 1;
    }
    if (!seen) {
      throw new SpannerException(
          Text.format(
              "backhaulProperty is %s, but no node or candidate has that property. Names are"
                  + " case-sensitive. Correct it, or leave the key out.",
              Quoting.value(property)));
    }
    if (odd > 0) {
      warnings.add(
          Text.format(
              "The backhaulProperty of %s is no boolean. Only true lets a node become a gateway.",
              Text.count(odd, "node")));
    }
    return allowed::get;
  }

  private @Nullable Item itemOf(int origin) {
    int index = origin - deployment.size();
    return index < 0
        ? deployment.source().node(deployment.node(origin))
        : index < candidates.items().size() ? candidates.items().get(index) : null;
  }

  /** A candidate keeps its own id, unless a node has the same, as can happen with two files. */
  private void nameNewSites() {
    int[] sites = IntStream.range(0, size()).filter(design::isNew).toArray();
    var used = new HashSet<String>();
    IntStream.range(0, sites.length == 0 ? 0 : deployment.size())
        .forEach(node -> used.add(deployment.source().name(node)));
    for (int site : sites) {
      Optional.ofNullable(item(site))
          .map(Item::elementId)
          .filter(used::add)
          .ifPresent(id -> newIds.put(site, id));
    }
    Iterator<String> unused = NewIds.avoiding(used).iterator();
    for (int site : sites) {
      if (!newIds.containsKey(site)) {
        newIds.put(site, unused.next());
        Item candidate = item(site);
        if (candidate != null && candidate.elementId() != null) {
          warnings.add(
              Text.format(
                  "The candidate %s is called %s here, since a node has the same id.",
                  Quoting.value(candidate.elementId()), newIds.get(site)));
        }
      }
    }
  }

  public Design design() {
    return design;
  }

  public Deployment deployment() {
    return deployment;
  }

  public KeptKeys keys() {
    return keys;
  }

  public List<String> warnings() {
    return warnings;
  }

  /** The nodes and the new sites. */
  public int size() {
    return design.radio().size();
  }

  /** The source's number of a site's node, or -1 for a new site. */
  public int node(int site) {
    return design.isNew(site) ? -1 : deployment.node(design.origins()[site]);
  }

  /** The node or the candidate at a site, or null for a place that the design chose. */
  public @Nullable Item item(int site) {
    return itemOf(design.origins()[site]);
  }

  public String id(int site) {
    return design.isNew(site)
        ? requireNonNull(newIds.get(site))
        : deployment.source().name(node(site));
  }

  /** Whether the site is a candidate that lost its id to a node. */
  public boolean isRenamed(int site) {
    Item item = design.isNew(site) ? item(site) : null;
    return item != null && !id(site).equals(item.elementId());
  }

  /** Null for a site of -1. */
  public @Nullable String idOrNull(int site) {
    return site < 0 ? null : id(site);
  }

  /** Null for a node with no position. */
  public @Nullable Station station(int site) {
    return design.radio().isLocated(site) ? Propagation.station(design.radio(), site) : null;
  }

  /** The gateways and then the other new sites, each the busiest first. */
  public int[] listedSites() {
    int[] busiest = design.byLoad(job);
    BitSet gateways = design.radio().gateways();
    return IntStream.concat(
            Arrays.stream(busiest).filter(gateways::get),
            Arrays.stream(busiest).filter(site -> !gateways.get(site) && design.isNew(site)))
        .toArray();
  }

  public String role(int site) {
    return design.radio().gateways().get(site)
        ? "gateway"
        : design.radio().devices().get(site) ? "device" : "relay";
  }

  /** The row of {@code spanner.design}. */
  public record Row(
      double cost,
      long gatewayCount,
      long relayCount,
      long gatewayBound,
      long unservedCount,
      List<String> warnings,
      List<Map<String, @Nullable Object>> sites,
      List<Map<String, @Nullable Object>> routes) {}

  /** The functions give the forms in which a front end returns a site's node and a position. */
  public Row row(IntFunction<@Nullable Object> node, Function<Station, Object> location) {
    job.reserve(BYTES_PER_ROUTE * size());
    CollectionTree tree = design.tree();
    var routes = new ArrayList<Map<String, @Nullable Object>>();
    for (int site = 0; site < size(); site++) {
      job.tick(site);
      boolean served = tree.gateway(site) >= 0;
      var route = new LinkedHashMap<String, @Nullable Object>();
      route.put("id", id(site));
      route.put("node", node.apply(site));
      route.put("gateway", idOrNull(tree.gateway(site)));
      route.put("parent", idOrNull(tree.parent(site)));
      route.put("backup", idOrNull(tree.backup(site)));
      route.put("hops", served ? (Object) (long) tree.hops(site) : null);
      route.put("etx", served ? (Object) tree.etx(site) : null);
      route.put("load", (long) tree.load(site));
      routes.add(route);
    }
    var sites = new ArrayList<Map<String, @Nullable Object>>();
    for (int site : listedSites()) {
      var entry = new LinkedHashMap<String, @Nullable Object>();
      entry.put("id", id(site));
      entry.put("node", node.apply(site));
      entry.put("location", Optional.ofNullable(station(site)).map(location).orElse(null));
      entry.put("role", role(site));
      entry.put("existing", design.installed().get(site));
      entry.put("servedCount", tree.load(site) + 1L);
      sites.add(entry);
    }
    return new Row(
        design.cost(),
        design.gatewayCount(),
        design.relayCount(),
        design.gatewayBound(),
        design.unservedCount(),
        warnings,
        sites,
        routes);
  }

  /** What to buy, as in "18 gateways and 3 relays". */
  public String purchases() {
    return purchases(design.gatewayCount(), design.relayCount());
  }

  public static String purchases(long gateways, long relays) {
    return Text.count(gateways, "gateway")
        + " and "
        + (relays == 0 ? "no relays" : Text.count(relays, "relay"));
  }

  /** Says why more relays are bought than are listed, if they are. */
  public Optional<String> sharedSites() {
    long both = design.radio().gateways().stream().filter(design::isNew).count();
    return both == 0
        ? Optional.empty()
        : Optional.of(
            Text.format(
                "%,d of the relays %s: a gateway at a new site costs both prices.",
                both, both == 1 ? "is the site of a gateway" : "are the sites of gateways"));
  }

  /** A sparse spanner of the nodes and the new sites that has every link to a parent. */
  public Spanner spanner() {
    if (spanner == null) {
      int hops = config.get(Key.TARGET_STRETCH).orElse(Algorithm.SPARSE.defaultTarget());
      spanner =
          design.spanner(
              new Tuning(hops, design.goal().effort(), config.value(Key.SURVIVE), 0, 0), job);
    }
    return spanner;
  }
}
