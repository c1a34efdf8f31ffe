package hopspanner.engine.config;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import hopspanner.construction.Algorithm;
import hopspanner.construction.Trait;
import hopspanner.construction.common.Tuning;
import hopspanner.geometry.Space;
import hopspanner.runtime.SpannerException;
import hopspanner.util.Quoting;
import hopspanner.util.Text;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The <i>kept keys</i>: the keys that decide which links a build makes. A spanner's record keeps
 * them for later calls.
 *
 * @param values the values of the keys that are in effect, and of {@code algorithm} and {@code
 *     targetStretch}
 * @param selection the keys that select nodes, precomputed because they are read for every node
 * @param isDisk whether no key of the radio is in effect, so that the radio is one range
 */
public record KeptKeys(Map<Key<?>, Object> values, Selection selection, boolean isDisk) {
  public static final KeptKeys DEFAULT =
      of(Map.of(Key.TARGET_STRETCH, Algorithm.PLANE.defaultTarget()));

  static KeptKeys of(Map<Key<?>, Object> values) {
    var keys =
        new KeptKeys(
            Map.copyOf(values),
            Selection.DEFAULT,
            values.keySet().stream().noneMatch(key -> key.ofRadio));
    Selection.Source source =
        requireNonNullElse(
            keys.find(Key.COORDINATE_PROPERTIES),
            new Selection.PointProperty(keys.get(Key.LOCATION_PROPERTY)));
    List<String> labels = keys.get(Key.NODE_LABELS);
    if (!labels.isEmpty() && keys.has(Key.GATEWAY_LABEL)) {
      labels =
          Stream.concat(labels.stream(), Stream.of(keys.get(Key.GATEWAY_LABEL)))
              .distinct()
              .toList();
    }
    return new KeptKeys(
        keys.values, new Selection(labels, source, keys.has(Key.ON_INVALID)), keys.isDisk);
  }

  public boolean has(Key<?> key) {
    return values.containsKey(key);
  }

  /** The value of a key that is in effect, or null. */
  public <T> @Nullable T find(Key<T> key) {
    return key.cast(values.get(key));
  }

  /** The value or the default, for a key that has a default or is in effect. */
  public <T> T get(Key<T> key) {
    T value = find(key);
    return value != null ? value : requireNonNull(key.fallback);
  }

  /** The labels, types or properties of one kind that the keys in effect name. */
  public Stream<String> names(Key.Names kind) {
    return Key.KEPT.stream()
        .filter(key -> key.named == kind && has(key))
        .map(key -> (String) get(key));
  }

  /**
   * The range. It is null until it is given or the positions say which default applies, and also if
   * no node needs it.
   */
  public @Nullable Double range() {
    return find(Key.RANGE);
  }

  public KeptKeys withRange(@Nullable Double range) {
    var changed = new HashMap<>(values);
    changed.compute(Key.RANGE, (key, old) -> range);
    return of(changed);
  }

  public Algorithm algorithm() {
    return get(Key.ALGORITHM);
  }

  public Tuning tuning() {
    return new Tuning(
        get(Key.TARGET_STRETCH),
        get(Key.EFFORT),
        get(Key.SURVIVE),
        get(Key.MAX_DEGREE),
        has(Key.GATEWAY_LABEL) ? get(Key.ROUTE_STRETCH) : 0);
  }

  /** Whether the signal model is on. */
  public boolean isPredicted() {
    return has(Key.SENSITIVITY);
  }

  /**
   * Whether two nodes can be judged without the others, which a survey and a median power rule out.
   */
  public boolean isPairwise() {
    return !has(Key.SURVEY_TYPE) && !has(Key.TX_POWER_PROPERTY);
  }

  public boolean isMeasured() {
    return has(Key.RADIO_TYPE);
  }

  /** Refuses an algorithm that would link sites without asking this radio. */
  public void requireFits(Algorithm algorithm) {
    if (!isDisk && !algorithm.has(Trait.ANY_RADIO)) {
      throw new SpannerException(
          Text.format(
              "The algorithm '%s' needs one range on open ground, but the radio has %s. Use %s.",
              algorithm.key(),
              Key.KEPT.stream()
                  .filter(key -> key.ofRadio && has(key))
                  .map(Key::name)
                  .collect(Collectors.joining(", ")),
              Algorithm.listed(Trait.ANY_RADIO, "or")));
    }
  }

  /** The lowest stored format that can hold these keys. */
  public long format() {
    return values.keySet().stream()
        .mapToInt(key -> key.format)
        .reduce(algorithm().has(Trait.PROMISES_TARGET) ? 2 : 1, Math::max);
  }

  /** The keys that a record stores, as a configuration map spells them. */
  Map<String, Object> spelled() {
    Set<Key<?>> shown = new HashSet<>(values.keySet());
    Key.KEPT.stream().filter(key -> key.always).forEach(shown::add);
    if (has(Key.COORDINATE_PROPERTIES)) {
      shown.remove(Key.LOCATION_PROPERTY);
    }
    // Format 1 stores targetStretch and effort together or not at all.
    if (!algorithm().has(Trait.PROMISES_TARGET)) {
      shown.add(Key.EFFORT);
      if (!algorithm().has(Trait.SEARCHES) && tuning().equals(Tuning.DEFAULT)) {
        shown.removeAll(Set.of(Key.TARGET_STRETCH, Key.EFFORT));
      }
    }
    var keys = new LinkedHashMap<String, Object>();
    Key.KEPT.stream()
        .filter(shown::contains)
        .forEach(key -> keys.put(key.name(), ValueType.spelled(get(key))));
    return keys;
  }

  /** The radio and the limits in a few words, for a report or a map. */
  public String describe(Space space) {
    return describe(space, key -> true);
  }

  /** As {@link #describe}, for the radio alone. */
  public String describeRadio(Space space) {
    return describe(space, key -> key.ofRadio);
  }

  private String describe(Space space, Predicate<Key<?>> wanted) {
    var words = new ArrayList<String>();
    if (has(Key.RANGE) && !has(Key.RANGE_PROPERTY)) {
      words.add("range " + space.spell(get(Key.RANGE)));
    }
    if (isPredicted()) {
      words.add(
          Text.format(
              "signals of at least %s dBm and a margin of %s dB",
              Text.number(get(Key.SENSITIVITY)), Text.number(get(Key.MIN_MARGIN))));
    }
    for (Key<?> key : Key.KEPT) {
      if (has(key) && wanted.test(key) && (key.shown != null || key.ofSparse)) {
        words.add(key.shown != null ? key.shown : key.name() + " " + Quoting.value(get(key)));
      }
    }
    return String.join(", ", words);
  }

  /** A configuration that builds the same spanner again. */
  public Map<String, Object> configuration(String type) {
    Map<String, Object> configuration = spelled();
    configuration.put(Key.RELATIONSHIP_TYPE.name(), type);
    return configuration;
  }
}
