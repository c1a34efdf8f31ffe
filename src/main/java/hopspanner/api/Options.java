package hopspanner.api;

import hopspanner.engine.config.Configuration;
import hopspanner.engine.config.Key;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What to ask of a spanner. Start from {@link #defaults()}; each other method returns a changed
 * copy, or throws an {@link IllegalArgumentException} for a value outside its limits.
 */
public final class Options {
  private static final Options DEFAULTS = new Options(Map.of());

  /** The engine's configuration map. */
  final Map<String, Object> keys;

  private Options(Map<String, Object> keys) {
    this.keys = keys;
  }

  /**
   * Returns options that choose {@link Algorithm#PLANE} for positions, and else {@link
   * Algorithm#SPARSE}.
   */
  public static Options defaults() {
    return DEFAULTS;
  }

  /** Returns these options with an algorithm. */
  public Options algorithm(Algorithm algorithm) {
    return with(Key.ALGORITHM, hopspanner.construction.Algorithm.valueOf(algorithm.name()).key());
  }

  /**
   * Returns these options with the most hops for a radio pair, at least 1. {@link Algorithm#SPARSE}
   * and {@link Algorithm#NEARLY_PLANE} promise this stretch, by default 3 and 4. {@link
   * Algorithm#PLANE_TIGHT} stops its search there.
   */
  public Options targetStretch(int hops) {
    return with(Key.TARGET_STRETCH, hops);
  }

  /** Returns these options with a factor above 0 on the length of a search. The default is 1. */
  public Options effort(double factor) {
    return with(Key.EFFORT, factor);
  }

  /**
   * Returns these options with the number of nodes, 0 to 2, that may fail while every other pair
   * stays within the target stretch. A number above 0 selects {@link Algorithm#SPARSE}.
   */
  public Options survive(int failures) {
    return with(Key.SURVIVE, failures);
  }

  /**
   * Returns these options with the most links at a node, or 0 for no limit. A limit selects {@link
   * Algorithm#SPARSE}. Where it cannot be kept with the other promises, {@link
   * HopSpanner#warnings()} says what gave way.
   */
  public Options maxDegree(int links) {
    return with(Key.MAX_DEGREE, links);
  }

  /**
   * Returns these options with the most threads, which never changes a result. The default is all
   * processors.
   */
  public Options concurrency(int threads) {
    return with(Key.CONCURRENCY, threads);
  }

  private Options with(Key<?> key, Object value) {
    var changed = new TreeMap<>(keys);
    changed.put(key.name(), value);
    Calls.checked(() -> new Configuration(changed));
    return new Options(changed);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Options options && keys.equals(options.keys);
  }

  @Override
  public int hashCode() {
    return keys.hashCode();
  }

  @Override
  public String toString() {
    return "Options" + keys;
  }
}
