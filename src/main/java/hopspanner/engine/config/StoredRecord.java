package hopspanner.engine.config;

import static java.util.Objects.requireNonNullElse;

import hopspanner.construction.common.Findings;
import hopspanner.geometry.Space;
import hopspanner.runtime.SpannerException;
import hopspanner.util.Quoting;
import hopspanner.util.Text;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A spanner's record as it was found. Anyone with write access may have edited, copied or exported
 * it, so each property is checked by the rule of its configuration key. A property that fails is
 * <i>damaged</i>.
 */
public final class StoredRecord {
  /**
   * The most recently checked record, as a cache. A Cypher function reads the record for every row,
   * and checking it anew would take a third of its time.
   */
  private static volatile @Nullable StoredRecord latest;

  private final String type;
  private final Map<String, Object> properties;
  private final int copies;
  private final List<String> damaged = new ArrayList<>();
  private final Map<String, @Nullable Object> keys = new HashMap<>();
  private final long format;

  /** The record, with the default in place of each damaged property. */
  private final SpannerRecord salvaged;

  /** The number of copies is 1 unless several nodes claim to be the record of this type. */
  static StoredRecord of(String type, Map<String, Object> properties, int copies) {
    StoredRecord record = latest;
    if (record == null || record.copies != copies || !record.hasProperties(properties)) {
      record = new StoredRecord(type, properties, copies);
      latest = record;
    }
    return record;
  }

  /**
   * Whether this record was read from equal properties. The type is one of them, so it needs no
   * comparison of its own.
   */
  private boolean hasProperties(Map<String, Object> others) {
    return others.size() == properties.size()
        && others.entrySet().stream()
            .allMatch(
                other -> Objects.deepEquals(other.getValue(), properties.get(other.getKey())));
  }

  private StoredRecord(String type, Map<String, Object> properties, int copies) {
    this.type = type;
    this.properties = properties;
    this.copies = copies;
    format = requireNonNullElse(read("format", true, ValueType.COUNT::restore), 0);
    Space space = requireNonNullElse(read("crs", true, StoredRecord::space), Space.PLANE);
    for (Key<?> key : Key.KEPT) {
      boolean overridden =
          key == Key.LOCATION_PROPERTY && properties.containsKey(Key.COORDINATE_PROPERTIES.name());
      if (key.format <= Math.max(1, format) && !overridden) {
        keys.put(key.name(), read(key.name(), isRequired(key), value -> given(key, value, space)));
      }
    }
    Findings findings = format > 1 ? findings() : Findings.NONE;
    Boolean complete = read("complete", true, ValueType.BOOLEAN::restore);
    salvaged =
        new SpannerRecord(
            type,
            Boolean.TRUE.equals(complete),
            ExportedValues.time(properties.get("builtAt")),
            space,
            read("stretchBound", false, ValueType.COUNT::restore),
            findings,
            keptKeys());
  }

  private boolean isRequired(Key<?> key) {
    return key == Key.ALGORITHM
        || (key == Key.RANGE
            && (format < 2
                || Stream.of(Key.RADIO_TYPE, Key.RANGE_PROPERTY, Key.SENSITIVITY)
                    .filter(other -> other.format <= format)
                    .map(Key::name)
                    .noneMatch(properties::containsKey)));
  }

  /** A stored value as a configuration map would give it. Throws if the key does not accept it. */
  private static Object given(Key<?> key, Object stored, Space space) {
    Object value = key.type.fromText().apply(stored);
    if (key == Key.COORDINATE_PROPERTIES
        && ExportedValues.list(stored) instanceof List<?> names
        && names.size() == 2) {
      value = ValueType.axes(space, names.get(0), names.get(1));
    }
    Object parsed = key.type.parser().apply(key.name(), value);
    return key == Key.RANGE ? (Object) RangeLimits.checked(space, (Double) parsed) : value;
  }

  private Findings findings() {
    Boolean plane = read("plane", false, ValueType.BOOLEAN::restore);
    List<String> gaveWay = read("gaveWay", false, ValueType.NAMES::restore);
    return new Findings(
        Boolean.TRUE.equals(plane),
        requireNonNullElse(gaveWay, List.of()),
        ExcusesText.read(
            properties.get(ExcusesText.PROPERTY), ExportedValues.time(properties.get("builtAt"))));
  }

  /**
   * Keys that are each valid can still contradict each other. All stored keys of a format above 1
   * then count as damaged.
   */
  private KeptKeys keptKeys() {
    keys.put(Key.RELATIONSHIP_TYPE.name(), type.isEmpty() ? null : type);
    try {
      return new Configuration(keys).keptKeys(null);
    } catch (SpannerException e) {
      Key.KEPT.stream()
          .filter(key -> key.format > 1)
          .map(Key::name)
          .filter(name -> keys.remove(name) != null)
          .forEach(damaged::add);
      keys.remove(Key.RELATIONSHIP_TYPE.name());
      return new Configuration(keys).keptKeys(null);
    }
  }

  private <T> @Nullable T read(String name, boolean required, Function<Object, T> rule) {
    Object value = properties.get(name);
    try {
      if (value != null) {
        return rule.apply(value);
      }
      if (required) {
        damaged.add(name);
      }
    } catch (SpannerException e) {
      damaged.add(name);
    }
    return null;
  }

  private static Space space(Object value) {
    return Arrays.stream(Space.values())
        .filter(space -> value.toString().toLowerCase(Locale.ROOT).startsWith(space.crs()))
        .findFirst()
        .orElseThrow(() -> Key.mistyped("crs", value, "a coordinate system"));
  }

  public boolean isOfLaterFormat() {
    return format > SpannerRecord.FORMAT;
  }

  /** A message that says what is wrong and how to fix it, or null if the record is sound. */
  public @Nullable String problem() {
    if (isOfLaterFormat() || !damaged.isEmpty()) {
      return refusal().getMessage();
    }
    return copies == 1
        ? null
        : Text.format(
            "The spanner %s has %d (:_Spanner) records. The one with the lowest element id counts,"
                + " and spanner.build removes the others.",
            Quoting.value(type), copies);
  }

  private SpannerException refusal() {
    if (isOfLaterFormat()) {
      return new SpannerException(
          Text.format(
              "The spanner %s is stored in format %d, but this plugin knows formats up to %d."
                  + " Upgrade the plugin; nothing was changed.",
              Quoting.value(type), format, SpannerRecord.FORMAT));
    }
    return new SpannerException(
        Text.format(
            "The (:_Spanner) record of %s has %s, which this plugin cannot use. Restore that, or"
                + " call spanner.drop with replace: true and build again.",
            Quoting.value(type),
            damaged.stream()
                .map(name -> name + " = " + Quoting.value(properties.get(name)))
                .collect(Collectors.joining(" and "))));
  }

  /** The record, for a call that reads the stored spanner. */
  public SpannerRecord sound() {
    if (isOfLaterFormat() || !damaged.isEmpty()) {
      throw refusal();
    }
    return salvaged;
  }

  /**
   * The record from which a build takes its kept keys. A damaged property is tolerated if the build
   * sets it anew.
   */
  public SpannerRecord forBuild(Configuration config) {
    boolean mended = !isOfLaterFormat() && damaged.stream().allMatch(name -> sets(config, name));
    return mended ? salvaged : sound();
  }

  private static boolean sets(Configuration config, String name) {
    return switch (name) {
      case "complete", "stretchBound", "plane", "gaveWay" -> true;
      case "locationProperty", "coordinateProperties" ->
          config.gives(Key.LOCATION_PROPERTY) || config.gives(Key.COORDINATE_PROPERTIES);
      default -> Key.ALL.stream().anyMatch(key -> key.name().equals(name) && config.gives(key));
    };
  }

  /** Throws unless a drop with this configuration may remove the spanner. */
  public void requireDroppable(Configuration config) {
    if (isOfLaterFormat() || damaged.isEmpty() || !config.replace()) {
      config.requireAgreement(sound());
    }
  }

  /** Whether writing the other record would change nothing but the time. */
  public boolean says(SpannerRecord other) {
    return problem() == null
        && !properties.containsKey(SpannerRecord.OWNER)
        && salvaged.matches(other);
  }

  public boolean complete() {
    return salvaged.complete();
  }

  public @Nullable ZonedDateTime builtAt() {
    return salvaged.builtAt();
  }

  /** As {@link KeptKeys#configuration}, without what cannot be read. */
  public Map<String, Object> configuration() {
    Map<String, Object> configuration = salvaged.keptKeys().configuration(type);
    if (isOfLaterFormat()) {
      configuration.keySet().retainAll(Set.of(Key.RELATIONSHIP_TYPE.name()));
    }
    damaged.forEach(configuration::remove);
    return configuration;
  }
}
