package hopspanner.engine.config;

import hopspanner.construction.Algorithm;
import hopspanner.construction.Trait;
import hopspanner.runtime.SpannerException;
import hopspanner.util.Quoting;
import hopspanner.util.Text;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Merges a call's keys with a record's, by the rules that each {@link Key} declares. The call's
 * keys take priority.
 */
final class KeyMerger {
  private final Configuration config;
  private final KeptKeys earlier;
  private final Map<Key<?>, Object> merged = new HashMap<>();

  /** The keys that the call clears, and those that needed them. */
  private final Set<Key<?>> cleared = new HashSet<>();

  KeyMerger(Configuration config, @Nullable SpannerRecord record) {
    this.config = config;
    earlier = record == null ? KeptKeys.DEFAULT : record.keptKeys();
    Key.KEPT.forEach(this::merge);
    if (config.gives(Key.LOCATION_PROPERTY) || merged.containsKey(Key.COORDINATE_PROPERTIES)) {
      merged.remove(
          config.gives(Key.LOCATION_PROPERTY) ? Key.COORDINATE_PROPERTIES : Key.LOCATION_PROPERTY);
    }
    // The same labels in another order are no change.
    List<String> labels = earlier.get(Key.NODE_LABELS);
    if (Set.copyOf(config.value(Key.NODE_LABELS)).equals(Set.copyOf(labels))) {
      merged.replace(Key.NODE_LABELS, labels);
    }
    for (Key<?> key : List.of(Key.RADIO_TYPE, Key.SURVEY_TYPE)) {
      if (config.type().equals(merged.get(key))) {
        throw new SpannerException(
            key.name()
                + " and relationshipType are both "
                + Quoting.value(config.type())
                + ", but a spanner cannot be its own measurements. Choose another"
                + " relationshipType.");
      }
    }
    settleSignalModel();
  }

  private void settleSignalModel() {
    boolean isOn = merged.containsKey(Key.SENSITIVITY);
    if (isOn && !earlier.isPredicted() && !config.gives(Key.RANGE)) {
      merged.remove(Key.RANGE);
    }
    if (!isOn
        && earlier.isPredicted()
        && Stream.of(Key.RANGE, Key.RANGE_PROPERTY, Key.RADIO_TYPE)
            .noneMatch(merged::containsKey)) {
      throw new SpannerException(
          "With sensitivity cleared, nothing says who hears whom. Give a range too.");
    }
    boolean hasPower =
        merged.containsKey(Key.TX_POWER) || merged.containsKey(Key.TX_POWER_PROPERTY);
    if (isOn
        && !merged.containsKey(Key.SURVEY_TYPE)
        && !(hasPower && merged.containsKey(Key.FREQUENCY))) {
      throw new SpannerException(
          Text.format(
              "The signal model needs %s in dBm and %s in MHz, or else a survey to learn from in"
                  + " %s.",
              config.nameOf(Key.TX_POWER),
              config.nameOf(Key.FREQUENCY),
              config.nameOf(Key.SURVEY_TYPE)));
    }
  }

  /** With the signal model, a given antenna height replaces the nodes' median, even if it is 2. */
  private boolean outranksTheMedian(Key<?> key) {
    return key.equals(Key.ANTENNA_HEIGHT) && merged.containsKey(Key.SENSITIVITY);
  }

  private void merge(Key<?> key) {
    boolean given = config.gives(key);
    Object value = given ? config.get(key).orElseThrow() : earlier.values().get(key);
    boolean orphaned = !key.needed.isEmpty() && key.needed.stream().noneMatch(merged::containsKey);
    Key<?> excluder = key.excluder;
    if (value == null
        || (key.isUnset(value) && !outranksTheMedian(key))
        || (orphaned && key.needed.stream().anyMatch(cleared::contains))) {
      if (given || key.needed.stream().anyMatch(cleared::contains)) {
        cleared.add(key);
      }
    } else if (excluder != null && merged.containsKey(excluder)) {
      if (given) {
        throw new SpannerException(
            Text.format(
                "%s cannot be used with %s, which says in another way who hears whom. Leave %1$s"
                    + " out%s.",
                config.nameOf(key),
                config.nameOf(excluder),
                config.gives(excluder)
                    ? ""
                    : ", or clear the other with " + excluder.name() + ": ''"));
      }
    } else if (!orphaned) {
      merged.put(key, value);
    } else if (given) {
      throw new SpannerException(
          Text.format(
              "%s has no effect without %s. Give both, or leave it out.",
              config.nameOf(key),
              key.needed.stream().map(config::nameOf).collect(Collectors.joining(" or "))));
    }
  }

  /**
   * Returns the merged keys with their algorithm. That is the given algorithm if there is one, else
   * {@code sparse} if the keys require it, and else the record's.
   */
  KeptKeys withChosenAlgorithm() {
    List<Key<?>> selectors =
        Key.KEPT.stream()
            .filter(key -> key.ofSparse && config.gives(key) && merged.containsKey(key))
            .toList();
    boolean fits = earlier.algorithm().has(Trait.ANY_RADIO) || KeptKeys.of(merged).isDisk();
    Algorithm algorithm =
        config
            .get(Key.ALGORITHM)
            .orElse(fits && selectors.isEmpty() ? earlier.algorithm() : Algorithm.SPARSE);
    if (!selectors.isEmpty() && algorithm != Algorithm.SPARSE) {
      throw new SpannerException(
          Text.format(
              "You gave %s, which is for the algorithm 'sparse', not '%s'. Leave out one or the"
                  + " other.",
              config.nameOf(selectors.get(0)), algorithm.key()));
    }
    KeptKeys keys = with(algorithm);
    keys.requireFits(algorithm);
    return keys;
  }

  KeptKeys with(Algorithm algorithm) {
    Algorithm before = earlier.algorithm();
    boolean targetLapses =
        algorithm != before
            && (algorithm.has(Trait.PROMISES_TARGET) || before.has(Trait.PROMISES_TARGET));
    merged.put(Key.ALGORITHM, algorithm);
    merged.put(
        Key.TARGET_STRETCH,
        config
            .get(Key.TARGET_STRETCH)
            .orElse(targetLapses ? algorithm.defaultTarget() : earlier.get(Key.TARGET_STRETCH)));
    merged.keySet().removeIf(key -> key.ofSparse && algorithm != Algorithm.SPARSE);
    return KeptKeys.of(merged);
  }
}
