package hopspanner.engine.input;

import hopspanner.engine.config.KeptKeys;
import hopspanner.engine.config.Key;
import hopspanner.geometry.Space;
import hopspanner.radio.listed.Station;
import hopspanner.radio.listed.Terrain;
import hopspanner.radio.listed.Tile;
import hopspanner.runtime.Job;
import hopspanner.runtime.SpannerException;
import hopspanner.util.Text;
import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Makes the rule {@link Terrain} from the nodes with the {@code terrainLabel}. */
final class TerrainReader {
  /**
   * The estimated memory, in bytes, of a tile's record and its entry in the index, without its
   * heights.
   */
  private static final long BYTES_PER_TILE = 200;

  private static final List<String> PROPERTIES =
      List.of("west", "south", "stepX", "stepY", "columns", "heights");

  private TerrainReader() {}

  static Terrain read(Inputs inputs, Space space) {
    KeptKeys keys = inputs.keys();
    List<Tile> tiles =
        inputs.readAll(
            Key.TERRAIN_LABEL,
            PROPERTIES,
            "terrain tile",
            "property",
            node -> tile(node, inputs.job()));
    return new Terrain(
        space, tiles, keys.get(Key.FREQUENCY), keys.has(Key.CURVED_EARTH) || keys.isPredicted());
  }

  /** Warns of stations on unknown ground. The function describes the node of a station. */
  static void warn(
      Inputs inputs, Terrain terrain, Station[] stations, IntFunction<String> describe) {
    int[] unknown =
        IntStream.range(0, stations.length)
            .peek(inputs.job()::tick)
            .filter(site -> Double.isNaN(terrain.top(stations[site])))
            .toArray();
    if (unknown.length > 0) {
      inputs
          .warnings()
          .add(
              Text.format(
                  "The ground is unknown under %s, so terrain blocks none of their pairs; the first"
                      + " is %s.",
                  Text.count(unknown.length, "node"), describe.apply(unknown[0])));
    }
  }

  private static Tile tile(Item node, Job job) {
    double columns = number(node, "columns");
    if (columns < 2 || columns != Math.rint(columns)) {
      throw invalid(node, "columns", "but a tile needs a whole number of 2 or more");
    }
    double[] heights = heights(node);
    if (heights.length % columns != 0 || heights.length < 2 * columns) {
      throw invalid(
          node,
          "columns",
          "but its " + heights.length + " heights are not two or more rows of that length");
    }
    job.reserve(BYTES_PER_TILE + (long) Double.BYTES * heights.length);
    return new Tile(
        number(node, "west"),
        number(node, "south"),
        step(node, "stepX"),
        step(node, "stepY"),
        (int) columns,
        heights);
  }

  private static SpannerException invalid(Item node, String property, String problem) {
    return InvalidValues.node(node, property, node.property(property), problem + ". Correct it");
  }

  private static double number(Item node, String property) {
    return InvalidValues.number(node, property, node.property(property));
  }

  private static double step(Item node, String property) {
    double step = number(node, property);
    if (step <= 0) {
      throw invalid(node, property, "but a step must be above zero, with the rows from the south");
    }
    return step;
  }

  private static double[] heights(Item node) {
    Object value = node.property("heights");
    Object array = value instanceof List<?> list ? list.toArray() : value;
    if (array != null && array.getClass().isArray()) {
      double[] heights = array instanceof double[] doubles ? doubles : converted(array);
      if (Arrays.stream(heights).noneMatch(Double::isInfinite)) {
        return heights;
      }
    }
    throw invalid(
        node, "heights", "which is not a list of finite numbers, with NaN for unknown ground");
  }

  /** An item that is no number becomes infinite, which the caller refuses. */
  private static double[] converted(Object array) {
    return IntStream.range(0, Array.getLength(array))
        .mapToDouble(
            i ->
                Array.get(array, i) instanceof Number number
                    ? number.doubleValue()
                    : Double.POSITIVE_INFINITY)
        .toArray();
  }
}
