package hopspanner.engine.input;

import static java.util.Objects.requireNonNullElse;

import hopspanner.engine.config.Configuration;
import hopspanner.engine.config.KeptKeys;
import hopspanner.engine.config.Key;
import hopspanner.engine.config.SpannerRecord;
import hopspanner.radio.Radio;
import hopspanner.radio.listed.Station;
import hopspanner.runtime.Job;
import hopspanner.util.Quoting;
import hopspanner.util.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The selected nodes as sites, with their radio. It maps a source's nodes to sites and back. */
public final class Deployment {
  private final NetworkSource<?> source;
  private final Radio radio;
  private final KeptKeys keys;

  /** Null unless the signal model is on, whose new sites it makes. */
  private @Nullable RadioReader predicting;

  private final @Nullable Double range;
  private final long skippedCount;
  private final List<String> warnings;
  private int @Nullable [] sites;

  /** A null range takes the default. */
  public Deployment(SelectedNodes nodes, @Nullable Double range, Job job) {
    this(nodes, range, true, job);
  }

  private Deployment(SelectedNodes nodes, @Nullable Double given, boolean strict, Job job) {
    keys = nodes.keys();
    source = nodes.source();
    skippedCount = nodes.skippedCount();
    warnings = new ArrayList<>(nodes.warnings());
    boolean rangeless =
        keys.isMeasured()
            || (given == null && keys.isPredicted())
            || (given == null
                && keys.has(Key.RANGE_PROPERTY)
                && nodes.members().stream().noneMatch(member -> Double.isNaN(member.range())));
    range = rangeless ? null : Ranges.checked(nodes, given, job);
    double common = requireNonNullElse(range, Double.NaN);
    if (keys.isDisk()) {
      radio = nodes.disk(common);
      // Scans promise no order, so without this an unchanged deployment could rebuild differently.
      radio.sites().breakTies(source::id, job);
    } else {
      var reader = new RadioReader(nodes, common, strict, warnings, job);
      radio = reader.read();
      predicting = keys.isPredicted() ? reader : null;
    }
    if (keys.has(Key.GATEWAY_LABEL)) {
      IntStream.range(0, radio.size())
          .filter(site -> nodes.isGateway(node(site)))
          .forEach(radio.gateways()::set);
      if (radio.gateways().isEmpty()) {
        InvalidValues.matchesNothing(
            keys, Key.GATEWAY_LABEL, "node with that label is in the deployment", strict, warnings);
      }
    }
    warnings.addAll(PositionWarnings.of(radio.points(), keys.isMeasured() ? 0 : radio.range()));
  }

  /** The key {@code range} as it applies, or null if no node needs it. */
  public @Nullable Double range() {
    return range;
  }

  /**
   * The range of a new node with no signal model: the key {@code range}, or else the nodes' median.
   */
  private double newRange() {
    return requireNonNullElse(range, radio.range());
  }

  /** A new node that is not yet anywhere. */
  public Station newSite() {
    return predicting != null
        ? predicting.newSite()
        : new Station(0, 0, Double.NaN, newRange(), keys.get(Key.ANTENNA_HEIGHT));
  }

  /** The station that a spare site would be. */
  public Station spareSite(Member member, @Nullable String id) {
    return predicting != null ? predicting.spareSite(member, id) : member.station(keys, newRange());
  }

  /** What a build with this configuration would work on, given the record of any earlier one. */
  public static Deployment read(
      NetworkSource<?> source, Configuration config, @Nullable SpannerRecord earlier, Job job) {
    return of(new SelectedNodes(source, config.keptKeys(earlier), job), config, earlier, job);
  }

  public static Deployment of(
      SelectedNodes nodes, Configuration config, @Nullable SpannerRecord earlier, Job job) {
    return new Deployment(nodes.requireAny(), config.range(earlier, nodes.space()), job);
  }

  /** The nodes that a stored spanner's record selects today. */
  public static Deployment read(NetworkSource<?> source, SpannerRecord record, Job job) {
    return of(new SelectedNodes(source, record.keptKeys(), job), record, job);
  }

  public static Deployment of(SelectedNodes nodes, SpannerRecord record, Job job) {
    if (nodes.size() == 0) {
      nodes.requireNoLinks(record);
    }
    record.requireSpace(nodes.space());
    return new Deployment(nodes, record.keptKeys().range(), false, job);
  }

  public NetworkSource<?> source() {
    return source;
  }

  public Radio radio() {
    return radio;
  }

  public int size() {
    return radio.size();
  }

  /** The source's number of the site's node. */
  public int node(int site) {
    return radio.sites().origin(site);
  }

  /**
   * Describes the site for a message, by its id or name and its position, as far as it has them.
   */
  public String locate(int site) {
    Item item = source.node(node(site));
    Optional<String> name =
        Item.NAME_PROPERTIES.stream()
            .map(item::property)
            .filter(Objects::nonNull)
            .findFirst()
            .map(Quoting::value);
    if (!radio.isLocated(site)) {
      return "the node " + name.orElseGet(item::describe);
    }
    return Text.format(
        "the node %sat (%s, %s)",
        name.map(text -> text + " ").orElse(""),
        Text.number(radio.points().x(site)),
        Text.number(radio.points().y(site)));
  }

  /** The site of the source's node, or -1 for -1. */
  public int site(int node) {
    int[] inverse = sites;
    if (inverse == null) {
      inverse = radio.sites().byOrigin();
      sites = inverse;
    }
    return node < 0 ? -1 : inverse[node];
  }

  public long skippedCount() {
    return skippedCount;
  }

  public List<String> warnings() {
    return warnings;
  }
}
