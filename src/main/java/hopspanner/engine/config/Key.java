package hopspanner.engine.config;

import static hopspanner.engine.config.ValueType.BOOLEAN;
import static hopspanner.engine.config.ValueType.CLEARABLE;
import static hopspanner.engine.config.ValueType.COUNT;
import static hopspanner.engine.config.ValueType.COUNT_OR_ZERO;
import static hopspanner.engine.config.ValueType.NAME;
import static hopspanner.engine.config.ValueType.POSITIVE;
import static hopspanner.engine.config.ValueType.SIZE;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import hopspanner.construction.Algorithm;
import hopspanner.runtime.SpannerException;
import hopspanner.util.Quoting;
import hopspanner.util.Text;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A configuration key. Its one declaration here gives all that the code knows of it: its values and
 * default, whether and in which format it is kept, what it needs or excludes, which calls read it,
 * and its flag. A key is declared after the keys that it names.
 */
public final class Key<T> {
  /** What a kept key's text names in the database. */
  public enum Names {
    NODE_PROPERTY,
    /** The label of nodes that describe the surroundings, and so belong to no deployment. */
    SURROUNDINGS,
    MEASUREMENT_TYPE,
    MEASUREMENT_PROPERTY
  }

  /** A flag of the command line that passes its value to the key unchanged. */
  public record Flag(String label, String help) {}

  private static final Map<String, Key<?>> BY_NAME = new LinkedHashMap<>();

  // The deployment.
  public static final Key<List<String>> NODE_LABELS =
      key("nodeLabels", ValueType.NAMES).or(List.of()).alwaysKept();
  public static final Key<String> LOCATION_PROPERTY =
      key("locationProperty", NAME).or("location").alwaysKept();
  public static final Key<Selection.Coordinates> COORDINATE_PROPERTIES =
      key("coordinateProperties", ValueType.AXES).kept(1);
  public static final Key<String> ON_INVALID =
      key("onInvalid", ValueType.oneOf("fail", "skip")).or("fail").alwaysKept();

  // Measured radios.
  public static final Key<String> RADIO_TYPE =
      key("radioType", CLEARABLE)
          .radio(2)
          .names(Names.MEASUREMENT_TYPE)
          .shownAs("measured links")
          .flag("--heard");
  public static final Key<String> QUALITY_PROPERTY =
      key("qualityProperty", CLEARABLE)
          .radio(2)
          .needs(RADIO_TYPE)
          .names(Names.MEASUREMENT_PROPERTY)
          .flag("--quality");
  public static final Key<Double> MIN_QUALITY =
      key("minQuality", ValueType.FINITE)
          .radio(2)
          .needs(QUALITY_PROPERTY)
          .flag("--min-quality", "Q", "Leave out pairs that are worse than this quality.");
  public static final Key<String> QUALITY_SCALE =
      key("qualityScale", ValueType.oneOfOrEmpty("score", "cost", "ratio", "percent", "etx"))
          .or("score")
          .radio(3)
          .needs(QUALITY_PROPERTY)
          .flag(
              "--quality-scale",
              "S",
              "What a quality is: score (higher is better), cost, ratio or percent of packets that"
                  + " arrive, or etx.");
  public static final Key<String> QUALITY_COMBINE =
      key("qualityCombine", ValueType.oneOfOrEmpty("worst", "mean"))
          .or("worst")
          .radio(3)
          .needs(QUALITY_PROPERTY)
          .flag(
              "--quality-combine",
              "C",
              "What several reports in one direction come to: worst or mean.");
  public static final Key<Boolean> BOTH_WAYS =
      key("bothWays", BOOLEAN)
          .or(false)
          .radio(2)
          .needs(RADIO_TYPE)
          .flag("--both-ways", "", "A pair needs a report in each direction.");

  // The signal model.
  public static final Key<Double> SENSITIVITY =
      key(
              "sensitivity",
              ValueType.number("a negative number of dBm, such as -100", x -> x < 0 && x > -1000)
                  .orEmpty())
          .radio(3)
          .excludedBy(RADIO_TYPE)
          .flag(
              "--sensitivity",
              "DBM",
              "The weakest signal that a radio decodes. It switches the signal model on.");
  public static final Key<Double> MIN_MARGIN =
      key("minMargin", ValueType.FINITE)
          .or(10.0)
          .radio(3)
          .needs(SENSITIVITY)
          .flag("--min-margin", "DB", "How far above that a pair's signal must be (default: 10).");
  public static final Key<Double> TX_POWER =
      key(
              "txPower",
              ValueType.number(
                      "a number of dBm from -100 to 100, such as 14", x -> Math.abs(x) <= 100)
                  .orEmpty())
          .radio(3)
          .needs(SENSITIVITY)
          .flag("--tx-power", "DBM", "The power of every transmitter.");
  public static final Key<String> TX_POWER_PROPERTY =
      key("txPowerProperty", CLEARABLE).radio(3).needs(SENSITIVITY).names(Names.NODE_PROPERTY);
  public static final Key<Double> ANTENNA_GAIN =
      key(
              "antennaGain",
              ValueType.number("a number of dBi from -100 to 100", x -> Math.abs(x) <= 100))
          .or(0.0)
          .radio(3)
          .needs(SENSITIVITY)
          .flag("--gain", "DBI", "The gain of each antenna (default: 0).");
  public static final Key<Double> PATH_LOSS_EXPONENT =
      key("pathLossExponent", POSITIVE.orEmpty())
          .radio(3)
          .needs(SENSITIVITY)
          .flag(
              "--exponent",
              "N",
              "How quickly a signal fades (default: fitted; else 2 with terrain, and 3 without).");
  public static final Key<Double> OBSTACLE_LOSS =
      key("obstacleLoss", SIZE.orEmpty())
          .radio(3)
          .needs(SENSITIVITY)
          .flag(
              "--obstacle-loss",
              "DB",
              "The loss for each obstacle in the way (default: fitted; else 15).");
  public static final Key<String> SURVEY_TYPE =
      key("surveyType", CLEARABLE)
          .radio(3)
          .needs(SENSITIVITY)
          .names(Names.MEASUREMENT_TYPE)
          .shownAs("fitted to a survey")
          .flag("--survey");
  public static final Key<String> SIGNAL_PROPERTY =
      key("signalProperty", CLEARABLE).or("rssi").radio(3).needs(SURVEY_TYPE).flag("--signal");
  public static final Key<Boolean> SURVEY_COMPLETE =
      key("surveyComplete", BOOLEAN)
          .or(false)
          .radio(3)
          .needs(SURVEY_TYPE)
          .flag(
              "--survey-complete",
              "",
              "All pairs of the surveyed nodes were tried, so one with no row was not heard.");

  // Modelled radios.
  public static final Key<Double> RANGE =
      key("range", POSITIVE).kept(1).excludedBy(RADIO_TYPE).flag("--range");
  public static final Key<String> RANGE_PROPERTY =
      key("rangeProperty", CLEARABLE)
          .radio(2)
          .excludedBy(RADIO_TYPE)
          .names(Names.NODE_PROPERTY)
          .shownAs("own ranges")
          .flag("--range-column");
  public static final Key<Boolean> USE_HEIGHTS =
      key("useHeights", BOOLEAN)
          .or(false)
          .radio(2)
          .excludedBy(RADIO_TYPE)
          .shownAs("heights")
          .flag("--z");
  public static final Key<String> OBSTACLE_LABEL =
      key("obstacleLabel", CLEARABLE)
          .radio(2)
          .excludedBy(RADIO_TYPE)
          .names(Names.SURROUNDINGS)
          .shownAs("obstacles")
          .flag("--obstacles");
  public static final Key<String> OBSTACLE_PROPERTY =
      key("obstacleProperty", CLEARABLE).or("wkt").radio(2).needs(OBSTACLE_LABEL);
  public static final Key<String> OBSTACLE_HEIGHT_PROPERTY =
      key("obstacleHeightProperty", CLEARABLE)
          .radio(3)
          .needs(OBSTACLE_LABEL)
          .flag("--obstacle-height");
  public static final Key<String> TERRAIN_LABEL =
      key("terrainLabel", CLEARABLE)
          .radio(2)
          .excludedBy(RADIO_TYPE)
          .names(Names.SURROUNDINGS)
          .shownAs("terrain")
          .flag("--terrain");
  public static final Key<Double> ANTENNA_HEIGHT =
      key("antennaHeight", SIZE)
          .or(2.0)
          .radio(2)
          .needs(TERRAIN_LABEL, OBSTACLE_HEIGHT_PROPERTY, SENSITIVITY)
          .flag("--antenna");
  public static final Key<String> ANTENNA_HEIGHT_PROPERTY =
      key("antennaHeightProperty", CLEARABLE)
          .radio(2)
          .needs(TERRAIN_LABEL, OBSTACLE_HEIGHT_PROPERTY, SENSITIVITY)
          .names(Names.NODE_PROPERTY)
          .flag("--antenna-column");
  public static final Key<Double> FREQUENCY =
      key("frequency", SIZE)
          .or(0.0)
          .radio(2)
          .needs(TERRAIN_LABEL, SENSITIVITY)
          .flag(
              "--frequency",
              "MHZ",
              "For the signal model. Without that, 60%% of the first Fresnel zone must then clear"
                  + " the ground.");
  public static final Key<Boolean> CURVED_EARTH =
      key("curvedEarth", BOOLEAN).or(false).radio(3).needs(TERRAIN_LABEL);
  public static final Key<String> RELAY_PROPERTY =
      key("relayProperty", CLEARABLE)
          .radio(2)
          .names(Names.NODE_PROPERTY)
          .shownAs("end devices")
          .flag("--relay-column");

  // The algorithm. The default of targetStretch is the algorithm's own.
  public static final Key<Algorithm> ALGORITHM =
      key("algorithm", ValueType.ALGORITHM)
          .or(Algorithm.PLANE)
          .alwaysKept()
          .flag(
              "--algorithm",
              "A",
              "The algorithm (default: plane, or sparse where the radio is not one range).");
  public static final Key<Integer> TARGET_STRETCH =
      key("targetStretch", COUNT)
          .kept(1)
          .flag("--stretch", "N", "The most hops for a radio pair: the key targetStretch.");
  public static final Key<Double> EFFORT =
      key("effort", POSITIVE)
          .or(1.0)
          .kept(1)
          .flag("--effort", "F", "A factor on how long to search (default: 1).");
  public static final Key<Integer> SURVIVE =
      key("survive", ValueType.whole("0, 1 or 2", 0, 2))
          .or(0)
          .selectsSparse(2)
          .flag("--survive", "N", "Keep that bound when any N nodes fail: 1 or 2.");
  public static final Key<Integer> MAX_DEGREE =
      key("maxDegree", COUNT_OR_ZERO)
          .or(0)
          .selectsSparse(2)
          .flag("--max-degree", "N", "The most links at a node.");

  public static final Key<String> GATEWAY_LABEL =
      key("gatewayLabel", CLEARABLE)
          .selectsSparse(3)
          .shownAs("routes to gateways")
          .flag("--gateway-column");
  public static final Key<Double> ROUTE_STRETCH =
      key(
              "routeStretch",
              ValueType.number("a finite number of 1 or more", x -> x >= 1 && Double.isFinite(x)))
          .or(1.0)
          .selectsSparse(3)
          .needs(GATEWAY_LABEL)
          .flag(
              "--route-stretch",
              "F",
              "How many times longer a route to a gateway may be than by radio (default: 1).");

  // How a call runs.
  public static final Key<String> RELATIONSHIP_TYPE =
      key("relationshipType", NAME).or("HOP_SPANNER");
  public static final Key<Integer> CONCURRENCY = key("concurrency", COUNT).or(Integer.MAX_VALUE);
  public static final Key<Integer> BATCH_SIZE =
      key("batchSize", COUNT)
          .flag(
              "--batch-size",
              "N",
              "Relationships per transaction (default: 10000 above 50,000 nodes, else all).");
  public static final Key<Boolean> REPLACE = key("replace", BOOLEAN).or(false);

  // Keys of a few calls.
  public static final Key<List<Algorithm>> ALGORITHMS =
      key("algorithms", ValueType.ALGORITHMS)
          .onlyFor("spanner.compare; the key that chooses what to build is algorithm");
  public static final Key<Double> SENSING_RANGE =
      key("sensingRange", POSITIVE)
          .onlyFor("spanner.holes and spanner.map; the radio's key is range");
  public static final Key<Double> MIN_AREA =
      key("minArea", ValueType.NOT_NEGATIVE).or(0.0).onlyFor("spanner.holes and spanner.map");
  public static final Key<String> FORMAT =
      key("format", ValueType.oneOf("html", "svg", "geojson", "kml"))
          .or("html")
          .onlyFor("spanner.map");
  public static final Key<String> NAME_PROPERTY =
      key("nameProperty", NAME).onlyFor("spanner.map and spanner.snapshot");
  public static final Key<String> TILES = key("tiles", NAME).onlyFor("spanner.map");
  public static final Key<String> CANDIDATE_LABEL =
      key("candidateLabel", NAME).onlyFor("spanner.design and spanner.placeRelays");
  public static final Key<Integer> MAX_RELAYS =
      key("maxRelays", COUNT_OR_ZERO)
          .or(Integer.MAX_VALUE)
          .onlyFor("spanner.design and spanner.placeRelays")
          .flag("--max-relays", "N", "The most relays to add.");
  public static final Key<Integer> CAPACITY =
      key("capacity", COUNT)
          .or(Integer.MAX_VALUE)
          .onlyFor(
              "spanner.design, spanner.placeGateways and spanner.collectionTree; the cap on a"
                  + " node's links is maxDegree")
          .flag("--capacity", "N", "The most nodes for one gateway.");
  public static final Key<List<?>> EXISTING =
      key("existing", ValueType.NODES)
          .or(List.of())
          .onlyFor("spanner.design and spanner.placeGateways");
  public static final Key<String> SNAPSHOT =
      key("snapshot", NAME).onlyFor("the hop functions and spanner.stretches");

  // Keys of a design.
  public static final Key<Boolean> DESIGN = key("design", BOOLEAN).or(false).onlyFor("spanner.map");
  public static final Key<Integer> MAX_HOPS =
      key("maxHops", COUNT_OR_ZERO)
          .or(6)
          .onlyFor("spanner.design")
          .flag(
              "--gateway-hops",
              "N",
              "The most radio hops from a node to its gateway (default: 6).");
  public static final Key<Double> GATEWAY_COST =
      key("gatewayCost", SIZE)
          .or(10.0)
          .onlyFor("spanner.design")
          .flag("--gateway-cost", "C", "The cost of making a node a gateway (default: 10).");
  public static final Key<Double> RELAY_COST =
      key("relayCost", SIZE)
          .or(1.0)
          .onlyFor("spanner.design")
          .flag("--relay-cost", "C", "The cost of putting up a new node (default: 1).");
  public static final Key<Double> BUDGET =
      key("budget", ValueType.NOT_NEGATIVE)
          .or(Double.POSITIVE_INFINITY)
          .onlyFor("spanner.design")
          .flag("--budget", "C", "The most to spend.");
  public static final Key<String> BACKHAUL_PROPERTY =
      key("backhaulProperty", CLEARABLE).or("").onlyFor("spanner.design").flag("--backhaul-column");
  public static final Key<String> KEEP_OUT_LABEL =
      key("keepOutLabel", CLEARABLE).or("").onlyFor("spanner.design").flag("--keep-out");
  public static final Key<Double> MAX_SLOPE =
      key("maxSlope", ValueType.number("a number of degrees from 0 to 90", x -> x >= 0 && x <= 90))
          .or(30.0)
          .onlyFor("spanner.design")
          .flag("--max-slope", "DEGREES", "The steepest ground for a new site (default: 30).");

  public static final List<Key<?>> ALL = List.copyOf(BY_NAME.values());
  public static final List<Key<?>> KEPT = ALL.stream().filter(key -> key.format > 0).toList();
  public static final List<String> NAMES = List.copyOf(BY_NAME.keySet());

  private final String name;
  final ValueType<T> type;

  // Only the declarations above set these fields. The methods below say what each means.
  @Nullable T fallback;
  int format;
  boolean always;
  boolean ofRadio;
  boolean ofSparse;
  List<Key<?>> needed = List.of();
  @Nullable Key<?> excluder;
  @Nullable Names named;
  @Nullable String shown;
  @Nullable String readers;
  private @Nullable String flagName;
  private @Nullable Flag flag;

  private Key(String name, ValueType<T> type) {
    this.name = name;
    this.type = type;
  }

  private static <T> Key<T> key(String name, ValueType<T> type) {
    var key = new Key<>(name, type);
    BY_NAME.put(name, key);
    return key;
  }

  /** The default. A kept key at its default is not <i>in effect</i>, and is not stored. */
  private Key<T> or(T value) {
    fallback = value;
    return this;
  }

  /** A record keeps the key, and needs this stored format while the key is in effect. */
  private Key<T> kept(int sinceFormat) {
    format = sinceFormat;
    return this;
  }

  /** Every record stores the key, even at its default. */
  private Key<T> alwaysKept() {
    always = true;
    return kept(1);
  }

  /** A kept key with which the radio is no longer one disk. */
  private Key<T> radio(int sinceFormat) {
    ofRadio = true;
    return kept(sinceFormat);
  }

  /**
   * A kept key that selects the algorithm sparse, and is dropped on a change to another algorithm.
   */
  private Key<T> selectsSparse(int sinceFormat) {
    ofSparse = true;
    return kept(sinceFormat);
  }

  /**
   * This key needs one of the other keys to be in effect, and is cleared when the last of those is
   * cleared.
   */
  private Key<T> needs(Key<?>... anyOf) {
    needed = List.of(anyOf);
    return this;
  }

  /** While the other key is in effect, giving this one is an error, and a kept value is dropped. */
  private Key<T> excludedBy(Key<?> other) {
    excluder = other;
    return this;
  }

  private Key<T> names(Names what) {
    named = what;
    return this;
  }

  /** The words by which a report or a map mentions that the key is in effect. */
  private Key<T> shownAs(String words) {
    shown = words;
    return this;
  }

  /** The calls that read the key. Other calls warn that the key has no effect, if they can warn. */
  private Key<T> onlyFor(String calls) {
    readers = calls;
    return this;
  }

  /**
   * Names the key's flag, for a flag that the command line declares itself because it reads a file
   * or a unit.
   */
  private Key<T> flag(String newName) {
    flagName = newName;
    return this;
  }

  /** A flag that the command line makes from this declaration. With no label, it takes no value. */
  private Key<T> flag(String newName, String label, String help) {
    flag = new Flag(label, help);
    return flag(newName);
  }

  /** The key with this name, in any letter case. */
  static Key<?> named(String spelling) {
    return requireNonNull(BY_NAME.get(Spelling.resolve("configuration key", spelling, NAMES)));
  }

  public String name() {
    return name;
  }

  /** The key's flag, or its name if it has none. */
  public String flagName() {
    return requireNonNullElse(flagName, name);
  }

  public @Nullable Flag flag() {
    return flag;
  }

  /** A flag's text as a value for a configuration map. */
  public Object fromText(String text) {
    return type.fromText().apply(text);
  }

  boolean isUnset(Object value) {
    return value.equals("") || value.equals(fallback);
  }

  /** Casts a value that this key's type has parsed. */
  @SuppressWarnings("unchecked")
  @Nullable T cast(@Nullable Object value) {
    return (T) value;
  }

  public static SpannerException mistyped(String key, @Nullable Object value, String expected) {
    return new SpannerException(
        Text.format("%s is %s, but it must be %s.", key, Quoting.value(value), expected));
  }
}
