package hopspanner.engine.input;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import hopspanner.engine.config.KeptKeys;
import hopspanner.engine.config.Key;
import hopspanner.geometry.Sites;
import hopspanner.radio.QualityScale;
import hopspanner.radio.listed.ListedRadio;
import hopspanner.radio.listed.Measurements;
import hopspanner.radio.listed.Propagation;
import hopspanner.radio.listed.Station;
import hopspanner.radio.listed.Surroundings;
import hopspanner.radio.listed.UsualRange;
import hopspanner.runtime.Job;
import hopspanner.runtime.SpannerException;
import hopspanner.util.Text;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Makes the radio that the keys describe from the selected nodes and the rest of their source. */
final class RadioReader {
  /** A frequency outside these is more likely in GHz or Hz than that of a real network. */
  private static final double LOWEST_MHZ = 30;

  private static final double HIGHEST_MHZ = 100_000;

  /** The estimated memory, in bytes, of a station's transceiver and the survey's ends around it. */
  private static final long BYTES_PER_TRANSCEIVER = 380;

  private final Inputs inputs;
  private final KeptKeys keys;
  private final List<String> warnings;
  private final SelectedNodes nodes;
  private final NetworkSource<?> source;
  private final Job job;
  private final Sites sites;
  private final @Nullable SignalModel model;

  /** The range of the nodes that have none of their own. */
  private final double range;

  /** With the signal model, the usual range as a share of what the trend reaches. */
  private double usualShare = 1;

  /** See {@link Inputs} for {@code strict}. */
  RadioReader(SelectedNodes nodes, double range, boolean strict, List<String> warnings, Job job) {
    this.nodes = nodes;
    this.warnings = warnings;
    this.job = job;
    this.range = range;
    source = nodes.source();
    keys = nodes.keys();
    inputs = new Inputs(source, keys, strict, warnings, job);
    if (keys.has(Key.SURVEY_TYPE) && keys.selection().labels().isEmpty()) {
      throw new SpannerException(
          "surveyType needs nodeLabels, since the places of a survey need not be nodes of the"
              + " deployment. Name the deployment's labels.");
    }
    if (keys.has(Key.FREQUENCY)
        && (keys.get(Key.FREQUENCY) < LOWEST_MHZ || keys.get(Key.FREQUENCY) > HIGHEST_MHZ)) {
      warnings.add(
          "frequency "
              + Text.number(keys.get(Key.FREQUENCY))
              + " may be in the wrong unit. It is read as MHz, as in 868 or 2400.");
    }
    model =
        keys.isPredicted()
            ? new SignalModel(
                inputs,
                nodes.space(),
                nodes.members(),
                Double.isNaN(range) ? Double.POSITIVE_INFINITY : range)
            : null;
    sites = nodes.sites(Ranges.forSorting(nodes, model == null ? range : newSite().range()));
    sites.breakTies(source::id, job);
  }

  /** With the signal model, a new node that is not yet anywhere. */
  Station newSite() {
    return usual(requireNonNull(model).at(new Position(nodes.space(), 0, 0, Double.NaN)));
  }

  /** With the signal model, the station that a spare site would be. */
  Station spareSite(Member member, @Nullable String id) {
    return usual(requireNonNull(model).spare(member, id));
  }

  private Station usual(Station station) {
    return station.withRange(usualShare * station.range());
  }

  private String describe(int site) {
    return source.node(sites.origin(site)).describe();
  }

  private void requireProperty(Key<String> key, Predicate<Member> hasIt) {
    inputs.requireUsed(
        key, nodes.members().stream().anyMatch(hasIt), "selected node has that property");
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
    job.reserve(model == null ? 0 : BYTES_PER_TRANSCEIVER * stations.length);
    Arrays.setAll(
        stations,
        site -> {
          int node = sites.origin(site);
          return model == null
              ? members.get(node).station(keys, range)
              : model.station(
                  members.get(node), keys.has(Key.SURVEY_TYPE) ? source.name(node) : null);
        });
    var devices = new BitSet();
    IntStream.range(0, sites.size())
        .filter(site -> members.get(sites.origin(site)).isDevice())
        .forEach(devices::set);
    if (keys.isMeasured()) {
      return ListedRadio.measured(sites, stations, devices, measurements(devices), job);
    }
    Surroundings around = model == null ? inputs.surroundings(nodes.space()) : model.surroundings;
    Optional.ofNullable(around.obstacles())
        .ifPresent(obstacles -> ObstacleReader.warn(inputs, obstacles, stations, this::describe));
    Optional.ofNullable(around.terrain())
        .ifPresent(terrain -> TerrainReader.warn(inputs, terrain, stations, this::describe));
    var rules =
        new Propagation(nodes.space(), around.rules(), model == null ? null : model.budget());
    if (model != null && !rules.isOpen()) {
      usualShare = UsualRange.share(rules, stations, newSite(), job);
      Arrays.setAll(stations, site -> usual(stations[site]));
    }
    ListedRadio radio = ListedRadio.modelled(sites, stations, devices, rules, job);
    Optional.ofNullable(around.terrain())
        .ifPresent(terrain -> GroundWarnings.add(radio, terrain, warnings, job));
    return radio;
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
    inputs.requireUsed(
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
