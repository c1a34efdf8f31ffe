package hopspanner.render;

import hopspanner.construction.common.Spanner;
import hopspanner.runtime.Job;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateArrays;
import org.locationtech.jts.geom.Envelope;

/** Lines in SVG's path syntax, which an HTML canvas also accepts. */
final class PathData {
  private PathData() {}

  static String of(Stream<List<Coordinate>> lines, double precision, Job job) {
    var out = new StringBuilder();
    lines.forEach(
        line -> {
          for (int i = 0; i < line.size(); i++) {
            job.check();
            out.append(i == 0 ? 'M' : 'L')
                .append(round(line.get(i).x, precision))
                .append(' ')
                .append(round(line.get(i).y, precision));
          }
        });
    return out.toString();
  }

  /** The links whose numbers pass a test. */
  static String links(
      MapContent content, IntPredicate chosen, Projection sheet, double precision, Job job) {
    Spanner spanner = content.spanner();
    return of(
        content
            .drawnLinks()
            .filter(chosen)
            .boxed()
            .flatMap(link -> sheet.lines(spanner.source(link), spanner.target(link)).stream()),
        precision,
        job);
  }

  /**
   * The path of the obstacles that are near the sheet and have the given dimension: 2 for polygons,
   * 1 for lines. All outer rings have the same orientation.
   */
  static String obstacles(
      MapContent content, int dimension, Projection sheet, double precision, Job job) {
    var near = new Envelope(0, sheet.width(), 0, sheet.height());
    near.expandBy(Projection.SHEET / 2);
    return of(
        content
            .obstacles()
            .filter(shape -> shape.getDimension() == dimension)
            .map(shape -> content.outlines(shape.norm()).stream().map(sheet::at).toList())
            .filter(
                rings ->
                    near.intersects(
                        CoordinateArrays.envelope(rings.get(0).toArray(Coordinate[]::new))))
            .flatMap(List::stream),
        precision,
        job);
  }

  /** The precision is a power of ten: 100 keeps two decimals. */
  static double round(double value, double precision) {
    return Math.rint(value * precision) / precision;
  }
}
