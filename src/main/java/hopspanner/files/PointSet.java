package hopspanner.files;

import hopspanner.files.crs.CoordinateSystem;
import hopspanner.files.crs.Frame;
import hopspanner.geometry.Space;
import hopspanner.runtime.SpannerException;
import hopspanner.util.Text;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The nodes of a file. Longitude is x, and a node with no position has NaN. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record PointSet(
    IntFunction<String> ids,
    double[] x,
    double[] y,
    Map<Extras.Kind, double[]> extras,
    Frame frame,
    Reading reading,
    OtherColumns others) {
  public PointSet(
      IntFunction<String> ids,
      double[] x,
      double[] y,
      Map<Extras.Kind, double[]> extras,
      Frame frame,
      Reading reading) {
    this(ids, x, y, extras, frame, reading, OtherColumns.NONE);
  }

  public int size() {
    return x.length;
  }

  public String id(int node) {
    return ids.apply(node);
  }

  /** NaN if the node has no such value. */
  public double extra(Extras.Kind kind, int node) {
    double[] values = extras.get(kind);
    return values == null || node >= values.length ? Double.NaN : values[node];
  }

  /**
   * The same points, converted to the frame of a deployment that was read from another file. An
   * error calls the points by the noun.
   */
  public PointSet in(Frame other, String noun) {
    CoordinateSystem system = space() == Space.SPHERE ? CoordinateSystem.WGS_84 : frame.source();
    if (space() == other.space() && (space() == Space.SPHERE || !other.differsFrom(system))) {
      return this;
    }
    if (!other.differsFrom(system) && !(system.isOnEarth() && other.source().isOnEarth())) {
      throw new SpannerException(
          Text.format(
              "The %s are in %s and the nodes in %s, which cannot be converted. Name their system"
                  + " with --crs.",
              noun, system.name(), other.source().name()));
    }
    double[][] moved =
        IntStream.range(0, size())
            .mapToObj(i -> other.from(system, x[i], y[i]))
            .toArray(double[][]::new);
    return new PointSet(
        ids,
        Stream.of(moved).mapToDouble(at -> at[0]).toArray(),
        Stream.of(moved).mapToDouble(at -> at[1]).toArray(),
        extras,
        other,
        reading,
        others);
  }

  /** These nodes, and after them some more that have nothing but an id. */
  public PointSet withUnlocated(List<String> more) {
    int size = size();
    UnaryOperator<double[]> padded =
        values ->
            DoubleStream.concat(Arrays.stream(values), more.stream().mapToDouble(id -> Double.NaN))
                .toArray();
    var columns =
        new OtherColumns(
            others.names(),
            others.origins(),
            node ->
                node < size
                    ? others.cells().apply(node)
                    : Collections.nCopies(others.names().size(), ""),
            others.extras());
    return new PointSet(
        node -> node < size ? id(node) : more.get(node - size),
        padded.apply(x),
        padded.apply(y),
        extras,
        frame,
        reading,
        columns);
  }

  public Space space() {
    return frame.space();
  }
}
