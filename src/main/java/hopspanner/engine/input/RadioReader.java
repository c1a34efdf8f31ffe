package hopspanner.engine.input;

import static java.util.Objects.requireNonNullElse;

import hopspanner.engine.config.KeptKeys;
import hopspanner.engine.config.Key;
import hopspanner.geometry.Sites;
import hopspanner.geometry.Space;
import hopspanner.radio.QualityScale;
import hopspanner.radio.listed.ListedRadio;
import hopspanner.radio.listed.Measurements;
import hopspanner.radio.listed.PathRule;
import hopspanner.radio.listed.Propagation;
import hopspanner.radio.listed.Station;
import hopspanner.radio.listed.Terrain;
import hopspanner.runtime.Job;
import hopspanner.util.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Makes the radio that the keys describe from the selected nodes and the rest of their source. */
final class RadioReader {
  private interface RuleReader {
    PathRule read(RadioReader reader, Station[] stations, Job job);
  }

  /** The rules of a modelled radio, each with the key that switches it on. */
  private static final List<Map.Entry<Key<?>, RuleReader>> RULES =
      List.of(
          Map.entry(Key.OBSTACLE_LABEL, ObstacleReader::read),
          Map.entry(Key.TERRAIN_LABEL, TerrainReader::read));

  final KeptKeys keys;
  final List<String> warnings;
  private final SelectedNodes nodes;
  private final NetworkSource<?> source;
  private final boolean strict;
  private final Job job;
  private final Sites sites;

  /** The range of the nodes that have none of their own. */
  private final double range;

  /**
   * @param strict whether a label, type or property that matches nothing is an error. For a stored
   *     spanner it is a warning, since the last obstacle may really have been deleted.
   */
  RadioReader(SelectedNodes nodes, double range, boolean strict, List<String> warnings, Job job) {
    this.nodes = nodes;
    this.warnings = warnings;
    this.job = job;
    this.strict = strict;
    source = nodes.source();
    keys = nodes.keys();
    this.range = range;
    sites = nodes.sites(Ranges.forSorting(nodes, range));
    sites.breakTies(source::id, job);
  }

  Space space() {
    return nodes.space();
  }

  String describe(int site) {
    return source.node(sites.origin(site)).describe();
  }

  private void requireProperty(Key<String> key, Predicate<Member> hasIt) {
    requireUsed(key, nodes.members().stream().anyMatch(hasIt), "selected node has that property");
  }

  ListedRadio read() {
    List<Member> members = nodes.members();
    requireProperty(Key.RANGE_PROPERTY, member -> !Double.isNaN(member.range()));
    requireProperty(Key.ANTENNA_HEIGHT_PROPERTY, member -> !Double.isNaN(member.antenna()));
    requireProperty(Key.RELAY_PROPERTY, member -> member.role() != null);
    long odd =
        members.stream()
            .filter(member -> member.role() != null && !(member.role() instanceof Boolean))
            .count();
    if (odd > 0) {
      warnings.add(
          Text.format(
              "The relayProperty of %s is no boolean, so they count as relays. Only false makes an"
                  + " end device.",
              Text.count(odd, "node")));
    }
    var stations = new Station[sites.points().size()];
    Arrays.setAll(stations, site -> members.get(sites.origin(site)).station(keys, range));
    var devices = new BitSet();
    IntStream.range(0, sites.size())
        .filter(site -> members.get(sites.origin(site)).isDevice())
        .forEach(devices::set);
    if (keys.isMeasured()) {
      return ListedRadio.measured(sites, stations, devices, measurements(devices), job);
    }
    List<PathRule> rules =
        RULES.stream()
            .filter(row -> keys.has(row.getKey()))
            .map(row -> row.getValue().read(this, stations, job))
            .toList();
    ListedRadio radio =
        ListedRadio.modelled(sites, stations, devices, new Propagation(space(), rules), job);
    Propagation.rule(radio, Terrain.class)
        .ifPresent(terrain -> GroundWarnings.add(radio, terrain, warnings, job));
    return radio;
  }

  private void requireUsed(Key<String> key, boolean used, String what) {
    if (keys.has(key) && !used) {
      InvalidValues.matchesNothing(keys, key, what, strict, warnings);
    }
  }

  /**
   * Applies the reader to each node with the key's label. The reader may use the given properties.
   * A warning about skipped nodes calls such a node {@code noun}, and its invalid part {@code
   * what}.
   */
  <T> List<T> readAll(
      Key<String> key,
      List<String> properties,
      String noun,
      String what,
      Function<Item, T> reader) {
    var found = new ArrayList<T>();
    var skips = new Skips(nodes.keys().selection());
    job.phase("reading " + noun + "s", Long.MAX_VALUE);
    source.forEachNode(
        keys.get(key),
        properties,
        node ->
            Optional.ofNullable(skips.read(node, () -> reader.apply(node))).ifPresent(found::add));
    requireUsed(key, found.size() + skips.count() > 0, "node has that label");
    skips.warn(noun, what, warnings);
    return found;
  }

  private Measurements.Result measurements(BitSet devices) {
    int[] siteOf = sites.byOrigin();
    var measurements = new Measurements(job);
    var skips = new Skips(nodes.keys().selection());
    String property = keys.find(Key.QUALITY_PROPERTY);
    QualityScale scale = QualityScale.named(keys.get(Key.QUALITY_SCALE));
    var seen = new AtomicLong();
    job.phase("reading measurements", Long.MAX_VALUE);
    source.forEachLink(
        keys.get(Key.RADIO_TYPE),
        link -> {
          int start = link.start();
          int end = link.end();
          if (start >= 0 && end >= 0 && start != end) {
            seen.incrementAndGet();
            Double quality =
                skips.read(
                    link,
                    () ->
                        property == null
                            ? Double.NaN
                            : InvalidValues.quality(link, property, scale));
            if (quality != null) {
              measurements.report(siteOf[start], siteOf[end], quality);
            }
          }
        });
    requireUsed(
        Key.RADIO_TYPE, seen.get() > 0, "relationship of that type joins two selected nodes");
    skips.warn("measurement", "quality", warnings);
    var rules =
        new Measurements.Rules(
            scale,
            keys.has(Key.QUALITY_COMBINE),
            keys.has(Key.BOTH_WAYS),
            requireNonNullElse(keys.find(Key.MIN_QUALITY), Double.NaN));
    return measurements.result(sites.size(), rules, devices);
  }
}
