package hopspanner.radio.disk;

import hopspanner.geometry.Box;
import hopspanner.geometry.Points;
import hopspanner.runtime.Job;
import hopspanner.util.IntList;
import hopspanner.util.Sorting;

/**
 * Finds the shortest pair in range between two cells; of equal pairs, the one with the smallest
 * sites. Crowded cells are halved again and again, and sites that are farther from the other half's
 * box than the best pair so far drop out. One instance serves one thread.
 */
public final class ClosestPair {
  /**
   * Two sets with at most this many pairs are compared pair by pair. A higher limit computes more
   * distances, and a lower one more boxes.
   */
  private static final int ALL_PAIRS_LIMIT = 400;

  private final Disk disk;
  private final Points points;
  private final Job job;
  private double bestSquaredChord;
  private int first;
  private int second;

  public ClosestPair(Disk disk, Job job) {
    this.disk = disk;
    this.points = disk.points();
    this.job = job;
  }

  /** Whether the cells have a pair in range, which {@link #endIn} then gives. */
  public boolean find(int cell, int otherCell) {
    int low = Math.min(cell, otherCell);
    int high = Math.max(cell, otherCell);
    bestSquaredChord = disk.squaredChordLimit();
    first = Integer.MAX_VALUE;
    second = Integer.MAX_VALUE;
    int lowEnd = disk.cells().end(low);
    int highStart = disk.cells().start(high);
    int highEnd = disk.cells().end(high);
    if ((long) (lowEnd - disk.cells().start(low)) * (highEnd - highStart) <= ALL_PAIRS_LIMIT) {
      for (int a = disk.cells().start(low); a < lowEnd; a++) {
        for (int b = highStart; b < highEnd; b++) {
          offer(a, b);
        }
      }
    } else {
      int[] lows = withoutRepeats(low);
      int[] highs = withoutRepeats(high);
      search(lows, 0, lows.length, highs, 0, highs.length);
    }
    return first != Integer.MAX_VALUE;
  }

  /** The end of the pair just found that lies in the given one of its two cells. */
  public int endIn(int cell) {
    return first >= disk.cells().start(cell) ? first : second;
  }

  private void offer(int a, int b) {
    double squaredChord = points.squaredChord(a, b);
    if (squaredChord > bestSquaredChord || !disk.hears(a, b, squaredChord)) {
      return;
    }
    int low = Math.min(a, b);
    int high = Math.max(a, b);
    if (squaredChord < bestSquaredChord || low < first || (low == first && high < second)) {
      bestSquaredChord = squaredChord;
      first = low;
      second = high;
    }
  }

  private int[] withoutRepeats(int cell) {
    int start = disk.cells().start(cell);
    var members = new IntList(disk.cells().end(cell) - start);
    for (int site = start; site < disk.cells().end(cell); site++) {
      if (site == start || points.comparePositions(site, site - 1) != 0) {
        members.add(site);
      }
    }
    return members.toArray();
  }

  /** Only reorders within the two slices, so the callers' slices keep their members. */
  private void search(int[] a, int aFrom, int aTo, int[] b, int bFrom, int bTo) {
    if (aTo - aFrom > 256) {
      job.check();
    }
    int aEnd = keepNear(a, aFrom, aTo, Box.of(points, b, bFrom, bTo));
    if (aEnd == aFrom) {
      return;
    }
    Box aBox = Box.of(points, a, aFrom, aEnd);
    int bEnd = keepNear(b, bFrom, bTo, aBox);
    if ((long) (aEnd - aFrom) * (bEnd - bFrom) <= ALL_PAIRS_LIMIT) {
      for (int i = aFrom; i < aEnd; i++) {
        for (int j = bFrom; j < bEnd; j++) {
          offer(a[i], b[j]);
        }
      }
    } else if (aEnd - aFrom >= bEnd - bFrom) {
      halve(a, aFrom, aEnd, aBox, b, bFrom, bEnd);
    } else {
      halve(b, bFrom, bEnd, Box.of(points, b, bFrom, bEnd), a, aFrom, aEnd);
    }
  }

  /** Searches the half of a that lies towards b first, since it is likely to rule out the other. */
  private void halve(int[] a, int aFrom, int aTo, Box box, int[] b, int bFrom, int bTo) {
    int split = box.split(points, a, aFrom, aTo);
    if (box.inLowerHalf(points, b[bFrom])) {
      search(a, aFrom, split, b, bFrom, bTo);
      search(a, split, aTo, b, bFrom, bTo);
    } else {
      search(a, split, aTo, b, bFrom, bTo);
      search(a, aFrom, split, b, bFrom, bTo);
    }
  }

  private int keepNear(int[] members, int from, int to, Box box) {
    int end = from;
    for (int i = from; i < to; i++) {
      if (box.squaredChordTo(points, members[i]) <= bestSquaredChord) {
        Sorting.swap(members, i, end++);
      }
    }
    return end;
  }
}
