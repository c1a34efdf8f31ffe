package hopspanner.geometry;

import static org.assertj.core.api.Assertions.assertThat;

import hopspanner.testing.Field;
import java.util.HashSet;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PredicatesTest {
  @ParameterizedTest
  @ValueSource(ints = {-1040, -520, 0, 500})
  void orientationAgreesWithExactArithmeticNearALine(int exponent) {
    var signs = new HashSet<Integer>();
    for (int i = 0; i < 48 * 48; i++) {
      double start = Math.scalb(0.5, exponent);
      double[] x = {
        start + i % 48 * Math.ulp(start), Math.scalb(12.0, exponent), Math.scalb(24.0, exponent)
      };
      double[] y = {start + Math.floorDiv(i, 48) * Math.ulp(start), x[1], x[2]};
      int sign = new Field("line", false, x, y, 1).side(0, 1, 2);
      assertThat(Predicates.orientation(x[0], y[0], x[1], y[1], x[2], y[2])).isEqualTo(sign);
      assertThat(Predicates.orientation(x[1], y[1], x[0], y[0], x[2], y[2])).isEqualTo(-sign);
      signs.add(sign);
    }
    assertThat(signs).hasSize(3);
  }

  /** Corners of turned rectangles and points of circles, rounded, so all are ties or nearly so. */
  @ParameterizedTest
  @ValueSource(ints = {-270, -60, 0, 60, 250})
  void inCircleAgreesWithExactArithmeticNearTies(int exponent) {
    var random = new Random(exponent);
    int decided = 0;
    for (int i = 0; i < 1500; i++) {
      double centre = random.nextInt(4) * 1e3;
      double turn = random.nextDouble();
      var x = new double[4];
      var y = new double[4];
      for (int k = 0; k < 4; k++) {
        double angle = turn + Math.PI / 2 * (k + i % 2 * random.nextDouble());
        x[k] = Math.scalb(centre + Math.cos(angle), exponent);
        y[k] = Math.scalb(centre + Math.sin(angle), exponent);
      }
      int sign = new Field("circle", false, x, y, 1).inCircle(0, 1, 2, 3);
      boolean inside = Predicates.inCircle(x[0], y[0], x[1], y[1], x[2], y[2], x[3], y[3]);
      assertThat(Predicates.inCircle(x[1], y[1], x[2], y[2], x[3], y[3], x[0], y[0]))
          .as("an odd permutation gives the other answer, ties included")
          .isNotEqualTo(inside);
      if (sign != 0) {
        decided++;
        assertThat(inside).isEqualTo(sign > 0);
      }
    }
    assertThat(decided).isBetween(700, 1499);
  }
}
