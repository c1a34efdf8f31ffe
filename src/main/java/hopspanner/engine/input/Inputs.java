package hopspanner.engine.input;

import static java.util.Objects.requireNonNullElse;

import hopspanner.engine.config.KeptKeys;
import hopspanner.engine.config.Key;
import hopspanner.geometry.Space;
import hopspanner.radio.listed.Surroundings;
import hopspanner.radio.listed.Terrain;
import hopspanner.radio.signal.Diffraction;
import hopspanner.runtime.Job;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * One reading of what a source holds beside the deployment's nodes.
 *
 * @param strict whether a label, type or property that matches nothing is an error. For a stored
 *     spanner it is a warning, since the last obstacle may really have been deleted.
 */
record Inputs(
    NetworkSource<?> source, KeptKeys keys, boolean strict, List<String> warnings, Job job) {
  /**
   * The frequency in MHz for which diffraction is worked out if a survey makes the key optional.
   */
  static final double USUAL_FREQUENCY = 900;

  void requireUsed(Key<String> key, boolean used, String what) {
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
    var skips = new Skips(keys.selection());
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

  Surroundings surroundings(Space space) {
    Terrain terrain = keys.has(Key.TERRAIN_LABEL) ? TerrainReader.read(this, space) : null;
    return new Surroundings(
        space,
        terrain,
        keys.has(Key.OBSTACLE_LABEL) ? ObstacleReader.read(this, space, terrain) : null,
        Diffraction.overLand(requireNonNullElse(keys.find(Key.FREQUENCY), USUAL_FREQUENCY)));
  }
}
