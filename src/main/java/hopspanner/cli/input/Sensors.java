package hopspanner.cli.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The ids and positions of a deployment. Longitude is x. */
public final class Sensors {
  private final List<String> ids;
  private final double[] xs;
  private final double[] ys;
  private final Crs crs;
  private final long skippedCount;
  private final List<String> warnings;

  private Sensors(Builder builder, Crs crs, long skippedCount, List<String> warnings) {
    this.ids = builder.ids;
    this.xs = builder.xs.build().toArray();
    this.ys = builder.ys.build().toArray();
    this.crs = crs;
    this.skippedCount = skippedCount;
    this.warnings = List.copyOf(warnings);
  }

  public int size() {
    return ids.size();
  }

  public String id(int sensor) {
    return ids.get(sensor);
  }

  public double x(int sensor) {
    return xs[sensor];
  }

  public double y(int sensor) {
    return ys[sensor];
  }

  public Crs crs() {
    return crs;
  }

  /** The rows that had no position. */
  public long skippedCount() {
    return skippedCount;
  }

  public List<String> warnings() {
    return warnings;
  }

  /** Whether the coordinates could be degrees, in either order. */
  public boolean fitsDegrees() {
    return IntStream.range(0, size()).allMatch(i -> Crs.fitsDegrees(xs[i], ys[i]))
        || IntStream.range(0, size()).allMatch(i -> Crs.fitsDegrees(ys[i], xs[i]));
  }

  /** The diagonal of the bounding box, in the unit of the coordinates. */
  public double extent() {
    var x = Arrays.stream(xs).summaryStatistics();
    var y = Arrays.stream(ys).summaryStatistics();
    return Math.hypot(x.getMax() - x.getMin(), y.getMax() - y.getMin());
  }

  /** Gathers sensors; builds once. */
  public static final class Builder {
    private final List<String> ids = new ArrayList<>();
    private final DoubleStream.Builder xs = DoubleStream.builder();
    private final DoubleStream.Builder ys = DoubleStream.builder();

    public void add(String id, double x, double y) {
      ids.add(id);
      xs.add(x);
      ys.add(y);
    }

    public int size() {
      return ids.size();
    }

    void rename(int sensor, String id) {
      ids.set(sensor, id);
    }

    public Sensors build(Crs crs, long skippedCount, List<String> warnings) {
      return new Sensors(this, crs, skippedCount, warnings);
    }
  }
}
