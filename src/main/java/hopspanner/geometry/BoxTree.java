package hopspanner.geometry;

import hopspanner.runtime.Job;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * A k-d tree of bounding boxes, which finds out whether any of its points lies near one or two
 * query points.
 */
public final class BoxTree {
  /** Bytes for a point's entry in the array of members, and for its share of the tree's nodes. */
  public static final long BYTES_PER_POINT = 24;

  /** The most points in a leaf. Larger leaves take less memory, but a query tests more points. */
  private static final int LEAF_SIZE = 16;

  private final Points points;
  private final int[] members;
  private final int from;
  private final int to;
  private final Box box;
  private final @Nullable BoxTree low;
  private final @Nullable BoxTree high;

  /** The tree keeps the array of members and reorders it. */
  public BoxTree(Points points, int[] members, Job job) {
    this(points, members, 0, members.length, job);
  }

  private BoxTree(Points points, int[] members, int from, int to, Job job) {
    this.points = points;
    this.members = members;
    this.from = from;
    this.to = to;
    if (to - from > 10_000) {
      job.check();
    }
    box = Box.of(points, members, from, to);
    boolean leaf = to - from <= LEAF_SIZE;
    int split = leaf ? to : box.split(points, members, from, to);
    low = leaf ? null : new BoxTree(points, members, from, split, job);
    high = leaf ? null : new BoxTree(points, members, split, to, job);
  }

  /**
   * Whether any point of the tree passes the test. The search skips boxes beyond the squared chord
   * from a or from b, so the test must fail for every point that far away.
   */
  public boolean anyNear(int a, int b, double squaredChord, IntPredicate test) {
    if (box.squaredChordTo(points, a) > squaredChord
        || box.squaredChordTo(points, b) > squaredChord) {
      return false;
    }
    if (low != null && high != null) {
      return low.anyNear(a, b, squaredChord, test) || high.anyNear(a, b, squaredChord, test);
    }
    for (int i = from; i < to; i++) {
      if (test.test(members[i])) {
        return true;
      }
    }
    return false;
  }
}
