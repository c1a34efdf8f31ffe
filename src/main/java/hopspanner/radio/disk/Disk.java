package hopspanner.radio.disk;

import hopspanner.geometry.Points;
import hopspanner.geometry.Sites;
import hopspanner.geometry.Space;
import hopspanner.geometry.Twins;
import hopspanner.geometry.grid.CellIndex;
import hopspanner.geometry.grid.HexGrid;
import hopspanner.geometry.grid.QuarteredGrid;
import hopspanner.radio.Radio;
import hopspanner.runtime.Job;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The radio in which two sites hear each other if they are within one range: the <i>unit disk
 * graph</i>. Its sites lie in cells whose diameter is the range, so a site's neighbours are found
 * in the cells around it.
 *
 * <p>The paper's algorithms take this type, and no other radio, because they link sites that they
 * know to be in range without asking.
 */
public final class Disk implements Radio {
  private final CellIndex cells;
  private final Points points;
  private final Twins twins;
  private final double range;
  private final double surelyInRange;
  private final double surelyOutOfRange;

  private Disk(CellIndex cells, double range) {
    this.cells = cells;
    this.range = range;
    points = cells.sites().points();
    twins = new Twins(points);
    double slack = points.space().roundingSlack(range);
    surelyInRange = points.squaredChordAt(range - slack);
    surelyOutOfRange = points.squaredChordAt(range + slack);
  }

  public static Disk of(Space space, double[] x, double[] y, double range, Job job) {
    return new Disk(new CellIndex(space, x, y, QuarteredGrid.of(space, range), job), range);
  }

  /**
   * Orders the positions so that those within about the range of each other get nearby numbers. The
   * range is clamped to what the grid allows, so any value will do.
   */
  public static Sites inOrder(Space space, double[] x, double[] y, double range, Job job) {
    double far =
        DoubleStream.concat(Arrays.stream(x), Arrays.stream(y)).map(Math::abs).max().orElse(0);
    double clamped =
        space == Space.SPHERE
            ? Math.max(1, Math.min(1e6, range))
            : Math.max(1e-100, Math.max(far / 1e8, Math.min(1e100, range)));
    return of(space, x, y, clamped, job).sites();
  }

  /** The same Cartesian sites in hexagons; their origins are the numbers that they have here. */
  public Disk onHexagons(Job job) {
    double[] x = IntStream.range(0, size()).mapToDouble(points::x).toArray();
    double[] y = IntStream.range(0, size()).mapToDouble(points::y).toArray();
    return new Disk(new CellIndex(space(), x, y, new HexGrid(range), job), range);
  }

  /** Whether a distance is in range. This is Cypher's {@code point.distance(a, b) <= range}. */
  public static boolean reaches(double distance, double range) {
    return distance <= range;
  }

  @Override
  public Sites sites() {
    return cells.sites();
  }

  @Override
  public Points points() {
    return points;
  }

  public CellIndex cells() {
    return cells;
  }

  public Twins twins() {
    return twins;
  }

  @Override
  public double range() {
    return range;
  }

  @Override
  public boolean hears(int a, int b) {
    return hears(a, b, points.squaredChord(a, b));
  }

  /** The squared chord settles all but the pairs within rounding of the range. */
  boolean hears(int a, int b, double squaredChord) {
    return squaredChord <= surelyOutOfRange
        && (squaredChord < surelyInRange || reaches(points.distance(a, b), range));
  }

  /** No pair with a larger squared chord is in range, or could be but for rounding. */
  public double squaredChordLimit() {
    return surelyOutOfRange;
  }

  @Override
  public boolean listsPairs() {
    return false;
  }

  @Override
  public Neighbourhood listener() {
    return new Neighbourhood(this);
  }

  @Override
  public HopCounter hopCounter(Job job) {
    return new DiskSearch(this, job);
  }
}
