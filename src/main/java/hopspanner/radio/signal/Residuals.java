package hopspanner.radio.signal;

import hopspanner.graph.Links;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How far the surveyed pairs lie from the trend, and several local means of that around any two
 * places. Two pairs are alike if both their ends are near each other. Any thread may ask.
 */
final class Residuals {
  /**
   * The ends around a place that count. On three real surveys, twice as many gained 0.1 dB at most,
   * in twice the time.
   */
  static final int NEIGHBOURS = 12;

  /**
   * The distances over which an end's weight falls by 1/e, in spacings of the survey. A regression
   * mixes them.
   */
  private static final double[] SCALES = {0.5, 1.5, 5};

  private static final int S = SCALES.length;

  /**
   * How many means {@link #means} gives, in order: of the pairs near both places, one for each sum
   * of two adjacent scales; of a surveyed end's own pairs, by scale; that end's offset; and the
   * offsets of the ends nearby, by scale, for a surveyed place and for any other.
   */
  static final int MEANS = (2 * S - 1) + S + 1 + 2 * S;

  /**
   * A mean is shrunk as if it had this much more weight on 0, so that it fades away from the
   * survey.
   */
  private static final double PAIR_DOUBT = 0.1;

  private static final double OFFSET_DOUBT = 3;

  /**
   * What a prediction must not see while it is being trained: the pair itself, and all pairs of an
   * end that is to count as not surveyed.
   */
  record Hidden(int a, int b, boolean allOfA, boolean allOfB) {
    static final Hidden NOTHING = new Hidden(-1, -1, false, false);

    boolean hidesAllOf(int end) {
      return (allOfA && end == a) || (allOfB && end == b);
    }

    boolean hides(int i, int j) {
      return hidesAllOf(i) || hidesAllOf(j) || (i == a && j == b) || (i == b && j == a);
    }
  }

  /**
   * How far a surveyed pair lies above the trend. Its weight is 1 if it was heard, and less if that
   * is only inferred.
   */
  record Sample(int pair, double residual, double weight) {}

  private final EndTree tree;

  /** The pairs of end i take the slots from {@code starts[i]} on, ordered by the other end. */
  private final int[] starts;

  private final int[] others;

  /**
   * For each slot and for each end: the weighted sum of the residuals, and after it the sum of the
   * weights.
   */
  private final double[] values;

  private final double[] totals;

  /** The usual distance from an end to its fourth neighbour. */
  private final double spacing;

  /** The tree may also hold ends that have no sample. The samples' pairs are ascending. */
  Residuals(Survey survey, EndTree tree, List<Sample> samples) {

    int size = survey.ends().length;
    Links pairs = survey.pairs();
    starts = new int[size + 1];
    for (Sample sample : samples) {
      starts[pairs.low(sample.pair) + 1]++;
      starts[pairs.high(sample.pair) + 1]++;
    }
    IntStream.range(0, size).forEach(end -> starts[end + 1] += starts[end]);
    others = new int[2 * samples.size()];
    values = new double[2 * others.length];
    totals = new double[2 * size];
    int[] next = starts.clone();
    for (Sample sample : samples) {
      for (int end : new int[] {pairs.low(sample.pair), pairs.high(sample.pair)}) {
        int slot = next[end]++;
        others[slot] = pairs.low(sample.pair) + pairs.high(sample.pair) - end;
        values[2 * slot] = sample.weight * sample.residual;
        values[2 * slot + 1] = sample.weight;
        totals[2 * end] += values[2 * slot];
        totals[2 * end + 1] += sample.weight;
      }
    }
    this.tree = new EndTree(tree, end -> degree(end) > 0);
    double[] gaps =
        IntStream.iterate(0, end -> end < size, end -> end + 1 + size / 500)
            .mapToObj(end -> tree.nearest(survey.ends()[end], 4, 0, end))
            .mapToDouble(found -> Math.sqrt(found.squares[found.size - 1]))
            .filter(gap -> gap > 0)
            .sorted()
            .toArray();
    spacing = gaps.length == 0 ? 1 : gaps[gaps.length / 2];
  }

  private int degree(int end) {
    return starts[end + 1] - starts[end];
  }

  /**
   * The surroundings of a place, which is the given end of the survey, or else -1. Ends within a
   * gap, in spacings, are left out.
   */
  Neighbours around(double[] at, int end, double gap) {
    EndTree.Nearest found = tree.nearest(at, NEIGHBOURS, gap * spacing, end);
    double farthest = 10 * spacing * SCALES[S - 1];
    int[] ends =
        IntStream.range(0, found.size)
            .filter(i -> found.squares[i] < farthest * farthest)
            .map(i -> found.ends[i])
            .sorted()
            .toArray();
    var weights = new float[S * ends.length];
    for (int i = 0; i < ends.length; i++) {
      int slot = Arrays.binarySearch(ends, found.ends[i]);
      for (int scale = 0; scale < S; scale++) {
        weights[S * slot + scale] =
            (float) Math.exp(-Math.sqrt(found.squares[i]) / (spacing * SCALES[scale]));
      }
    }
    boolean surveyed = end >= 0 && degree(end) > 0;
    int own = surveyed ? end : -1;
    double nearest = found.size == 0 ? Double.POSITIVE_INFINITY : Math.sqrt(found.squares[0]);
    return new Neighbours(
        own,
        surveyed ? 0 : nearest / spacing,
        ends,
        weights,
        offsets(own, ends, weights, Hidden.NOTHING));
  }

  /** See {@link Neighbours#offsets}. */
  private double[] offsets(int own, int[] ends, float[] weights, Hidden hidden) {
    var sums = new double[2 * (1 + S)];
    if (own >= 0) {
      addTotal(own, hidden, 1, sums, 0);
    }
    for (int i = 0; i < ends.length; i++) {
      for (int scale = 0; scale < S; scale++) {
        addTotal(ends[i], hidden, weights[S * i + scale], sums, 2 + 2 * scale);
      }
    }
    var means = new double[1 + S];
    Arrays.setAll(means, i -> sums[2 * i] / (sums[2 * i + 1] + OFFSET_DOUBT));
    return means;
  }

  /** The slot of a pair, or a negative number. */
  private int slot(int end, int other) {
    return Arrays.binarySearch(others, starts[end], starts[end + 1], other);
  }

  private static boolean isSurveyed(Neighbours place, Hidden hidden) {
    return place.own() >= 0 && !hidden.hidesAllOf(place.own());
  }

  /**
   * Fills the first {@link #MEANS} entries of an array of zeros. The order of the places does not
   * matter.
   */
  void means(Neighbours a, Neighbours b, Hidden hidden, double[] means) {
    // Sums and weights of pairs are grouped by the sum of the two ends' scales.
    var sums = new double[4 * S];
    var row = new double[2 * S];
    for (int i = 0; i < a.ends().length; i++) {
      if (gather(a.ends()[i], b, hidden, row)) {
        for (int own = 0; own < S; own++) {
          for (int other = Math.max(0, own - 1); other <= Math.min(S - 1, own + 1); other++) {
            sums[2 * (own + other)] += a.weights()[S * i + own] * row[2 * other];
            sums[2 * (own + other) + 1] += a.weights()[S * i + own] * row[2 * other + 1];
          }
        }
      }
    }
    for (int group = 0; group < 2 * S - 1; group++) {
      means[group] = sums[2 * group] / (sums[2 * group + 1] + PAIR_DOUBT);
    }
    addMeansOfEnd(a, b, hidden, means, row);
    addMeansOfEnd(b, a, hidden, means, row);
  }

  /**
   * Puts, for each scale, the weighted sum and the weight of an end's pairs with the ends around a
   * place.
   */
  private boolean gather(int end, Neighbours place, Hidden hidden, double[] row) {
    int[] ends = place.ends();
    boolean any = false;
    int last = starts[end + 1];
    for (int j = 0, slot = starts[end]; j < ends.length && slot < last; ) {
      int other = others[slot];
      if (other > ends[j]) {
        j++;
      } else if (other < ends[j] && last - slot > 2 * NEIGHBOURS) {
        int found = Arrays.binarySearch(others, slot, last, ends[j]);
        slot = found < 0 ? ~found : found;
      } else {
        if (other == ends[j] && !hidden.hides(end, other)) {
          for (int scale = 0; scale < S; scale++) {
            double weight = place.weights()[S * j + scale];
            row[2 * scale] = (any ? row[2 * scale] : 0) + weight * values[2 * slot];
            row[2 * scale + 1] = (any ? row[2 * scale + 1] : 0) + weight * values[2 * slot + 1];
          }
          any = true;
        }
        slot++;
      }
    }
    return any;
  }

  private void addMeansOfEnd(
      Neighbours place, Neighbours far, Hidden hidden, double[] means, double[] row) {
    int first = 2 * S - 1;
    boolean surveyed = isSurveyed(place, hidden);
    if (surveyed && gather(place.own(), far, hidden, row)) {
      for (int scale = 0; scale < S; scale++) {
        means[first + scale] += row[2 * scale] / (row[2 * scale + 1] + PAIR_DOUBT);
      }
    }
    double[] offsets =
        hidden.a() < 0
            ? place.offsets()
            : offsets(place.own(), place.ends(), place.weights(), hidden);
    means[first + S] += offsets[0];
    for (int scale = 0; scale < S; scale++) {
      means[first + S + 1 + (surveyed ? 0 : S) + scale] += offsets[1 + scale];
    }
  }

  /** Adds the weighted sum of an end's residuals, and after it their weight. */
  private void addTotal(int end, Hidden hidden, double weight, double[] row, int at) {
    if (hidden.hidesAllOf(end)) {
      return;
    }
    row[at] += weight * totals[2 * end];
    row[at + 1] += weight * totals[2 * end + 1];
    for (int side = 0; side < 2 && hidden.a() >= 0; side++) {
      int other = side == 0 ? hidden.a() : hidden.b();
      int slot = hidden.hides(end, other) ? slot(end, other) : -1;
      if (slot >= 0) {
        row[at] -= weight * values[2 * slot];
        row[at + 1] -= weight * values[2 * slot + 1];
      }
    }
  }
}
