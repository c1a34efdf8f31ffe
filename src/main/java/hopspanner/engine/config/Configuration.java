package hopspanner.engine.config;

import static java.util.Objects.requireNonNull;

import hopspanner.construction.Algorithm;
import hopspanner.construction.Trait;
import hopspanner.construction.common.Tuning;
import hopspanner.geometry.Space;
import hopspanner.runtime.SpannerException;
import hopspanner.util.Quoting;
import hopspanner.util.Text;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The parsed configuration map of one call. A null value is a key left out. */
public final class Configuration {
  private final Map<Key<?>, Object> values = new HashMap<>();
  private final Function<Key<?>, String> naming;

  public Configuration(@Nullable Map<String, ? extends @Nullable Object> given) {
    this(given, Key::name);
  }

  /**
   * The function gives the name by which an error refers to a key, such as its command-line flag.
   */
  public Configuration(
      @Nullable Map<String, ? extends @Nullable Object> given, Function<Key<?>, String> naming) {
    this.naming = naming;
    if (given != null) {
      given.forEach((spelling, value) -> put(Key.named(spelling), value));
    }
    if (gives(Key.LOCATION_PROPERTY) && gives(Key.COORDINATE_PROPERTIES)) {
      throw new SpannerException(
          "locationProperty and coordinateProperties both say where positions are. Give only one.");
    }
  }

  private void put(Key<?> key, @Nullable Object value) {
    // If a null type counted as left out, a drop would delete the default spanner.
    if (value == null && key == Key.RELATIONSHIP_TYPE) {
      throw Key.mistyped(key.name(), null, "a name; leave it out for 'HOP_SPANNER'");
    }
    if (value != null && values.put(key, key.type.parser().apply(nameOf(key), value)) != null) {
      throw new SpannerException(
          key.name() + " is given twice, in different letter cases. Give it once.");
    }
  }

  /** This configuration as if some keys had been left out. */
  public Configuration without(Key<?>... keys) {
    var rest = new Configuration(null, naming);
    rest.values.putAll(values);
    Stream.of(keys).forEach(rest.values::remove);
    return rest;
  }

  /** This configuration with one key set. */
  public Configuration with(Key<?> key, Object value) {
    Configuration changed = without(key);
    changed.put(key, value);
    return changed;
  }

  String nameOf(Key<?> key) {
    return naming.apply(key);
  }

  /** The given value. */
  public <T> Optional<T> get(Key<T> key) {
    return Optional.ofNullable(key.cast(values.get(key)));
  }

  /** The given value or the default, for a key that has a default. */
  public <T> T value(Key<T> key) {
    return get(key).orElseGet(() -> requireNonNull(key.fallback));
  }

  public boolean gives(Key<?> key) {
    return values.containsKey(key);
  }

  /** The threads to use: at most one per processor, since more would only cost memory. */
  public int concurrency() {
    return Math.min(Runtime.getRuntime().availableProcessors(), value(Key.CONCURRENCY));
  }

  public String type() {
    return value(Key.RELATIONSHIP_TYPE);
  }

  public boolean replace() {
    return value(Key.REPLACE);
  }

  /**
   * The range for points of this space. The record's range is not reused if the coordinate system
   * has changed.
   */
  public @Nullable Double range(@Nullable SpannerRecord record, Space space) {
    boolean lapsed = !gives(Key.RANGE) && record != null && record.space() != space;
    return lapsed ? null : keptKeys(record).range();
  }

  /** Warnings about given keys that have no effect on a call that builds or checks a spanner. */
  public List<String> ignoredKeys(KeptKeys keptKeys) {
    var warnings = new ArrayList<String>();
    Key.ALL.stream()
        .filter(key -> gives(key) && key.readers != null)
        .forEach(
            key ->
                warnings.add(key.name() + " has no effect here. It is for " + key.readers + "."));
    if (!keptKeys.algorithm().has(Trait.SEARCHES)
        && (get(Key.TARGET_STRETCH).orElse(1) != 1 || value(Key.EFFORT) != 1)) {
      warnings.add(
          Text.format(
              "targetStretch and effort have no effect on %s. They are for the algorithms %s.",
              keptKeys.algorithm().key(), Algorithm.listed(Trait.SEARCHES, "and")));
    }
    return warnings;
  }

  /**
   * Merges the kept keys: a given key overrides the record's, and the record's overrides the
   * default. Throws if the keys contradict each other.
   */
  public KeptKeys keptKeys(@Nullable SpannerRecord record) {
    return new KeyMerger(this, record).withChosenAlgorithm();
  }

  /** The tuning that an algorithm would get, whichever algorithm the keys choose. */
  public Tuning tuning(@Nullable SpannerRecord record, Algorithm algorithm) {
    return new KeyMerger(this, record).with(algorithm).tuning();
  }

  /** Refuses a given key whose value differs from the record's. */
  public void requireAgreement(SpannerRecord record) {
    if (values.keySet().stream().allMatch(key -> key.format == 0)) {
      return;
    }
    Map<String, Object> stored = record.keptKeys().spelled();
    Map<String, Object> asked = keptKeys(record).spelled();
    // A given key is named first, because the other differences may only follow from it.
    Key.KEPT.stream()
        .filter(key -> !Objects.equals(asked.get(key.name()), stored.get(key.name())))
        .min(Comparator.comparing(key -> !gives(key)))
        .ifPresent(
            key -> {
              throw new SpannerException(
                  Text.format(
                      "%s is %s here, but the spanner %s was built with %s. Leave the key out, or"
                          + " call spanner.build with it first.",
                      key.name(),
                      Quoting.value(asked.getOrDefault(key.name(), values.get(key))),
                      Quoting.value(type()),
                      stored.containsKey(key.name())
                          ? Quoting.value(stored.get(key.name()))
                          : "none"));
            });
  }
}
