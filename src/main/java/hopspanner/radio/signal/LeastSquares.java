package hopspanner.radio.signal;

import java.util.stream.IntStream;

/**
 * A linear regression on a few columns, solved from its normal equations. The Cholesky solver of
 * Commons Math would add 238 classes and 450 kB to the plugin for the same work.
 */
final class LeastSquares {
  /** The sums of products of the columns, with the target as the last column. */
  private final double[][] sums;

  LeastSquares(int columns) {
    sums = new double[columns][columns + 1];
  }

  void add(double[] row, double target, double weight) {
    for (int i = 0; i < sums.length; i++) {
      double weighted = weight * row[i];
      for (int j = 0; j < sums.length; j++) {
        sums[i][j] += weighted * row[j];
      }
      sums[i][sums.length] += weighted * target;
    }
  }

  /**
   * The coefficients, shrunk towards 0 by a positive ridge. The ridge makes the equations positive
   * definite, so elimination needs no pivoting. This uses up the sums.
   */
  double[] solve(double ridge) {
    int size = sums.length;
    IntStream.range(0, size).forEach(i -> sums[i][i] += ridge);
    for (int pivot = 0; pivot < size; pivot++) {
      for (int i = 0; i < size; i++) {
        double factor = i == pivot ? 0 : sums[i][pivot] / sums[pivot][pivot];
        for (int j = pivot; j <= size; j++) {
          sums[i][j] -= factor * sums[pivot][j];
        }
      }
    }
    return IntStream.range(0, size).mapToDouble(i -> sums[i][size] / sums[i][i]).toArray();
  }
}
