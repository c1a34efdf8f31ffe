package hopspanner.api;

import hopspanner.engine.config.Key;
import hopspanner.engine.input.Item;
import hopspanner.engine.input.LinkItem;
import hopspanner.engine.input.NetworkSource;
import hopspanner.engine.input.Position;
import hopspanner.geometry.Space;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Shows a caller's arrays to the engine. Every node is kept, so a node's number is its index. */
abstract class ArraySource implements NetworkSource<LinkItem> {
  private final int nodeCount;

  private ArraySource(int nodeCount) {
    this.nodeCount = nodeCount;
  }

  /** The keys that describe the radio. */
  abstract Map<String, Object> keys();

  @Nullable Position position(int node) {
    return null;
  }

  @Override
  public List<String> offerNodes(List<String> labels, Predicate<Item> taker) {
    for (int node = 0; node < nodeCount; node++) {
      if (!taker.test(node(node))) {
        throw new IllegalStateException("The engine did not keep node " + node + ".");
      }
    }
    return List.of();
  }

  @Override
  public void forEachNode(String label, List<String> properties, Consumer<Item> visitor) {}

  @Override
  public void forEachLink(String type, Consumer<? super LinkItem> visitor) {}

  @Override
  public Item node(int node) {
    return new Item() {
      @Override
      public @Nullable Object property(String key) {
        return key.equals("location") ? position(node) : key.equals("id") ? (Object) node : null;
      }

      @Override
      public String describe() {
        return "at index " + node;
      }
    };
  }

  @Override
  public String id(int node) {
    return String.valueOf(node);
  }

  static final class OfPositions extends ArraySource {
    private final Space space;
    private final double[] x;
    private final double[] y;
    private final double range;

    OfPositions(Space space, double[] x, double[] y, double range) {
      super(x.length);
      this.space = space;
      this.x = x;
      this.y = y;
      this.range = range;
    }

    @Override
    Map<String, Object> keys() {
      return Map.of(Key.RANGE.name(), range);
    }

    @Override
    Position position(int node) {
      return new Position(space, x[node], y[node], Double.NaN);
    }
  }

  static final class OfPairs extends ArraySource {
    private record Pair(int start, int end) implements LinkItem {
      @Override
      public @Nullable Object property(String key) {
        return null;
      }

      @Override
      public String describe() {
        return "pair of " + start + " and " + end;
      }
    }

    private final int[] sources;
    private final int[] targets;

    OfPairs(int nodeCount, int[] sources, int[] targets) {
      super(nodeCount);
      this.sources = sources;
      this.targets = targets;
    }

    /** A label keeps the nodes that are in no pair, and skipping lets there be no pair at all. */
    @Override
    Map<String, Object> keys() {
      return Map.of(
          Key.RADIO_TYPE.name(),
          "pairs",
          Key.NODE_LABELS.name(),
          "node",
          Key.ON_INVALID.name(),
          "skip");
    }

    @Override
    public void forEachLink(String type, Consumer<? super LinkItem> visitor) {
      IntStream.range(0, sources.length)
          .forEach(i -> visitor.accept(new Pair(sources[i], targets[i])));
    }
  }
}
